import { legible } from '../cells/label';
import type { Identity } from '../cells/series-name';
import { filledColumns, type Row, textOf } from '../grid/sheet';
import { columnUnits } from './column-units';
import { holdsDays, namesBanks } from './date-columns';
import { findMonthColumn, monthRows } from './monthly-table';
import { readPeriods } from './periods';
import { readSeries, type Series } from './series';
import type { SheetReader } from './sheet-reader';
import { refuseSecondHeader, refuseUnreadColumns } from './table-edges';

export interface PriceHeadings<Name> {
  /** Whether a heading marks the table as this kind. */
  recognises(heading: string): boolean;
  nameOf(heading: string): Name | undefined;
  /** The message for a column of figures whose heading `nameOf` does not know. */
  readonly unknown: readonly [reason: string, remedy: string];
}

/** The series of a table with a row a month and a column a factor; `undefined` if there is none. */
export function readPriceTable(
  sheet: SheetReader,
  headings: PriceHeadings<Identity>,
): Series[] | undefined {
  const header = fullestHeader(sheet, headings.recognises);
  if (header === undefined || namesBanks(sheet.topRows)) return undefined;
  const recognised = filledColumns(header).filter((at) =>
    headings.recognises(textOf(header.cells[at])),
  );
  const monthColumn = findMonthColumn(sheet, header, new Set(recognised));
  if (monthColumn === undefined) {
    const figures = sheet
      .rowsBelow(header)
      .filter((row) => recognised.every((at) => /\d/.test(textOf(row.cells[at]))));
    if (recognised.length < 2 || figures.length < 12) return undefined;
    sheet.problem(
      { row: figures[0], column: 0 },
      'The table has no column of months. Add one, with months such as 202306.',
    );
    return [];
  }
  if (holdsDays(sheet, monthColumn, header)) return undefined;

  const body = monthRows(sheet, header, monthColumn, recognised);
  const periods = readPeriods(sheet, body, monthColumn, false);
  const series = filledColumns(header).flatMap((column) => {
    const name = column === monthColumn ? undefined : headings.nameOf(textOf(header.cells[column]));
    if (name === undefined) return [];
    if (!recognised.includes(column) && !body.some((row) => sheet.holdsFigure(row, column)))
      return [];
    const heading = { row: header, column };
    const label = legible(textOf(header.cells[column]));
    const units = columnUnits(sheet, heading, body[0], headings.recognises);
    return [readSeries(sheet, name, { heading, label, column, rows: body, periods, units })];
  });
  const read = new Set([monthColumn, ...series.map(({ heading }) => heading.column)]);
  sheet.useHeadings(header, read);
  refuseUnreadColumns(sheet, header, body, read, (column) =>
    sheet.refuse({ row: header, column }, ...headings.unknown),
  );
  refuseSecondHeader(sheet, header, body, headings.recognises);
  return series;
}

/** Of the top rows, the one with the most recognised headings: a title may contain one too. */
export function fullestHeader(
  sheet: SheetReader,
  recognises: (heading: string) => boolean,
): Row | undefined {
  let best: { row?: Row; count: number } = { count: 0 };
  for (const row of sheet.topRows) {
    const figures = row.cells.filter((_, column) => sheet.holdsFigure(row, column)).length;
    const texts = new Set(row.cells.flatMap((cell) => (cell?.type === 'text' ? [cell.text] : [])));
    const count = [...texts].filter(recognises).length;
    if (count >= best.count && count > figures) best = { row, count };
    // The table has begun: a header further down belongs to another.
    if (best.row !== undefined && figures > 1) break;
  }
  return best.row;
}
