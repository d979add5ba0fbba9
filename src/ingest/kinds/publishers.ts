import { type Sheet, textOf, transposed } from '../grid/sheet';
import { type Publisher, readPublished } from '../tables/published-table';
import type { MarketLayout } from './input-kind';

/** The downloads that have a layout of their own. A new one is an entry here; see `Publisher`. */
export const PUBLISHERS: readonly Publisher[] = [
  {
    // The buying and the selling rate have the same heading, so the mid is taken.
    name: 'the Bank of Taiwan',
    reads: 'the mid of the spot rates',
    dates: /^(Data Date|資料日期)$/i,
    datedByName: true,
    headings: [/^(Cash|現金)$/i, /^(Forward-10 ?Days|遠期10天)$/i],
    keys: [/^(Currency|幣別)$/i],
    series: [[/^([A-Z]{3}) (Spot|即期)$/i, 'TWD/$1']],
    zeroIsNoQuote: true,
  },
  {
    // Files from before the evening session began in 2017 have no column of sessions.
    name: 'TAIFEX',
    reads: "each delivery month's settlement price in the day session",
    dates: /^(交易日期|Date)$/i,
    headings: [/^(契約|Contract)$/i, /^(到期月份|Contract Month)/i],
    keys: [/^(契約|Contract)$/i, /^(到期月份|Contract Month)/i, /^(交易時段|Trading Session)$/i],
    series: [
      [/^(\w+ \d{6}(W\d)?)( 一般| Regular)? (結算價|Settlement Price)$/i, '$1'],
      [/^(\w+ \d{6}(W\d)?)( 一般| Regular)? (收盤價|Last)$/i, '$1'],
    ],
    zeroIsNoQuote: true,
  },
  {
    name: 'the Taiwan Stock Exchange',
    reads: 'the close',
    dates: /^日期$/,
    datedByName: true,
    headings: [/^證券名稱$/, /^成交股數$/, /^漲跌價差$/],
    keys: [/^證券代號$/],
    series: [[/^(\w+) 收盤價$/, '$1']],
    zeroIsNoQuote: true,
  },
  {
    // The tenor in years is rounded (0.08 for a month), so its label is read.
    name: 'ChinaBond',
    reads: 'each tenor above zero',
    dates: /^日期$/,
    headings: [/^标准期限\(年\)$/],
    keys: [/^标准期限说明$/],
    series: [[/^((?!0+[dmy])[\d.]+[dmy]) 收益率\(%\)$/i, 'CNY $1']],
  },
  {
    name: "the Bank of Korea's ECOS",
    dates: /^계정항목$/,
    turned: true,
    stacked: [/^단위$/, /^변환$/],
    series: [
      [/^국고채 ?\((\d+)년\) 연 ?%( 원자료)?$/, 'KRW $1Y'],
      [/^원\/미국달러\(매매기준율\) 원( 원자료)?$/, 'KRW/USD'],
    ],
  },
  {
    name: 'the Reserve Bank of Australia',
    dates: /^Series ID$/i,
    stacked: [/^Units$/i],
    series: [[/^FCMYGBAG(\d+)D?( Per cent( per annum)?)?$/i, 'AUD $1Y']],
  },
  {
    name: 'the Hong Kong Monetary Authority',
    dates: /^end_of_(day|month)$/,
    margin: /^header\.err_(code|msg)$/,
    series: [
      [/^([a-z]{3})$/, 'HKD/$1'],
      [/^ef[bn]_(\d+[dy])$/, 'HKD $1'],
    ],
  },
];

export const publishedDownload: MarketLayout = {
  readHistory(sheet) {
    for (const publisher of PUBLISHERS) {
      const history = readPublished(sheet, publisher);
      if (history) return history;
    }
    return undefined;
  },
};

/** The sheet with its dates running down, if its publisher has them run across. */
export function upright(sheet: Sheet): Sheet {
  const headings = sheet.rows[0]?.cells.slice(0, 10).map(textOf) ?? [];
  const isTurned = PUBLISHERS.some(
    ({ turned, dates }) => turned && headings.some((text) => dates.test(text)),
  );
  return isTurned ? transposed(sheet) : sheet;
}
