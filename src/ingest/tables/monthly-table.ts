import { holdsDate, readDate } from '../cells/calendar';
import { isTotalLabel, Unreadable } from '../cells/label';
import { filledColumns, type Row, textOf } from '../grid/sheet';
import { isHeadingOf, monthColumn } from './plain-table';
import type { SheetReader } from './sheet-reader';
import { isAside, isFootnote, refuseCutOff } from './table-edges';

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
    const months = cells.filter(holdsDate).length;
    const headed = isHeadingOf('month', monthColumn, textOf(header.cells[column]));
    const score = headed ? months + 100 : months >= cells.length / 3 ? months : 0;
    if (score > best.score) best = { column, score };
  }
  return best.column;
}

/** The rows of a table with one row a month. */
export function monthRows(
  sheet: SheetReader,
  header: Row,
  column: number,
  valueColumns: readonly number[],
): Row[] {
  const body = sheet.rowsBelow(header).filter((row) => {
    if (!(readDate(row.cells[column], sheet.dateOrder) instanceof Unreadable)) return true;
    if (isAside(row, header) || isTotalLabel(textOf(row.cells[filledColumns(row)[0]])))
      return false;
    if (isFootnote(sheet, row, valueColumns)) return false;
    return sheet.holdsFigure(row, column) || valueColumns.some((at) => sheet.holdsFigure(row, at));
  });
  refuseCutOff(sheet, header, body);
  return body;
}
