import { addMonths, type Month, monthRange } from '../../engine/calendar/month';
import type { Note } from '../../vocabulary/notes';
import { isMissing } from '../cells/number';
import type { Identity } from '../cells/series-name';
import type { Finding } from '../findings';
import type { Row } from '../grid/sheet';
import { addressOf, type Place, type SheetReader } from './sheet-reader';
import type { StatedUnit } from './stated-units';

/** A price or a yield on a day or in a month, and its cell. */
export interface Quote {
  readonly period: string;
  readonly value: number;
  readonly row: Row;
  readonly column: number;
}

export interface Series<Name = Identity> {
  readonly name: Name;
  readonly heading: Place;
  /** Oldest first, one a period. */
  readonly quotes: readonly Quote[];
  /** Why a month has no quote, where it should have one. */
  readonly faults: Map<string, Finding>;
  /** Adjustments made in reading it, and doubts about it. They become flags. */
  readonly notes: readonly Note[];
}

/** The dates beside a series. */
export interface Periods {
  readonly column: number;
  readonly daily: boolean;
  /** Whether every date could be read. */
  readonly whole: boolean;
  readonly notes?: readonly Note[];
  of(row: Row): string | undefined;
}

/** The cells of a series in its sheet. */
export interface SeriesCells {
  readonly heading: Place;
  /** What messages call it. */
  readonly label: string;
  readonly column: number;
  readonly rows: readonly Row[];
  readonly periods: Periods;
  readonly units: readonly StatedUnit[];
}

export const byPeriod = (a: { period: string }, b: { period: string }): number =>
  a.period < b.period ? -1 : Number(a.period > b.period);

/** A yield in percent as a fraction, or `undefined` for a gap. */
export function readYield(sheet: SheetReader, place: Place): number | undefined {
  const rate = sheet.percent(place);
  if (rate === undefined || (rate > -0.1 && rate < 1)) return rate;
  return sheet.refuse(place, 'is not a yield between -10% and 100%', 'Give yields in percent.');
}

function readPrice(sheet: SheetReader, place: Place, daily: boolean): number | undefined {
  const price = sheet.number(place, 'price');
  if (price === undefined || price >= 1e-12) return price;
  const remedy = daily ? 'Enter the price, or leave the cell empty.' : 'Enter the month-end price.';
  return sheet.refuse(place, 'is a price at or below zero', remedy);
}

/**
 * Reads a daily or a monthly series, of prices or of yields. A faulty day refuses the file; a
 * faulty month is left out, and kept among the series' faults.
 */
export function readSeries(sheet: SheetReader, name: Identity, cells: SeriesCells): Series {
  const { heading, label, column, rows, periods, units } = cells;
  const { daily } = periods;
  const faults = new Map<string, Finding>();
  const within = <Value>(period: string, read: () => Value): Value =>
    daily ? read() : sheet.confined((finding) => faults.set(period, finding), read);
  const placeOf = (row: Row, period: string): Place => ({
    row,
    column,
    units,
    what: `${label}, ${period}`,
  });

  const valueAt = (place: Place): number | undefined =>
    name.kind === 'yield' ? readYield(sheet, place) : readPrice(sheet, place, daily);

  const read: Quote[] = [];
  let [ascending, last] = [true, ''];
  for (const row of rows) {
    const period = isMissing(row.cells[column]) ? undefined : periods.of(row);
    if (period === undefined) continue;
    const place = placeOf(row, period);
    const value = daily ? valueAt(place) : within(period, () => valueAt(place));
    if (value !== undefined) read.push({ period, value, row, column });
    ascending &&= period > last;
    last = period;
  }
  let first: Quote | undefined;
  const isFirstOfPeriod = (quote: Quote): unknown => {
    const { period, value, row } = quote;
    if (first?.period !== period) return (first = quote);
    if (first.value === value) return false;
    const shown =
      name.kind === 'yield' ? `${Number((100 * first.value).toPrecision(12))}%` : first.value;
    const reason = `repeats the ${daily ? 'day' : 'month'} with a different value: ${addressOf(first)} has ${shown}`;
    return within(period, () => sheet.refuse(placeOf(row, period), reason, 'Keep one row.'));
  };
  const distinct = ascending ? read : read.sort(byPeriod).filter(isFirstOfPeriod);
  const quotes =
    faults.size === 0 ? distinct : distinct.filter(({ period }) => !faults.has(period));
  const series = { name, heading, quotes, faults, notes: periods.notes ?? [] };
  if (!daily && name.kind !== 'yield') faultMissingMonths(sheet, series, cells);
  return series;
}

/** Reads the yields of one tenor of a curve. */
export function readTenorSeries(
  sheet: SheetReader,
  currency: string,
  tenorYears: number,
  cells: Omit<SeriesCells, 'label'>,
): Series {
  const label = `${currency} ${Number(tenorYears.toFixed(4))} years`;
  return readSeries(sheet, { kind: 'yield', currency, tenorYears }, { ...cells, label });
}

/** Records a fault for each month missing inside a price series. Only curves are interpolated. */
function faultMissingMonths(
  sheet: SheetReader,
  { quotes, faults, heading }: Series,
  { label, column, rows, periods }: SeriesCells,
): void {
  const given = new Set([...quotes.map(({ period }) => period), ...faults.keys()]);
  const rowOf = new Map(
    rows.flatMap((row) => {
      const month = periods.of(row);
      return month === undefined ? [] : [[month as Month, row] as const];
    }),
  );
  const months = [...rowOf.keys()].sort();
  const end = months.at(-1);
  if (end && !given.has(end))
    sheet.note(heading, `${label} has no price for ${end}, the table's last month.`);
  const inside = months.slice(
    months.findIndex((month) => given.has(month)),
    months.findLastIndex((month) => given.has(month)) + 1,
  );
  inside.forEach((month, i) => {
    const row = rowOf.get(month)!;
    if (!given.has(month)) {
      const place = { row, column, what: `${label}, ${month}` };
      sheet.confined(
        (finding) => faults.set(month, finding),
        () =>
          sheet.refuse(
            place,
            'leaves a month missing inside the series',
            'Enter the month-end price.',
          ),
      );
    }
    // A row whose month could not be read has been refused already.
    if (i === 0 || !periods.whole || addMonths(inside[i - 1], 1) === month) return;
    const absent = monthRange(addMonths(inside[i - 1], 1), addMonths(month, -1));
    const missing =
      absent.length === 1 ? `Month ${absent[0]} is` : `Months ${absent[0]} to ${absent.at(-1)} are`;
    const finding = sheet.finding(
      { row, column: periods.column },
      `${missing} missing inside the price series. Add a row for every month.`,
    );
    for (const one of absent) faults.set(one, finding);
  });
}
