import type { Month } from '../../engine/calendar/month';
import { readDate } from '../cells/calendar';
import { isTotalLabel, Unreadable } from '../cells/label';
import { filledColumns, type Row, textOf } from '../grid/sheet';
import { isHeadingOf, monthColumn } from './plain-table';
import type { SheetReader } from './sheet-reader';
import { isAside, isFootnote, refuseCutOff } from './table-edges';

export interface MonthRow {
  readonly month: Month;
  readonly row: Row;
}

/** The column, outside `taken`, that is headed as the month or else holds the most months. */
export function findMonthColumn(
  sheet: SheetReader,
  header: Row,
  taken: ReadonlySet<number>,
): number | undefined {
  const sample = sheet.rowsBelow(header).slice(0, 40);
  const width = Math.max(header.cells.length, ...sample.map((row) => row.cells.length));
  let best: { column?: number; score: number } = { score: 0 };
  for (let column = 0; column < width; column++) {
    if (taken.has(column)) continue;
    const cells = sample.map((row) => row.cells[column]).filter(Boolean);
    // The order of day and month does not matter for telling that these are dates.
    const months = cells.filter((cell) => !(readDate(cell, 'day') instanceof Unreadable)).length;
    const headed = isHeadingOf('month', monthColumn, textOf(header.cells[column]));
    const score = headed ? months + 100 : months >= cells.length / 3 ? months : 0;
    if (score > best.score) best = { column, score };
  }
  return best.column;
}

/** Whether the dates of a column are days, several to a month. */
export function holdsDays(sheet: SheetReader, rows: readonly Row[], column: number): boolean {
  const [months, days] = [new Set<string>(), new Set<string>()];
  for (const row of rows.slice(0, 2000)) {
    const date = readDate(row.cells[column], sheet.dateOrder);
    if (date instanceof Unreadable) continue;
    months.add(date.month);
    days.add(`${date.month} ${date.day}`);
  }
  return days.size > 2 * months.size;
}

/** The rows of a table with one row a month, oldest first. */
export function readMonthRows(
  sheet: SheetReader,
  header: Row,
  column: number,
  valueColumns: readonly number[],
): MonthRow[] {
  const body = sheet.rowsBelow(header).filter((row) => {
    if (!(readDate(row.cells[column], sheet.dateOrder) instanceof Unreadable)) return true;
    if (isAside(row, header) || isTotalLabel(textOf(row.cells[filledColumns(row)[0]])))
      return false;
    if (isFootnote(sheet, row, valueColumns)) return false;
    return sheet.holdsFigure(row, column) || valueColumns.some((at) => sheet.holdsFigure(row, at));
  });
  refuseCutOff(sheet, header, body);
  return body
    .flatMap((row) => {
      const month = sheet.month({ row, column });
      return month === undefined ? [] : [{ month, row }];
    })
    .sort((a, b) => (a.month < b.month ? -1 : Number(a.month > b.month)));
}
