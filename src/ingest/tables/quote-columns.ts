import { groupBy } from '../../engine/numerics/group-by';
import { marketOf } from '../cells/factor';
import { isRemark, isSummaryLabel, legible } from '../cells/label';
import { isMissing } from '../cells/number';
import { bestQuotes, showsSplits } from '../cells/quote-field';
import { type Row, textOf } from '../grid/sheet';
import { unitColumnsOf, unitsOfRow } from './column-units';
import { type DateColumns, dateIn, isDateHeading } from './date-columns';
import { currencyColumn, isHeadingOf } from './plain-table';
import { groupRows, isCodeHeading, minorUnitsIn } from './quote-list';
import type { SheetReader } from './sheet-reader';
import type { ColumnHeading, StackedHeader } from './stacked-header';
import {
  isAside,
  isFootnote,
  isNumberHeading,
  isRowNumbering,
  refuseCutOff,
  refuseUnreadColumns,
} from './table-edges';
import type { WrittenSeries } from './written-series';

/** The rows of figures below a download's header. */
export function quoteRows(
  sheet: SheetReader,
  dates: DateColumns,
  header: StackedHeader,
  main: Row,
): Row[] {
  const [dateAt] = dates.columns;
  const width = main.cells.length;
  const columns = Array.from({ length: width }, (_, at) => at).filter((at) => at !== dateAt);
  return sheet.rowsBelow(main).filter((row) => {
    if (header.rows.includes(row)) return false;
    const figures = row.cells.some((_, at) => at !== dateAt && sheet.holdsFigure(row, at));
    if (dateIn(sheet, row.cells[dateAt])) return figures || !dates.daily;
    return (
      figures &&
      !isAside(row, main) &&
      !isSummaryLabel(textOf(row.cells[dateAt])) &&
      !isFootnote(sheet, row, columns)
    );
  });
}

/** The series of a wide table, with one or more columns for each; `undefined` for any other table. */
export function findQuoteColumns(
  sheet: SheetReader,
  dates: DateColumns,
  header: StackedHeader,
  main: Row,
  body: readonly Row[],
): { series: WrittenSeries[]; hasFields: boolean; refuseFaults: () => void } | undefined {
  const width = Math.max(
    ...[...header.rows, ...body.slice(0, 100)].map(({ cells }) => cells.length),
  );
  const headingAt = (column: number): string => textOf(main.cells[column]);
  const candidates = Array.from({ length: width }, (_, column) => column).filter(
    (column) =>
      !dates.columns.includes(column) &&
      !isDateHeading(main.cells[column]) &&
      !isRemark(headingAt(column)) &&
      !isNumberHeading(headingAt(column)) &&
      !isRowNumbering(body, column),
  );
  const labels = candidates.filter(
    (column) =>
      body.length > 0 &&
      body.every(
        ({ cells }) => /\p{L}/u.test(textOf(cells[column])) && !isMissing(cells[column]),
      ) &&
      !body.some((row) => sheet.holdsFigure(row, column)),
  );
  const isUsed = (column: number): boolean =>
    !labels.includes(column) &&
    (main.cells[column] !== undefined || body.some((row) => sheet.holdsFigure(row, column)));
  const blocks = blocksOf(dates.columns, candidates.filter(isUsed));
  const headings = [...blocks].map(([dateColumn, columns]) => ({
    dateColumn,
    all: header.headingsOf(columns, dateColumn),
  }));
  const hasFields = headings.some(({ all }) => bestQuotes(all).length > 0);
  // A column of text may tell rows of one date apart (buying and selling rates, say), and that
  // would be lost.
  if (labels.length > 0 && !hasFields) return undefined;

  const currencyColumns = labels.filter((column) =>
    isHeadingOf('currency', currencyColumn, headingAt(column)),
  );
  const unitColumns = unitColumnsOf(main);
  const ofRows = groupRows(body, [...currencyColumns, ...unitColumns]).flatMap(([row]) => [
    ...minorUnitsIn(row, currencyColumns),
    ...unitsOfRow(row, unitColumns).map((stated) => ({ ...stated, general: false })),
  ]);
  const taken = headings.flatMap(({ dateColumn, all }) => {
    const rows =
      blocks.size > 1
        ? body.filter(({ cells }) => all.some(({ column }) => !isMissing(cells[column])))
        : body;
    return closes(all).map((heading) => ({ heading, dateColumn, rows, all }));
  });
  const refuseFaults = (): void => {
    const headed = headings
      .flatMap(({ all }) => all)
      .filter(({ names, field }) => field ?? names.length > 0);
    const unheaded = candidates.filter((column) => !headed.some((one) => one.column === column));
    const read = Array.from({ length: width }, (_, at) => at).filter(
      (at) => !unheaded.includes(at),
    );
    refuseUnreadColumns(sheet, main, body, new Set(read), () => {});
    refuseCutOff(sheet, main, body);
    const passed = headed.filter((one) => !taken.some(({ heading }) => heading === one));
    header.use(headed);
    sheet.pass(body, [...dates.columns, ...passed.map(({ column }) => column)]);
    sheet.use(body, currencyColumns);
    sheet.useHeadings(main, currencyColumns);
    if (passed.length > 0) {
      const names = [
        ...new Set(
          passed.map(({ column, fieldAt }) => textOf((fieldAt?.row ?? main).cells[column])),
        ),
      ];
      sheet.note(
        passed[0].fieldAt ?? null,
        `Only closing prices are read, and not ${legible(names.filter(Boolean).join(', '), 200)}.`,
      );
    }
    for (const { heading, rows } of taken) refuseCodes(sheet, heading, rows);
  };
  const series = taken.map(({ heading, dateColumn, rows, all }) => ({
    adjustments: all.filter(
      ({ field, names }) => showsSplits(field) && names[0]?.text === heading.names[0]?.text,
    ),
    names: heading.names,
    heading: heading.names[0] ?? heading.fieldAt,
    column: heading.column,
    rows,
    dateColumn,
    multiplier: header.multiplierOf(heading),
    // A getter, because reading the units may refuse a heading, which must wait until this layout
    // is chosen.
    get units() {
      return [...header.unitsOf(heading), ...ofRows];
    },
  }));
  return { series, hasFields, refuseFaults };
}

/** The columns of figures that belong to each column of dates. */
function blocksOf(
  dateColumns: readonly number[],
  columns: readonly number[],
): Map<number, number[]> {
  // Two columns of dates with no figures between them date the same figures.
  const leading = dateColumns.filter(
    (at, i) => i === 0 || columns.some((column) => column > dateColumns[i - 1] && column < at),
  );
  const datesFollow =
    columns[0] < leading[0] && columns[columns.length - 1] < leading[leading.length - 1];
  return groupBy(columns, (column) =>
    datesFollow
      ? leading.find((at) => at > column)!
      : (leading.findLast((at) => at < column) ?? leading[0]),
  );
}

/** Each series' closing prices. A column with a name and no field, such as `AAPL`, holds those. */
function closes(headings: readonly ColumnHeading[]): ColumnHeading[] {
  const bySeries = groupBy(
    headings.filter(({ field }) => field),
    ({ names }) => names[0]?.text,
  );
  const best = new Set([...bySeries.values()].flatMap(bestQuotes));
  return headings.filter((heading) =>
    heading.field ? best.has(heading) : heading.names.length > 0,
  );
}

/** Refuses a column of a share's code, such as 2330, which would otherwise be read as prices. */
function refuseCodes(
  sheet: SheetReader,
  { names, field, column }: ColumnHeading,
  rows: readonly Row[],
): void {
  const [name] = names;
  if (field || marketOf(name.text)) return;
  if (!rows.every(({ cells }) => /^\d{4,6}$/.test(textOf(cells[column])))) return;
  if (isCodeHeading(name.text) || (rows.length > 2 && groupRows(rows, [column]).length === 1)) {
    sheet.refuse(
      name,
      'holds codes, not prices',
      'Head it "code", and the column of prices "close".',
    );
  }
}
