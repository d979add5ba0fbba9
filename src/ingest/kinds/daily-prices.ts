import { currencyOf, type CurrencyPair, currencyPairOf, seriesName } from '../cells/factor';
import { isRemark, legible } from '../cells/label';
import type { DailyPriceRow } from '../dataset';
import { dailyPrices } from '../dataset-kinds';
import { filledColumns, textOf } from '../grid/sheet';
import { dayColumn, findDays, monthOfDay, readDailyTable, withDays } from '../tables/daily-table';
import { readPlainTable } from '../tables/plain-table';
import type { PriceSeries, Quote } from '../tables/price-table';
import { addressOf, type Place, type SheetReader } from '../tables/sheet-reader';
import { isRowNumbering, refuseUnreadColumns } from '../tables/table-edges';
import { crossIntoTwd } from './fx-prices';
import type { Entry, InputKind } from './input-kind';

const SESSION_PRICE = /^(open|high|low|close)\b|^(開盤|最高|最低|收盤)/i;

/** A series under its name as written. */
interface Written extends PriceSeries<string, string> {
  readonly quotes: Map<string, Quote>;
}

/** Closing prices and FX quotes, in a column for each series or a row for each quote. */
export const dailyPriceTable: InputKind<DailyPriceRow> = {
  dataset: dailyPrices,
  read(sheet) {
    if (findDays(sheet) === undefined) return undefined;
    const series = readList(sheet) ?? readColumns(sheet);
    return series && entriesOf(sheet, series);
  },
  template: {
    workbook: 'trading-book',
    sheet: 'daily prices',
    rows: [['date', 'TW', 'NTD/USD']],
    guide: [
      'daily prices: one row a day (2023-06-30) and one column for each share, fund, index or currency pair. A/B is units of A for one B. Leave the cell empty when a market was closed. Adjust prices for splits.',
      'daily prices：每日一列（2023-06-30），每檔股票、基金、指數或每組匯率一欄。A/B 表示一單位 B 可兌換多少 A。休市日留白；股價請先還原分割與配股。',
    ],
  },
};

function readList(sheet: SheetReader): Written[] | undefined {
  const records = readPlainTable(sheet, {
    columns: {
      date: dayColumn,
      series: {
        aliases: ['factor', 'underlying', 'symbol', 'ticker', 'code', '代號', '證券代號', '標的'],
      },
      price: { aliases: ['close', 'closing price', 'nav', '價格', '收盤價', '淨值'] },
    },
    identifiedBy: ['series', 'price'],
  });
  if (records === undefined) return undefined;
  const all = new Map<string, Written>();
  for (const { day, record } of withDays(records)) {
    const name = record.text('series');
    if (name === undefined) continue;
    const series = all.get(name) ?? {
      name,
      heading: record.place('series'),
      quotes: new Map(),
      faults: new Map(),
    };
    all.set(name, series);
    addQuote(sheet, series, day, record.place('price'));
  }
  return [...all.values()];
}

function readColumns(sheet: SheetReader): Written[] | undefined {
  const table = readDailyTable(sheet);
  if (table === undefined) return undefined;
  const { header, days } = table;
  const body = days.map(({ row }) => row);
  const columns = filledColumns(header).filter(
    (column) =>
      column !== table.dayColumn &&
      !isRemark(textOf(header.cells[column])) &&
      !isRowNumbering(sheet.rowsBelow(header), column),
  );
  refuseUnreadColumns(
    sheet,
    header,
    body,
    new Set([table.dayColumn, ...filledColumns(header)]),
    () => {},
  );
  const labels = columns.find((column) => {
    const filled = body.filter((row) => /\p{L}{2}/u.test(textOf(row.cells[column])));
    return filled.length === body.length && !body.some((row) => sheet.holdsFigure(row, column));
  });
  // A publisher's table of one market has columns of labels, or of opening and closing prices.
  const sessions = columns.filter((column) => SESSION_PRICE.test(textOf(header.cells[column])));
  if (labels !== undefined || sessions.length > 1) return undefined;
  return columns.map((column) => {
    const series = {
      name: textOf(header.cells[column]),
      heading: { row: header, column },
      quotes: new Map<string, Quote>(),
      faults: new Map(),
    };
    for (const { day, row } of days) addQuote(sheet, series, day, { row, column });
    return series;
  });
}

function addQuote(sheet: SheetReader, { name, quotes }: Written, day: string, cell: Place): void {
  const place = { ...cell, what: `${legible(name)}, ${day}` };
  const price = sheet.number(place);
  if (price === undefined) return;
  const earlier = quotes.get(day);
  if (price < 1e-12) {
    sheet.refuse(place, 'is a price at or below zero', 'Enter the price, or leave the cell empty.');
  } else if (earlier === undefined) quotes.set(day, { price, place });
  else if (earlier.price !== price) {
    const other = `${addressOf(earlier.place)} has ${earlier.price}`;
    sheet.refuse(place, `repeats the day with a different value: ${other}`, 'Keep one row.');
  }
}

function entriesOf(sheet: SheetReader, all: readonly Written[]): Entry<DailyPriceRow>[] {
  const entry = (
    kind: DailyPriceRow['kind'],
    factor: string,
    day: string,
    { price, place }: Quote,
  ): Entry<DailyPriceRow> => ({
    key: [kind, factor, day],
    place,
    row: { month: monthOfDay(day), day, kind, factor, price },
  });
  const pairs: PriceSeries<CurrencyPair, string>[] = [];
  const prices = all.flatMap((series) => {
    const pair = currencyPairOf(series.name);
    if (pair !== undefined) pairs.push({ ...series, name: pair });
    else if (currencyOf(series.name) !== undefined) {
      sheet.refuse(
        series.heading,
        'is a currency, and does not say how it is quoted',
        'Write A/B for units of A per one B, such as NTD/USD. For a share of that name, add its market: AMD.US.',
      );
    } else if (/^[\d.]+ ?(m|mo|y|yr|個?月期?|年期?)$/i.test(series.name)) {
      const remedy =
        'Give daily yields in the columns date, currency, tenor_years and yield_percent.';
      sheet.refuse(series.heading, 'is a tenor, not the name of a price', remedy);
    } else {
      const factor = seriesName(series.name);
      return [...series.quotes].map(([day, quote]) => entry('price', factor, day, quote));
    }
    return [];
  });
  const rates = crossIntoTwd(sheet, pairs).flatMap(({ name, quotes }) =>
    [...quotes].map(([day, quote]) => entry('fx', name, day, quote)),
  );
  return [...prices, ...rates];
}
