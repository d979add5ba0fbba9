import { addMonths, type Month, monthRange, monthsBetween } from '../../engine/calendar/month';
import { bankHeadings } from '../cells/bank';
import { labelKey, labelOf, legible } from '../cells/label';
import { isMissing } from '../cells/number';
import type { Finding } from '../findings';
import { filledColumns, type Row, textOf } from '../grid/sheet';
import { findMonthColumn, holdsDays, type MonthRow, readMonthRows } from './monthly-table';
import { addressOf, type Place, type SheetReader } from './sheet-reader';
import { refuseSecondHeader, refuseUnreadColumns } from './table-edges';

export interface Quote {
  readonly price: number;
  readonly place: Place;
}

/** One column of month-end prices, oldest first. */
export interface PriceSeries<Name, Period = Month> {
  readonly name: Name;
  readonly heading: Place;
  readonly quotes: ReadonlyMap<Period, Quote>;
  /** Why a period has no quote, where it should have one. */
  readonly faults: Map<Period, Finding>;
}

export interface PriceHeadings<Name> {
  /** Whether a heading marks the table as this kind. */
  recognises(heading: string): boolean;
  nameOf(heading: string): Name | undefined;
  /** Said of a heading that has no name, and what to do. */
  readonly unknown: readonly [reason: string, remedy: string];
}

const bankLabels = new Set(bankHeadings.map(labelKey));

/** The series of a table with a row a month and a column a factor; `undefined` if there is none. */
export function readPriceTable<Name>(
  sheet: SheetReader,
  headings: PriceHeadings<Name>,
): PriceSeries<Name>[] | undefined {
  const header = fullestHeader(sheet, headings.recognises);
  if (header === undefined) return undefined;
  if (sheet.topRows.some((row) => row.cells.some((cell) => bankLabels.has(labelOf(cell))))) {
    return undefined;
  }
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
  if (holdsDays(sheet, sheet.rowsBelow(header), monthColumn)) return undefined;

  const months = readMonthRows(sheet, header, monthColumn, recognised);
  const body = months.map(({ row }) => row);
  const series = filledColumns(header).flatMap((column) => {
    const name = column === monthColumn ? undefined : headings.nameOf(textOf(header.cells[column]));
    if (name === undefined) return [];
    if (!recognised.includes(column) && !body.some((row) => sheet.holdsFigure(row, column)))
      return [];
    const heading = { row: header, column };
    return [{ name, heading, ...readQuotes(sheet, heading, months) }];
  });
  const read = new Set([monthColumn, ...series.map(({ heading }) => heading.column)]);
  refuseUnreadColumns(sheet, header, body, read, (column) =>
    sheet.refuse({ row: header, column }, ...headings.unknown),
  );
  refuseSecondHeader(sheet, header, body, headings.recognises);
  faultMissingRows(sheet, header, months, monthColumn, series);
  return series;
}

/** The top row with the most headings of a kind, so that a title is not taken for the header. */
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

function readQuotes(
  sheet: SheetReader,
  heading: Place,
  months: readonly MonthRow[],
): Pick<PriceSeries<unknown>, 'quotes' | 'faults'> {
  const { column } = heading;
  const label = legible(textOf(heading.row.cells[column]));
  const quoted = months
    .filter(({ row }) => !isMissing(row.cells[column]))
    .map(({ month }) => month);
  const [first, last] = [quoted[0], quoted[quoted.length - 1]];
  const quotes = new Map<Month, Quote>();
  const end = months.at(-1)?.month;
  if (last !== end)
    sheet.note(heading, `${label} has no price for ${end}, the table's last month.`);
  const faults = new Map<Month, Finding>();
  const read = ({ month, row }: MonthRow): void => {
    const place = { row, column, what: `${label}, ${month}` };
    if (isMissing(row.cells[column]) && month >= first && month <= last) {
      sheet.refuse(place, 'leaves a month missing inside the series', 'Enter the month-end price.');
    }
    const price = sheet.number(place);
    const earlier = quotes.get(month);
    if (price === undefined) return;
    if (price < 1e-12)
      sheet.refuse(place, 'is a price at or below zero', 'Enter the month-end price.');
    else if (earlier === undefined) quotes.set(month, { price, place });
    else if (earlier.price !== price) {
      const other = `${addressOf(earlier.place)} has ${earlier.price}`;
      sheet.refuse(place, `repeats the month with a different value: ${other}`, 'Keep one row.');
    }
  };
  for (const line of months) {
    sheet.confined(
      (finding) => faults.set(line.month, finding),
      () => read(line),
    );
  }
  for (const month of faults.keys()) quotes.delete(month);
  return { quotes, faults };
}

function faultMissingRows<Name>(
  sheet: SheetReader,
  header: Row,
  months: readonly MonthRow[],
  column: number,
  series: readonly PriceSeries<Name>[],
): void {
  const read = new Set(months.map(({ row }) => row));
  const unread = sheet.rowsBelow(header).filter((row) => !read.has(row));
  const hadProblems = sheet.problemCount > 0;
  const priced = months.filter(({ month }) => series.some(({ quotes }) => quotes.has(month)));
  const [first, last] = [priced.at(0)?.month ?? '', priced.at(-1)?.month ?? ''];
  months.forEach(({ month, row }, i) => {
    const before = months[Math.max(0, i - 1)];
    const gap = monthsBetween(before.month, month) - 1;
    if (gap < 1 || before.month < first || month > last) return;
    // Rows whose month could not be read have been refused already.
    const between = ({ number }: Row): boolean =>
      (number - row.number) * (number - before.row.number) < 0;
    if (hadProblems && unread.filter(between).length === gap) return;
    const [from, to] = [addMonths(before.month, 1), addMonths(month, -1)];
    const missing = gap === 1 ? `Month ${from} is` : `Months ${from} to ${to} are`;
    const finding = sheet.finding(
      { row, column },
      `${missing} missing inside the price series. Add a row for every month.`,
    );
    for (const { quotes, faults } of series) {
      const quoted = [...quotes.keys()];
      if (!(quoted[0] < from && quoted[quoted.length - 1] > to)) continue;
      for (const absent of monthRange(from, to)) faults.set(absent, finding);
    }
  });
}

/** Hands on a series' faults under the name that it is stored by. */
export function recordFaults(
  sheet: SheetReader,
  series: string,
  faults: ReadonlyMap<Month, Finding>,
): void {
  for (const [month, finding] of faults) sheet.faults.push({ series, month, finding });
}
