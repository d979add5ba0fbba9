import { isRemark, isTotalLabel, labelOf } from '../cells/label';
import { isMissing } from '../cells/number';
import { filledColumns, type Row, textOf } from '../grid/sheet';
import type { SheetReader } from './sheet-reader';

// What surrounds a table: notes, spare columns, a second header. Whatever could hide a figure is
// refused here, and the rest is left for `accountFor`.

/** Whether a row is a note, such as `Source: …`, or repeats the header after a page break. */
export function isAside(row: Row, header: Row): boolean {
  const filled = filledColumns(row);
  const first = row.cells[filled[0]];
  if (first?.type === 'text' && isRemark(first.text)) return true;
  return (
    filled.length > 1 && filled.every((at) => textOf(row.cells[at]) === textOf(header.cells[at]))
  );
}

/** A row with words where the values belong, and at most one figure, such as a date or a number. */
export function isFootnote(sheet: SheetReader, row: Row, valueColumns: readonly number[]): boolean {
  const isWords = (column: number): boolean =>
    /\p{L}/u.test(textOf(row.cells[column])) &&
    !isMissing(row.cells[column]) &&
    !sheet.holdsFigure(row, column);
  const figures = filledColumns(row).filter((column) => sheet.holdsFigure(row, column));
  return figures.length <= 1 && valueColumns.some(isWords);
}

/** `NO` without a point is Norway. */
export const isNumberHeading = (heading: string): boolean =>
  /^(No\.?|no\.?|NO\.|#|序號)$/.test(heading);

/** A column that counts the rows: 1, 2, 3, … */
export function isRowNumbering(rows: readonly Row[], column: number): boolean {
  if (rows.slice(0, 3).some((row) => Number(textOf(row.cells[column])) > 3)) return false;
  const numbers = rows
    .map((row) => textOf(row.cells[column]))
    .filter(Boolean)
    .map(Number);
  return numbers.length > 2 && numbers[0] <= 1 && numbers.every((n, i) => n === numbers[0] + i);
}

/** Refuses each unread column of figures. One that has a heading is left to `refuse`. */
export function refuseUnreadColumns(
  sheet: SheetReader,
  header: Row,
  body: readonly Row[],
  read: ReadonlySet<number>,
  refuse: (column: number) => void,
): void {
  const width = body.reduce((most, row) => Math.max(most, row.cells.length), 0);
  for (let column = 0; column < width; column++) {
    if (read.has(column)) continue;
    const row = body.find((candidate) => sheet.holdsFigure(candidate, column));
    if (row === undefined || isRowNumbering(body, column)) continue;
    const heading = textOf(header.cells[column]);
    if (heading === '') {
      const remedy = sheet.sheet.delimiter === ',' ? ', or put numbers with commas in quotes' : '';
      sheet.refuse({ row, column }, 'stands in a column with no heading', `Add one${remedy}.`);
    } else if (!isTotalLabel(heading) && !isRemark(heading) && !isNumberHeading(heading))
      refuse(column);
  }
}

/** A block pasted in under its own header may have its columns in another order. */
export function refuseSecondHeader(
  sheet: SheetReader,
  header: Row,
  body: readonly Row[],
  recognises: (heading: string) => boolean,
): void {
  const inTable = new Set(body);
  const [first, last] = [
    sheet.rows.findIndex((row) => inTable.has(row)),
    sheet.rows.findLastIndex((row) => inTable.has(row)),
  ];
  for (const row of sheet.rows.slice(first, last).filter((other) => !inTable.has(other))) {
    const headings = filledColumns(row).filter((at) => recognises(textOf(row.cells[at])));
    const column = headings.find((at) => labelOf(row.cells[at]) !== labelOf(header.cells[at]));
    if (headings.length > 1 && column !== undefined) {
      sheet.refuse(
        { row, column },
        `begins a second header, unlike that in row ${header.number}`,
        'Keep one table a sheet.',
      );
    }
  }
}

/** Refuses a text file that stops in the middle of its last row. */
export function refuseCutOff(sheet: SheetReader, header: Row, body: readonly Row[]): void {
  const { unendedFields } = sheet.sheet;
  const row = sheet.rows.at(-1);
  if (unendedFields === undefined || row === undefined || row !== body.at(-1)) return;
  const place = { row, column: unendedFields - 1 };
  if (unendedFields < header.cells.length) {
    sheet.problem(
      place,
      'The file ends in the middle of this row, so it looks cut off. Copy it again.',
    );
  } else sheet.note(place, 'The last line has no line end. Check that the file is not cut off.');
}
