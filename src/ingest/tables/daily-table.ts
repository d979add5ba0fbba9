import type { Month } from '../../engine/calendar/month';
import { bankHeadings } from '../cells/bank';
import { readDay } from '../cells/calendar';
import { labelKey, labelOf } from '../cells/label';
import { filledColumns, type Row, textOf } from '../grid/sheet';
import { holdsDays } from './monthly-table';
import { isHeadingOf, type TableRecord } from './plain-table';
import type { SheetReader } from './sheet-reader';
import { isAside, refuseCutOff } from './table-edges';

export interface DailyTable {
  readonly header: Row;
  readonly dayColumn: number;
  /** Oldest first. */
  readonly days: readonly { readonly day: string; readonly row: Row }[];
}

const bankLabels = new Set(bankHeadings.map(labelKey));

export function monthOfDay(day: string): Month {
  return day.slice(0, 7) as Month;
}

/** The column that holds days, several to a month, and its first row. It records no problem. */
export function findDays(sheet: SheetReader): { column: number; first: Row } | undefined {
  const top = sheet.rows.slice(0, 100);
  if (top.some((row) => row.cells.some((cell) => bankLabels.has(labelOf(cell))))) return undefined;
  const width = Math.max(0, ...top.map((row) => row.cells.length));
  for (let column = 0; column < width; column++) {
    // The order of day and month does not matter for telling that these are days.
    const dated = top.filter(
      (row) =>
        typeof readDay(row.cells[column], 'day') === 'string' && filledColumns(row).length > 1,
    );
    if (dated.length === 0) continue;
    const filled = top.filter((row) => sheet.holdsFigure(row, column) || dated.includes(row));
    if (dated.length <= 0.8 * filled.length) continue;
    // A long table may repeat each day for thousands of series.
    const distinct = new Map(sheet.rows.map((row) => [textOf(row.cells[column]), row]));
    if (holdsDays(sheet, [...distinct.values()], column)) return { column, first: dated[0] };
  }
  return undefined;
}

/** A table with one row a day and one column a series; `undefined` if the sheet is not daily. */
export function readDailyTable(sheet: SheetReader): DailyTable | undefined {
  const found = findDays(sheet);
  if (found === undefined) return undefined;
  const { column, first } = found;
  const besideDay = (row: Row): number[] => filledColumns(row).filter((at) => at !== column);
  const above = sheet.rowsAbove(first).filter((row) => besideDay(row).length > 0);
  const isHeaded = (row: Row): boolean => isHeadingOf('date', dayColumn, textOf(row.cells[column]));
  const header = above.findLast(isHeaded) ?? above.at(-1);
  if (header === undefined) return undefined;
  const body = sheet
    .rowsBelow(header)
    .filter(
      (row) => !isAside(row, header) && besideDay(row).some((at) => sheet.holdsFigure(row, at)),
    );
  refuseCutOff(sheet, header, body);
  const days = body.flatMap((row) => {
    const day = sheet.day({ row, column });
    return day === undefined ? [] : [{ day, row }];
  });
  return { header, dayColumn: column, days: days.sort((a, b) => a.day.localeCompare(b.day)) };
}

/** The records of a long table, each with its day, oldest first. */
export function withDays<Name extends string>(
  records: readonly TableRecord<Name | 'date'>[],
): { day: string; record: TableRecord<Name | 'date'> }[] {
  return records
    .flatMap((record) => {
      const day = record.day('date');
      return day === undefined ? [] : [{ day, record }];
    })
    .sort((a, b) => (a.day < b.day ? -1 : Number(a.day > b.day)));
}

export const dayColumn = {
  aliases: ['day', 'trade date', '日期', '交易日', '交易日期', '資料日期'],
};
