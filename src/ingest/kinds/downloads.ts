import { groupBy } from '../../engine/numerics/group-by';
import { marketOf } from '../cells/factor';
import { type Identity, pairOrYieldOf } from '../cells/series-name';
import { isUsualRate } from '../cells/usual-rates';
import { dailyPrices, dailyYields, equityPrices, yields } from '../dataset-kinds';
import { note } from '../flags';
import { filledColumns, type Row, textOf } from '../grid/sheet';
import { refuseSessions, withSplitsNoted } from '../history/price-doubts';
import { readCurveColumns, tenorsIn } from '../tables/curve-columns';
import { type DateColumns, findDates, isDateHeading } from '../tables/date-columns';
import { readPeriods } from '../tables/periods';
import { findQuoteColumns, quoteRows } from '../tables/quote-columns';
import { findQuoteList } from '../tables/quote-list';
import { byPeriod, type Periods, readSeries, type Series } from '../tables/series';
import type { Place, SheetReader } from '../tables/sheet-reader';
import { StackedHeader } from '../tables/stacked-header';
import { isAside, refuseCutOff } from '../tables/table-edges';
import {
  nameSeries,
  settledName,
  unnamedMessage,
  type WrittenSeries,
} from '../tables/written-series';
import { marketHeadings } from './equity-prices';
import type { History, MarketLayout } from './input-kind';

/**
 * Daily prices, FX quotes and yields, with a row for each quote or columns for each series. A
 * monthly table is read here only if it looks like a download, with publishers' codes or fields
 * such as `Close`.
 */
export const download: MarketLayout = {
  readHistory(sheet) {
    const dates = findDates(sheet);
    if (dates === undefined) return undefined;
    const listed = findQuoteList(sheet, dates);
    if (listed === undefined) return readColumns(sheet, dates);
    if (!dates.daily && !listed.some((one) => isMonthlyName(sheet, one))) return undefined;
    const history = historyOf(sheet, listed, dates.daily);
    const firstOf = ({ quotes: [quote] }: Series): { period: string } => quote ?? { period: '' };
    return {
      ...history,
      series: history.series.toSorted(
        (a, b) =>
          byPeriod(firstOf(a), firstOf(b)) ||
          a.quotes[0]?.row.number - b.quotes[0]?.row.number ||
          0,
      ),
    };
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

function isMonthlyName(sheet: SheetReader, series: WrittenSeries): boolean {
  const text = series.names[0]?.text ?? '';
  return Boolean(settledName(sheet, series) ?? marketOf(text) ?? pairOrYieldOf(text));
}

function readColumns(sheet: SheetReader, dates: DateColumns): History | undefined {
  const { daily } = dates;
  const header = new StackedHeader(sheet, dates);
  const { main } = header;
  if (main === undefined) return undefined;
  const body = quoteRows(sheet, dates, header, main);
  if (holdsTenors(sheet, dates, main)) {
    if (!daily && tenorsIn(sheet, main).length > 2) return undefined;
    // The Bank of England's workbook has forward rates beside its spot curve.
    if (header.rows.some(({ cells }) => cells.some((cell) => /forward curve/i.test(textOf(cell)))))
      return undefined;
    refuseCutOff(sheet, main, body);
    const periods = readPeriods(sheet, body, dates.columns[0], daily);
    const series = readCurveColumns(sheet, main, tenorsIn(sheet, main), body, periods);
    return { daily, takenFor: daily ? dailyYields : yields, series };
  }
  const table = findQuoteColumns(sheet, dates, header, main, body);
  if (table === undefined || table.series.length === 0) return undefined;
  const { series, hasFields } = table;
  if (!daily) {
    const dated = new Set(series.map(({ dateColumn }) => dateColumn)).size > 1;
    const coded = series.some(
      (one) => settledName(sheet, one) ?? pairOrYieldOf(one.names[0]?.text ?? '')?.kind === 'yield',
    );
    if (!hasFields && !dated && !coded) return undefined;
  }
  if (series.every((one) => one.names.length === 0 && !settledName(sheet, one))) {
    sheet.whyUnread = unnamedMessage(sheet);
    return undefined;
  }
  table.refuseFaults();
  // A block pasted in under its own header may hold other series, or the same in another order.
  const headers = sheet
    .rowsBelow(dates.first)
    .filter(({ cells }) => isDateHeading(cells[dates.columns[0]]));
  for (const row of headers.filter(
    (other) => !isAside(other, main) && filledColumns(other).length > 1,
  )) {
    const reason = `begins a second header, unlike that in row ${main.number}`;
    sheet.refuse({ row, column: dates.columns[0] }, reason, 'Keep one table a sheet.');
  }
  const history = historyOf(sheet, series, daily);
  if (!hasFields) refuseSessions(sheet, history.series);
  return history;
}

/**
 * Whether the header is a row of tenors. Whole numbers may be shares' codes, so they count only if
 * there are three or more and every heading could be a tenor.
 */
function holdsTenors(sheet: SheetReader, dates: DateColumns, header: Row): boolean {
  const headed = filledColumns(header).filter((column) => !dates.columns.includes(column));
  const texts = tenorsIn(sheet, header).map(({ column }) => textOf(header.cells[column]));
  if (texts.some((text) => sheet.rules.seriesOfHeading(text))) return false;
  const bare = texts.every((text) => /^\d+$/.test(text));
  return bare
    ? texts.length > 2 && texts.length === headed.length
    : texts.length > 0.6 * headed.length;
}

function historyOf(sheet: SheetReader, all: readonly WrittenSeries[], daily: boolean): History {
  const periodsOf = new Map<number, Periods>();
  for (const [column, sharing] of groupBy(all, ({ dateColumn }) => dateColumn)) {
    const rows = [...new Set(sharing.map((one) => one.rows))].flat();
    periodsOf.set(column, readPeriods(sheet, rows, column, daily));
  }
  const series = all.flatMap((written) => {
    const named = nameSeries(sheet, written);
    if (named === undefined || !(daily || isMonthlyFactor(sheet, written, named.identity)))
      return [];
    const { identity, label } = named;
    const periods = periodsOf.get(written.dateColumn)!;
    const cells = { ...written, label, periods };
    const read = readSeries(sheet, identity, { ...cells, units: [...cells.units, ...named.units] });
    const noted = daily ? withSplitsNoted(sheet, read, written.adjustments ?? []) : read;
    return [written.multiplier ? multiplied(sheet, noted, written.multiplier) : noted];
  });
  return { daily, takenFor: daily ? dailyPrices : equityPrices, series };
}

/** Refuses a monthly price that is not a market's index, or a share would be modelled as a market. */
function isMonthlyFactor(
  sheet: SheetReader,
  { names, heading }: WrittenSeries,
  identity: Identity,
): boolean {
  if (identity.kind !== 'price' || identity.settled || marketHeadings.nameOf(names[0].text))
    return true;
  const lines = sheet.rules.suggest({
    heading: names[0].text,
    series: '<such as US, NTD/USD or AUD 10Y>',
  });
  return (
    sheet.refuse(
      heading,
      'is an unknown market',
      `Remove it, or name it under \`sources\`. ${lines}`,
    ) ?? false
  );
}

/**
 * Applies a download's `Multiplier` row, unless an FX rate is plausible only without it: the
 * Federal Reserve states one for sterling that its figures already include.
 */
function multiplied(sheet: SheetReader, series: Series, place: Place): Series {
  const multiplier = sheet.number(place, 'count') ?? 1;
  const { name, quotes } = series;
  if (multiplier === 1) return series;
  if (!(multiplier > 1e-9)) return sheet.refuse(place, 'is not a multiplier above zero') ?? series;
  const isUsual = (times: number): boolean =>
    name.kind === 'fx' &&
    quotes.every(({ value, period }) => isUsualRate(name.pair, times * value, period));
  if (isUsual(1) && !isUsual(multiplier)) {
    return { ...series, notes: [...series.notes, note('multiplier_ignored', multiplier)] };
  }
  if (name.kind !== 'price' && !isUsual(multiplier))
    return sheet.refuseUnit(place, name.kind === 'fx' ? 'price' : 'rate') ?? series;
  const scaled = quotes.map((quote) => ({
    ...quote,
    value: Number((multiplier * quote.value).toPrecision(15)),
  }));
  return { ...series, quotes: scaled };
}
