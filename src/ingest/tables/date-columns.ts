import { daysBetween } from '../../engine/calendar/day-count';
import { bankHeadings } from '../cells/bank';
import { type CalendarDate, dayText, readDate } from '../cells/calendar';
import { headingKey, labelKey, labelOf, Unreadable } from '../cells/label';
import { type Cell, filledColumns, type Row, textOf } from '../grid/sheet';
import type { SheetReader } from './sheet-reader';

/** The columns of dates in a table of market data. */
export interface DateColumns {
  /** Left to right. Some downloads have a column of dates beside each series. */
  readonly columns: readonly number[];
  /** The first dated row. */
  readonly first: Row;
  readonly daily: boolean;
}

export const dayHeadings = [
  ...['date', 'dates', 'day', 'trade date', 'data date', 'observation date', 'time period'],
  ...['datetime', 'timestamp', 'time'],
  ...['日期', '交易日', '交易日期', '資料日期', '年月日', '基準日', '日付'],
];
const monthHeadings = [
  ...['month', 'yyyymm', 'year month', 'period'],
  ...['月份', '年月', '月', '期間', '資料年月', '資料月份'],
];
const [dayLabels, monthLabels, bankLabels] = [dayHeadings, monthHeadings, bankHeadings].map(
  (headings) => new Set(headings.map(labelKey)),
);

/** In days. Markets close for up to twenty at the Lunar New Year. */
const WIDEST_GAP_IN_DAILY_TABLE = 21;

const keyOf = (cell: Cell | undefined): string => headingKey(textOf(cell));

export function isDateHeading(cell: Cell | undefined): boolean {
  if (cell?.type !== 'text' || /^\d/.test(cell.text)) return false;
  return dayLabels.has(keyOf(cell)) || monthLabels.has(keyOf(cell));
}

export function namesBanks(rows: readonly Row[]): boolean {
  return rows.some((row) => row.cells.some((cell) => bankLabels.has(labelOf(cell))));
}

/** For recognising a table only: an ambiguous date such as `01/06/2023` is read day first. */
export function dateIn(sheet: SheetReader, cell: Cell | undefined): CalendarDate | undefined {
  const date = readDate(cell, sheet.dateOrder === 'unknown' ? 'day' : sheet.dateOrder);
  return date instanceof Unreadable ? undefined : date;
}

/**
 * Whether a column's dates are daily: more than two a month on average, or else full dates close
 * together (or just one) under a heading that does not say month.
 */
export function holdsDays(sheet: SheetReader, column: number, header: Row | undefined): boolean {
  const cells = new Map<string, Cell | undefined>();
  for (const row of header ? sheet.rowsBelow(header) : sheet.rows) {
    if (row.cells.length > 1) cells.set(textOf(row.cells[column]), row.cells[column]);
    if (cells.size > 2000) break;
  }
  const dates = [...cells.values()].flatMap((cell) => dateIn(sheet, cell) ?? []);
  const days = [...new Set(dates.map(dayText))].sort();
  if (days.length > 2 * new Set(dates.map(({ month }) => month)).size) return true;
  return (
    dates.length > 0 &&
    dates.every(({ day }) => day !== undefined) &&
    !monthLabels.has(keyOf(header?.cells[column])) &&
    days.every((day, i) => i === 0 || daysBetween(days[i - 1], day) <= WIDEST_GAP_IN_DAILY_TABLE)
  );
}

const found = new WeakMap<SheetReader, DateColumns | undefined>();

/** The dates of a table of market data, if the sheet may be one. It records no problem. */
export function findDates(sheet: SheetReader): DateColumns | undefined {
  if (!found.has(sheet)) found.set(sheet, searchDates(sheet));
  return found.get(sheet);
}

interface Candidate {
  readonly column: number;
  readonly header: Row | undefined;
  readonly dated: readonly Row[];
  /** Its heading or its cells show it to be dates. Numbers such as 33189 or 11206 could be prices. */
  readonly evident: boolean;
}

function searchDates(sheet: SheetReader): DateColumns | undefined {
  const top = sheet.rows.slice(0, 100);
  if (namesBanks(top)) return undefined;
  const width = Math.max(0, ...top.map((row) => row.cells.length));
  const all = Array.from(
    { length: width },
    (_, column) => candidate(sheet, top, column) ?? [],
  ).flat();
  const evident = all.filter((one) => one.evident);
  const likely =
    evident.length > 0 && all[0].column > 0 ? evident : [...new Set([all[0], ...evident])];
  if (likely[0] === undefined) return undefined;
  const isDaily = ({ column, header, dated }: Candidate): boolean =>
    holdsDays(sheet, column, header ?? sheet.rowsAbove(dated[0]).at(-1));
  // A second column that has the same day in every row is the date of the export, not of the
  // quotes.
  const varies = ({ column, dated }: Candidate): boolean =>
    new Set(sheet.rowsBelow(dated[0]).map((row) => textOf(row.cells[column]))).size > 2;
  const days = likely.find((one, i) => isDaily(one) && (i === 0 || varies(one)));
  const { column, dated } = days ?? likely[0];
  const [first] = dated;
  const headless = (at: number): boolean => !sheet.rowsAbove(first).at(-1)?.cells[at];
  const others = all.filter((one) => one.column > column && (one.evident || headless(one.column)));
  return {
    columns: [column, ...others.map((one) => one.column)],
    first,
    daily: days !== undefined,
  };
}

function candidate(sheet: SheetReader, top: readonly Row[], column: number): Candidate | undefined {
  const headed = top.findIndex((row) => isDateHeading(row.cells[column]));
  const begins = top.findIndex((row, i) => i > headed && dateIn(sheet, row.cells[column]));
  const header = top
    .slice(0, Math.max(0, begins))
    .findLast((row) => isDateHeading(row.cells[column]));
  const rows = top
    .slice(header ? top.indexOf(header) + 1 : 0)
    .filter(
      (row) => filledColumns(row).length > 1 && !/^(start|end)(date)?$/.test(labelOf(row.cells[0])),
    );
  const dated = rows.filter((row) => dateIn(sheet, row.cells[column]));
  const figures = (columns: (row: Row) => number[]): number =>
    rows.filter(
      (row) => dated.includes(row) || columns(row).some((at) => sheet.holdsFigure(row, at)),
    ).length;
  if (dated.length === 0 || dated.length <= 0.8 * figures(() => [column])) return undefined;
  // A date or two above many rows of figures is a title.
  if (dated.length <= 2 && !header && figures(filledColumns) > dated.length + 2) return undefined;
  const evident =
    header !== undefined ||
    !sheet.holdsFigure(dated[0], column) ||
    dated[0].cells[column]?.type === 'date';
  return { column, header, dated, evident };
}
