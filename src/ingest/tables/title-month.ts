import { lastDayOf, type Month } from '../../engine/calendar/month';
import { datesIn, datesInCell, type NamedDate } from '../cells/dates-in-text';
import { filledColumns, type Row } from '../grid/sheet';
import type { SheetReader } from './sheet-reader';

/**
 * The month of a table that has no column of months, or `undefined` if the sheet names none or two.
 * Of several dates the first of these counts, and `accountFor` asks about any that disagrees:
 * one above the table that is labelled as the figures' date; a month or a month's last day there,
 * in the row `preferred` if there is one; a labelled one elsewhere; any other above the table; the
 * sheet's name. A date of printing counts only if it is the last day of a month, and all that there is.
 */
export function titleMonth(
  sheet: SheetReader,
  header: Row,
  body: readonly Row[],
  preferred?: Row,
): Month | undefined {
  const inTable = new Set(body);
  const inCells = sheet.rows
    .filter((row) => !inTable.has(row))
    .flatMap((row) =>
      filledColumns(row).flatMap((column) =>
        datesInCell(row, column, sheet.dateOrder).map((date) => ({ ...date, row, column })),
      ),
    );
  const above = inCells.filter(({ row }) => row.number <= header.number);
  const elsewhere = [
    ...inCells,
    ...(sheet.sheet.margins ?? []).flatMap(({ text }) => datesIn(text)),
  ];
  const isMonthEnd = ({ month, day }: NamedDate): boolean => !day || day === lastDayOf(month!);
  const unlabelled = above.filter(({ role, month }) => month && role === 'plain');
  const ranked = [
    above.filter(({ role }) => role === 'as of'),
    unlabelled.filter((date) => isMonthEnd(date) && date.row === preferred),
    unlabelled.filter(isMonthEnd),
    elsewhere.filter(({ role }) => role === 'as of'),
    unlabelled.filter(({ row }) => row === preferred),
    unlabelled,
    datesIn(sheet.sheet.name ?? '').filter(({ role }) => role !== 'printed'),
    above.filter((date) => date.day && isMonthEnd(date)),
  ];
  const best =
    ranked.map((dates) => dates.filter(({ month }) => month)).find(({ length }) => length > 0) ??
    [];
  if (new Set(best.map(({ month }) => month)).size !== 1) return undefined;
  // Positions are seldom dated in the middle of a month, but printing is.
  const unsure = unlabelled.find(
    (date) => best.includes(date) && /-(0[2-9]|1\d|2[0-4])$/.test(date.day ?? ''),
  );
  if (unsure) sheet.doubts.push({ place: unsure, topic: 'date' });
  return best[0].month;
}
