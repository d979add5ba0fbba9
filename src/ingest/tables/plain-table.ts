import { ALL } from '../../engine/codes';
import { bankHeadings } from '../cells/bank';
import { headingKey, isRemark, labelKey, legible, namesSum } from '../cells/label';
import { filledColumns, type Row, textOf } from '../grid/sheet';
import { columnUnits, unitColumnsOf } from './column-units';
import type { SheetReader } from './sheet-reader';
import type { StatedUnit } from './stated-units';
import { isAside, refuseCutOff, refuseUnreadColumns } from './table-edges';
import { type FoundTable, TableRecord } from './table-record';

export type { TableRecord };

export interface Column {
  /** Other headings for it. Case, spaces and underscores never matter, and a unit may follow in brackets. */
  readonly aliases?: readonly string[];
  readonly optional?: boolean;
}

interface PlainTable<Name extends string> {
  /** Keyed by each column's usual heading. */
  readonly columns: Readonly<Record<Name, Column>>;
  /** The headings that identify the table. It is then refused if it lacks a required column. */
  readonly identifiedBy: readonly NoInfer<Name>[];
  /** Its figures are amounts in thousands, and it may end in a row that adds them up. */
  readonly inThousands?: boolean;
  /** Refuse an unknown column of figures: it may be an optional one, misspelt. */
  readonly closed?: boolean;
  /** Whether the caller reads a column with this heading itself. */
  readonly alsoReads?: (heading: string) => boolean;
  /** A row with nothing but a code in this column is a record, and not a note. */
  readonly sufficient?: NoInfer<Name>;
}

export const monthColumn: Column = {
  aliases: [
    ...['date', 'period', 'yyyymm', 'year month', 'as of'],
    ...['月份', '年月', '月', '日期', '期間', '資料年月', '資料月份', '資料日期'],
  ],
};
export const bankColumn: Column = { aliases: bankHeadings };
export const currencyColumn: Column = { aliases: ['ccy', '幣別', '幣種', '貨幣'] };

const columnKeys = new WeakMap<Column, ReadonlySet<string>>();
const rowHeadings = new WeakMap<Row, readonly (readonly [number, string])[]>();

function keysOf(name: string, column: Column): Pick<Set<string>, 'has'> {
  const aliases = columnKeys.get(column) ?? new Set(column.aliases?.map(labelKey));
  columnKeys.set(column, aliases);
  const own = labelKey(name);
  return { has: (key) => key === own || aliases.has(key) };
}

/** The `headingKey` of each text cell in a row. Cached, since every layout searches the same rows. */
function headingsIn(row: Row): readonly (readonly [number, string])[] {
  const headings =
    rowHeadings.get(row) ??
    row.cells.flatMap((cell, column) =>
      cell?.type === 'text' ? [[column, headingKey(cell.text)] as const] : [],
    );
  rowHeadings.set(row, headings);
  return headings;
}

/** Whether a heading names the column. */
export function isHeadingOf(name: string, column: Column, heading: string): boolean {
  return keysOf(name, column).has(headingKey(heading));
}

/**
 * The records of a table with one header row, or `undefined` when the sheet holds no such table.
 * Titles, notes, empty rows and the order of columns do not matter.
 */
export function readPlainTable<Name extends string>(
  sheet: SheetReader,
  table: PlainTable<Name>,
): TableRecord<Name>[] | undefined {
  const found = findPlainTable(sheet, table);
  return found?.body.map((row) => new TableRecord(sheet, found, row));
}

/** As `readPlainTable`, but gives raw rows and columns. With a faulty header there are no rows. */
export function findPlainTable<Name extends string>(
  sheet: SheetReader,
  table: PlainTable<Name>,
): FoundTable<Name> | undefined {
  const columnsIn = (row: Row, name: Name): number[] => {
    const known = keysOf(name, table.columns[name]);
    return headingsIn(row).flatMap(([column, key]) => (known.has(key) ? [column] : []));
  };
  const header = sheet.topRows.find((row) =>
    table.identifiedBy.every((name) => columnsIn(row, name).length > 0),
  );
  if (header === undefined) return undefined;

  const problemsBefore = sheet.problemCount;
  const columns = new Map<Name, number>();
  for (const name of Object.keys(table.columns) as Name[]) {
    const [column, again] = columnsIn(header, name) as (number | undefined)[];
    if (again !== undefined)
      sheet.refuse({ row: header, column: again }, `is a second column "${name}"`);
    if (column !== undefined) columns.set(name, column);
    else if (!table.columns[name].optional) {
      const place = { row: header, column: header.cells.length };
      sheet.problem(place, `The table has no column "${name}". Add it.`);
    }
  }
  const read = new Set(columns.values());
  sheet.useHeadings(header, read);
  const units = new Map<Name, StatedUnit[]>();
  const unitColumns = unitColumnsOf(header).filter((column) => !read.has(column));
  const measure = table.inThousands ? 'amount' : 'count';
  const found = { header, columns, units, unitColumns, measure } as const;
  if (sheet.problemCount > problemsBefore) return { ...found, body: [] };

  const required = [...columns].filter(([name]) => !table.columns[name].optional);
  /** A row that adds up the table names no bank or position, so it leaves required cells empty. */
  const isTotal = ({ cells }: Row): boolean => {
    const empty = required.filter(([, column]) => !cells[column]).length;
    const [labelled] = (empty > 0 && required.find(([, at]) => namesSum(textOf(cells[at])))) || [];
    return (
      labelled !== undefined && empty >= (labelled === 'month' ? 1 : labelled === 'bank' ? 3 : 2)
    );
  };
  const records = recordRows(
    sheet,
    header,
    [...read],
    table.sufficient && columns.get(table.sufficient),
  );
  const body = table.inThousands ? records.filter((row) => !isTotal(row)) : records;
  for (const [name, column] of columns) {
    const isName = (remark: string): boolean => isHeadingOf(name, table.columns[name], remark);
    units.set(name, columnUnits(sheet, { row: header, column }, body[0], isName));
  }
  for (const name of ['bank', 'currency'] as Name[]) {
    const stated = units.get(name)?.find(({ unit }) => unit?.scale ?? unit?.kind === 'hundredths');
    if (stated && stated.unit?.scale !== 1e3) sheet.refuseUnit(stated, measure);
  }
  refuseUnreadColumns(sheet, header, body, new Set([...read, ...filledColumns(header)]), () => {});
  for (const column of filledColumns(header)) {
    const heading = textOf(header.cells[column]);
    if (read.has(column) || isRemark(heading) || table.alsoReads?.(heading)) continue;
    if (table.closed && body.some((row) => sheet.holdsFigure(row, column))) {
      const remedy = 'Correct the heading, remove the column, or start its heading with "note".';
      sheet.refuse({ row: header, column }, 'is not a column of this table', remedy);
    } else sheet.note({ row: header, column }, `Column "${legible(heading)}" was not read.`);
  }
  refuseCutOff(sheet, header, body);

  return { ...found, body };
}

/** The rows below the header, except repeated headers and notes (a lone text, or `Source: …`). */
export function recordRows(
  sheet: SheetReader,
  header: Row,
  columns: readonly number[],
  sufficient?: number,
): Row[] {
  const hasCode = (row: Row): boolean =>
    sufficient !== undefined && /^[\w-]+$/.test(textOf(row.cells[sufficient]).trim());
  const filled = (row: Row): number =>
    columns.reduce((count, column) => count + (row.cells[column] ? 1 : 0), 0);
  // For speed, look from the right, where the figures usually are.
  const fromRight = columns.toSorted((a, b) => b - a);
  const hasFigure = (row: Row): boolean =>
    fromRight.some((column) => sheet.holdsFigure(row, column));
  return sheet.rowsBelow(header).filter((row) => {
    if (filled(row) > 2 && hasFigure(row)) return true;
    return !isAside(row, header) && (hasFigure(row) || filled(row) > 1 || hasCode(row));
  });
}

/** Reads a record's bank and refuses a total, for tables that list single banks only. */
export function readOneBank(
  record: Pick<TableRecord<'bank'>, 'bank' | 'refuse'>,
): string | undefined {
  const bank = record.bank('bank');
  return bank === ALL ? record.refuse('bank', 'is a total', 'List single banks only.') : bank;
}
