import type { Month } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { bankHeadings } from '../cells/bank';
import { isRemark, labelKey, legible, withoutRemarks } from '../cells/label';
import { isMissing } from '../cells/number';
import { filledColumns, type Row, textOf } from '../grid/sheet';
import type { Place, SheetReader } from './sheet-reader';
import { isAside, refuseCutOff, refuseOtherUnits, refuseUnreadColumns } from './table-edges';

export interface Column {
  /** Other headings for it. Case, spaces, underscores and remarks in brackets never matter. */
  readonly aliases?: readonly string[];
  readonly optional?: boolean;
}

export interface PlainTable<Name extends string> {
  /** By heading. */
  readonly columns: Readonly<Record<Name, Column>>;
  /** A sheet with these headings is taken for the table, and refused if it lacks another. */
  readonly identifiedBy: readonly NoInfer<Name>[];
  /** Refuse a title that states a unit other than thousands. */
  readonly inThousands?: boolean;
  /** Refuse an unknown column of figures: it may be an optional one, misspelt. */
  readonly closed?: boolean;
  /** A code that stands alone in this column is a record, and not a note. */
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

/** One row of a plain table. Each reader refuses a missing value: ask `has` first if it may be. */
export class TableRecord<Name extends string> {
  constructor(
    readonly sheet: SheetReader,
    private readonly header: Row,
    private readonly row: Row,
    private readonly columns: ReadonlyMap<Name, number>,
  ) {}

  /** For a column that the table lacks, the first empty cell after the row. */
  place(name: Name): Place {
    const past = Math.max(this.header.cells.length, this.row.cells.length);
    return { row: this.row, column: this.columns.get(name) ?? past, what: name };
  }

  /** The column's heading as written, with any unit in brackets. */
  heading(name: Name): string {
    return textOf(this.header.cells[this.place(name).column]);
  }

  has(name: Name): boolean {
    return !isMissing(this.row.cells[this.place(name).column]);
  }

  /** `"x" <reason> (column). <remedy>` */
  refuse(name: Name, reason: string, remedy?: string): undefined {
    return this.sheet.refuse(this.place(name), reason, remedy);
  }

  text(name: Name): string | undefined {
    return this.required(name, ({ row, column }) => {
      const cell = row.cells[column];
      const usable = cell?.type !== 'error' && cell?.type !== 'uncalculated';
      return usable ? legible(textOf(cell), 500) : this.refuse(name, 'is a formula with no result');
    });
  }

  /** The key of `choices` whose name or aliases the cell holds. */
  choice<Key extends string>(name: Name, choices: Record<Key, readonly string[]>): Key | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const keys = Object.keys(choices) as Key[];
    const chosen = keys.find((key) =>
      [key, ...choices[key]].map(labelKey).includes(labelKey(text)),
    );
    return chosen ?? this.refuse(name, `is not one of ${keys.join(', ')}`);
  }

  number(name: Name): number | undefined {
    return this.required(name, (place) => this.sheet.number(place));
  }

  /** A column in percent, as a fraction. */
  percent(name: Name): number | undefined {
    return this.required(name, (place) => this.sheet.percent(place));
  }

  month(name: Name): Month | undefined {
    return this.sheet.month(this.place(name));
  }

  /** Written `2023-06-30`. */
  day(name: Name): string | undefined {
    return this.sheet.day(this.place(name));
  }

  bank(name: Name): string | undefined {
    return this.sheet.bank(this.place(name));
  }

  currency(name: Name): string | undefined {
    return this.sheet.currency(this.place(name));
  }

  private required<Value>(name: Name, read: (place: Place) => Value): Value | undefined {
    return this.has(name)
      ? read(this.place(name))
      : this.refuse(name, 'gives no value', 'Enter it.');
  }
}

const columnKeys = new WeakMap<Column, ReadonlySet<string>>();
const rowHeadings = new WeakMap<Row, readonly (readonly [number, string])[]>();

const headingKey = (heading: string): string => labelKey(withoutRemarks(heading));

function keysOf(name: string, column: Column): Pick<Set<string>, 'has'> {
  const aliases = columnKeys.get(column) ?? new Set(column.aliases?.map(labelKey));
  columnKeys.set(column, aliases);
  const own = labelKey(name);
  return { has: (key) => key === own || aliases.has(key) };
}

/** Every kind of table asks this of the same rows, so it is worked out once. */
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
  if (sheet.problemCount > problemsBefore) return [];

  const read = new Set(columns.values());
  const body = recordRows(
    sheet,
    header,
    [...read],
    table.sufficient && columns.get(table.sufficient),
  );
  refuseUnreadColumns(sheet, header, body, new Set([...read, ...filledColumns(header)]), () => {});
  for (const column of filledColumns(header)) {
    const heading = textOf(header.cells[column]);
    if (read.has(column) || isRemark(heading)) continue;
    if (table.closed && body.some((row) => sheet.holdsFigure(row, column))) {
      const remedy = 'Correct the heading, remove the column, or start its heading with "note".';
      sheet.refuse({ row: header, column }, 'is not a column of this table', remedy);
    } else sheet.note({ row: header, column }, `Column "${legible(heading)}" was not read.`);
  }
  refuseCutOff(sheet, header, body);
  if (table.inThousands) refuseOtherUnits(sheet, body);
  return body.map((row) => new TableRecord(sheet, header, row, columns));
}

/** Every row below the header but notes: a lone text, or a row that begins as a note does. */
function recordRows(
  sheet: SheetReader,
  header: Row,
  columns: readonly number[],
  sufficient?: number,
): Row[] {
  const hasCode = (row: Row): boolean =>
    sufficient !== undefined && /^[\w-]+$/.test(textOf(row.cells[sufficient]).trim());
  const filled = (row: Row): number => columns.filter((column) => row.cells[column]).length;
  const hasFigure = (row: Row): boolean => columns.some((column) => sheet.holdsFigure(row, column));
  return sheet.rowsBelow(header).filter((row) => {
    if (hasFigure(row) && filled(row) > 2) return true;
    return !isAside(row, header) && (hasFigure(row) || filled(row) > 1 || hasCode(row));
  });
}

/** The bank of a table that has no place for the system's total. */
export function readOneBank(
  record: Pick<TableRecord<'bank'>, 'bank' | 'refuse'>,
): string | undefined {
  const bank = record.bank('bank');
  return bank === ALL ? record.refuse('bank', 'is a total', 'List single banks only.') : bank;
}
