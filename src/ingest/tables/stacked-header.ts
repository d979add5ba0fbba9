import { labelOf } from '../cells/label';
import { type Field, fieldOf, isQuote, splitField } from '../cells/quote-field';
import { unitOf } from '../cells/unit';
import { filledColumns, type Row, textOf } from '../grid/sheet';
import { unitsInHeading, unitsInRows } from './column-units';
import { type DateColumns, isDateHeading } from './date-columns';
import { isCodeHeading, minorUnitsIn } from './quote-list';
import type { Place, SheetReader } from './sheet-reader';
import { isUnitLabel, type StatedUnit } from './stated-units';
import type { WrittenName } from './written-series';

/** What the rows above a column say of it. */
export interface ColumnHeading {
  readonly column: number;
  readonly names: readonly WrittenName[];
  readonly field?: Field;
  /** The cell that names the field. */
  readonly fieldAt?: Place;
}

type Role = 'code' | 'name' | 'currency' | 'unit' | 'multiplier' | 'aside' | 'heading';

const ROLES: readonly (readonly [Role, RegExp])[] = [
  ['code', /^(uniqueidentifier|securities|mnemonic)$/],
  ['name', /^(name|(series)?description|名稱|簡稱)$/],
  ['currency', /^(currency|curr|ccy|crncy|幣別)$/],
  ['multiplier', /^(multiplier|乘數)$/],
  [
    'aside',
    /^((start|end)(date)?|periodicity|frequency|sources?|notes?|type|datatype|exchange|country|market|資料來源|頻率|國家|市場|交易所)$/,
  ],
];

/** The rows above a download's figures: codes, names, fields such as `Close`, currencies and units. */
export class StackedHeader {
  readonly rows: readonly Row[];
  /** The row that a person would call the header. */
  readonly main: Row | undefined;
  private readonly roles: ReadonlyMap<Row, Role>;

  constructor(
    private readonly sheet: SheetReader,
    private readonly dates: DateColumns,
  ) {
    const above = sheet.rowsAbove(dates.first);
    this.roles = new Map(above.map((row) => [row, this.roleOf(row)]));
    const headings = above.filter((row) => this.roles.get(row) === 'heading');
    const headed = headings.findLast((row) => isDateHeading(row.cells[dates.columns[0]]));
    // A row of figures above the first readable date is data with a bad date, and no part of the
    // header, if it is below the dates' heading or, with no such heading, below a header at least
    // as wide.
    const isMisdated = (row: Row): boolean =>
      this.beside(row).some((column) => sheet.holdsFigure(row, column)) &&
      (headed
        ? row.number > headed.number
        : row.cells[dates.columns[0]] !== undefined &&
          !/[:：]$/.test(textOf(row.cells[dates.columns[0]])) &&
          headings.some(
            (other) =>
              other.number < row.number && this.beside(other).length >= this.beside(row).length,
          ));
    this.rows = above.filter((row) => !headings.includes(row) || !isMisdated(row));
    const filled = (role: Role): Row[] =>
      this.withRole(role).filter((row) => this.beside(row).length > 0);
    const [code, name] = [filled('code').at(-1), filled('name').at(-1)];
    this.main =
      filled('heading').find((row) => row === headed) ?? code ?? filled('heading').at(-1) ?? name;
  }

  /** The headings of the columns that share one column of dates. */
  headingsOf(columns: readonly number[], dateColumn: number): ColumnHeading[] {
    const { main } = this;
    const isTitle = (row: Row): boolean =>
      row !== main &&
      !!row.cells[dateColumn] &&
      !row.cells.some((cell, at) => at !== dateColumn && fieldOf(textOf(cell))) &&
      this.beside(row).length < columns.length &&
      this.dates.columns.length === 1;
    const others = this.withRole('heading')
      .filter((row) => !isTitle(row))
      .reverse();
    const rows = [
      ...new Set([main!, ...this.withRole('code'), ...this.withRole('name'), ...others]),
    ];
    const fields = new Map(rows.map((row) => [row, this.fieldsIn(row, columns)]));
    const headings: ColumnHeading[] = [];
    for (const column of columns) {
      const left = headings.at(-1);
      const fieldRow = rows.find((row) => fields.get(row)?.get(column)?.field);
      let names = rows.flatMap((row): WrittenName[] => {
        const inFields = fields.get(row)?.get(column);
        const text = inFields ? inFields.name : textOf(row.cells[column]);
        return text ? [{ row, column, text }] : [];
      });
      // A column with a field and no name takes the name on its left, as under a merged cell, or
      // else the one above the dates, where Bloomberg puts it.
      if (names.length === 0 && fieldRow)
        names = [...(left?.field ? left.names : this.namesAbove(dateColumn))];
      const merged = !fieldRow && left?.fieldAt && !left.fieldAt.row.cells[column];
      const own = fieldRow && {
        field: fields.get(fieldRow)?.get(column)?.field,
        fieldAt: { row: fieldRow, column },
      };
      const hasText = rows.some((row) => row.cells[column]);
      headings.push({
        ...(merged && hasText ? left : own),
        column,
        names: hasText || columns.length > 1 ? names : this.namesAbove(dateColumn),
      });
    }
    return headings;
  }

  unitsOf({ column, fieldAt }: ColumnHeading): StatedUnit[] {
    const between = this.rows.filter(({ number }) => number > (this.main?.number ?? 0));
    const isField = (remark: string): boolean => fieldOf(remark) !== undefined;
    return [
      ...(fieldAt ? unitsInHeading(this.sheet, fieldAt, isField) : []),
      ...unitsInRows(
        [
          ...new Set([
            ...this.withRole('unit'),
            ...between.filter((row) => this.roles.get(row) === 'heading'),
          ]),
        ],
        column,
      ),
      ...this.withRole('currency').flatMap((row) =>
        minorUnitsIn(row, [this.nearestFilled(row, column)]),
      ),
    ];
  }

  /** Marks the cells that these columns' headings were read from. A second name or a title is left. */
  use(headings: readonly ColumnHeading[]): void {
    const { sheet, main } = this;
    sheet.useHeadings(main!, this.dates.columns);
    for (const { names, fieldAt } of headings) {
      const codes = names.filter(({ row, column }, i) => i === 0 || sheet.holdsFigure(row, column));
      for (const { row, column } of fieldAt ? [...codes, fieldAt] : codes)
        sheet.useHeadings(row, [column]);
    }
    const columns = [...this.dates.columns, ...headings.map(({ column }) => column)];
    for (const role of ['code', 'name', 'currency', 'unit', 'multiplier'] as const)
      for (const row of this.withRole(role)) sheet.useHeadings(row, columns);
  }

  multiplierOf({ column }: ColumnHeading): Place | undefined {
    const [row] = this.withRole('multiplier');
    return row?.cells[column] && { row, column };
  }

  private withRole(role: Role): Row[] {
    return this.rows.filter((row) => this.roles.get(row) === role);
  }

  private beside(row: Row): number[] {
    return filledColumns(row).filter((column) => !this.dates.columns.includes(column));
  }

  /** Where a row has its value for `column`. In a table of one code, a lone value covers them all. */
  private nearestFilled(row: Row, column: number): number {
    const filled = this.beside(row);
    return filled.length === 1 &&
      this.withRole('code').some((code) => this.beside(code).length === 1)
      ? filled[0]
      : column;
  }

  private namesAbove(column: number): WrittenName[] {
    if (this.dates.columns.length === 1) return [];
    return this.withRole('heading')
      .filter((row) => row.cells[column] && !isDateHeading(row.cells[column]))
      .map((row) => ({ row, column, text: textOf(row.cells[column]) }))
      .reverse();
  }

  private roleOf(row: Row): Role {
    const cell = row.cells[this.dates.columns[0]];
    const texts = this.beside(row).map((column) => textOf(row.cells[column]));
    if (isCodeHeading(textOf(cell))) return 'code';
    if (isUnitLabel(textOf(cell))) return 'unit';
    if (labelOf(cell) === 'period' && /^([dwm]|daily|weekly|monthly)$/i.test(texts.join()))
      return 'aside';
    if (!cell && texts.length === 1 && /\b(prices|data|history)\b|資料/i.test(texts[0]))
      return 'aside';
    const labelled = ROLES.find(([, pattern]) => pattern.test(labelOf(cell)))?.[0];
    if (labelled || isDateHeading(cell) || row === this.sheet.rows[0]) return labelled ?? 'heading';
    const units = texts.map(unitOf);
    const areUnits =
      units.length > 0 &&
      units.every(Boolean) &&
      texts.every((text) => text.length > 1 || text === '%' || /\p{sc=Han}/u.test(text));
    return areUnits && units.some((unit) => unit?.kind ?? unit?.scale) ? 'unit' : 'heading';
  }

  /** The field that each cell of a row names. One such as `AAPL.Close` names a series too. */
  private fieldsIn(
    row: Row,
    columns: readonly number[],
  ): Map<number, { field: Field; name?: string }> {
    const { rules } = this.sheet;
    if (this.roles.get(row) !== 'heading') return new Map();
    const texts = columns
      .map((column) => [column, textOf(row.cells[column])] as const)
      .filter(([, text]) => text !== '' && !rules.seriesOfHeading(text));
    const read = (
      fieldIn: (text: string) => { field?: Field; name?: string } | undefined,
    ): Map<number, { field: Field; name?: string }> =>
      new Map(
        texts.flatMap(([column, text]) => {
          const { field, name } = fieldIn(text) ?? {};
          return field ? [[column, { field, name }] as const] : [];
        }),
      );
    const fieldsOf = (found: ReturnType<typeof read>): Field[] =>
      [...found.values()].map(({ field }) => field);
    const [whole, split] = [read((text) => ({ field: fieldOf(text) })), read(splitField)];
    const known = fieldsOf(whole);
    const sessions = new Set(
      texts.flatMap(([at, text]) => (whole.get(at)?.field === 'session' ? text : [])),
    );
    if (known.some(isQuote) || sessions.size > 1) {
      // Beside several known fields, or under a row of names, an unknown heading is another field
      // and not a series.
      const stacked = this.rows.some(
        (other) =>
          other !== row &&
          this.roles.get(other) !== 'aside' &&
          columns.every((column) => other.cells[column]),
      );
      const isOfOneSeries = new Set(known).size > 1 || stacked;
      return isOfOneSeries ? read((text) => ({ field: fieldOf(text) ?? 'other' })) : whole;
    }
    if (fieldsOf(split).some(isQuote) && !fieldsOf(split).every(isQuote)) return split;
    // Alone, a heading such as OPEN or LOW may be a ticker, so only fields such as Volume count.
    return new Map([...whole].filter(([, { field }]) => field === 'other' || field === 'split'));
  }
}
