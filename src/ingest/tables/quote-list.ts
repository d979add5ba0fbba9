import { isMinorUnit } from '../cells/factor';
import { headingKey } from '../cells/label';
import { isMissing } from '../cells/number';
import { bestQuotes, fieldOf, showsSplits } from '../cells/quote-field';
import { filledColumns, type Row, textOf } from '../grid/sheet';
import { columnUnits, unitColumnsOf, unitsOfRow } from './column-units';
import type { DateColumns } from './date-columns';
import { currencyColumn, isHeadingOf, recordRows } from './plain-table';
import type { SheetReader } from './sheet-reader';
import type { StatedUnit } from './stated-units';
import { refuseCutOff, refuseUnreadColumns } from './table-edges';
import { isTickerLikeGap } from './table-record';
import type { WrittenSeries } from './written-series';

const CODE =
  /^(series(id|code)?|factor|underlying|symbol|tickers?|ric|isin|security|instrument|pair|key|coid|company|公司|((stock|share|fund|security|index|ts)(id|no|code)|code)|(證券|证券|股票|公司|基金|指數)?代[號碼码]|標的|銘柄コード)$/;
const NAME =
  /^((stock|share|fund|security|index)?name|fund|index|(證券|股票|基金|指數)?(名稱|簡稱))$/;

export function isCodeHeading(heading: string): boolean {
  return CODE.test(headingKey(heading));
}

/** Groups the rows that have the same values in `columns`, in order of first appearance. */
export function groupRows(rows: readonly Row[], columns: readonly number[]): Row[][] {
  interface Branch {
    readonly rows: Row[];
    readonly next: Map<string, Branch>;
  }
  // A tree with a level for each column, to avoid building a joined key for each of a million rows.
  const root: Branch = { rows: [], next: new Map() };
  const groups: Row[][] = [];
  for (const row of rows) {
    let branch = root;
    for (const column of columns) {
      const cell = row.cells[column];
      const key = cell?.type === 'number' ? `${cell.value}${cell.unit ?? ''}` : textOf(cell);
      let next = branch.next.get(key);
      if (next === undefined) branch.next.set(key, (next = { rows: [], next: new Map() }));
      branch = next;
    }
    if (branch.rows.push(row) === 1) groups.push(branch.rows);
  }
  return groups;
}

/** A price's currency matters only where it is a hundredth of one, such as pence. */
export function minorUnitsIn(row: Row, columns: readonly number[]): StatedUnit[] {
  return columns
    .filter(
      (column) =>
        isMinorUnit(textOf(row.cells[column])) || /pence|便士/i.test(textOf(row.cells[column])),
    )
    .map((column) => ({ unit: { kind: 'hundredths' }, row, column }));
}

/** The series of a long table, such as `date, code, close`; `undefined` for any other table. */
export function findQuoteList(sheet: SheetReader, dates: DateColumns): WrittenSeries[] | undefined {
  for (const header of sheet.rowsAbove(dates.first).reverse()) {
    const headed = (test: (heading: string) => boolean): number[] =>
      filledColumns(header).filter(
        (column) => column !== dates.columns[0] && test(textOf(header.cells[column])),
      );
    const labelled = (column: number): boolean => !sheet.holdsFigure(dates.first, column);
    const codeAt =
      headed(isCodeHeading).at(0) ?? headed((text) => NAME.test(headingKey(text))).find(labelled);
    const fields = headed(Boolean).map((column) => ({
      column,
      field: fieldOf(textOf(header.cells[column])),
    }));
    const [quote, again] = bestQuotes(fields);
    if (codeAt === undefined || quote === undefined) continue;
    if (again)
      return (
        sheet.refuse({ row: header, column: again.column }, 'is a second column of prices') ?? []
      );

    const { column } = quote;
    const [dateColumn] = dates.columns;
    const all = recordRows(sheet, header, [dateColumn, codeAt, column]);
    refuseUnreadColumns(
      sheet,
      header,
      all,
      new Set([dateColumn, ...filledColumns(header)]),
      () => {},
    );
    refuseCutOff(sheet, header, all);
    const fieldColumns = headed((text) => /^(field|attribute|欄位)$/.test(headingKey(text)));
    const body = withoutOtherFields(all, fieldColumns);
    const currencyColumns = headed((text) => isHeadingOf('currency', currencyColumn, text));
    const unitColumns = [
      ...unitColumnsOf(header),
      ...headed((text) => headingKey(text) === 'multiplier'),
    ];
    const units = columnUnits(
      sheet,
      { row: header, column },
      all[0],
      (remark) => !!fieldOf(remark),
    );
    const keys = [codeAt, ...currencyColumns, ...unitColumns];
    const spare = [
      ...fields.flatMap((one) => (one.field ? one.column : [])),
      ...headed((text) => NAME.test(headingKey(text))),
    ];
    sheet.useHeadings(header, [dateColumn, ...keys, ...fieldColumns, ...spare]);
    sheet.use(all, [...keys, ...fieldColumns]);
    sheet.pass(all, [dateColumn, ...spare]);
    const adjustments = fields.filter(({ field }) => showsSplits(field));
    return groupRows(body, keys).flatMap((rows) => {
      const [row] = rows;
      const cell = row.cells[codeAt];
      const heading = { row, column: codeAt, text: textOf(cell) };
      if (
        cell?.type === 'error' ||
        heading.text === '' ||
        (isMissing(cell) && !isTickerLikeGap(heading.text))
      ) {
        return sheet.refuse({ ...heading, what: 'series' }, 'gives no value', 'Enter it.') ?? [];
      }
      const ofRow = unitsOfRow(row, unitColumns).map((stated) => ({ ...stated, general: false }));
      const stated = [...units, ...ofRow, ...minorUnitsIn(row, currencyColumns)];
      return [{ names: [heading], heading, column, rows, dateColumn, units: stated, adjustments }];
    });
  }
  return undefined;
}

/** If a column `field` says what each row is (open, high, close…), keeps only the closing prices. */
function withoutOtherFields(
  rows: readonly Row[],
  [column]: readonly (number | undefined)[],
): readonly Row[] {
  if (column === undefined) return rows;
  const fields = groupRows(rows, [column]).map(([row]) => textOf(row.cells[column]));
  const best = bestQuotes(fields.map((text) => ({ text, field: fieldOf(text) })));
  return rows.filter((row) => best.some(({ text }) => text === textOf(row.cells[column])));
}
