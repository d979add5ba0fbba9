import type { Month } from '../../engine/calendar/month';
import { labelKey, legible, wholeText } from '../cells/label';
import { isMissing } from '../cells/number';
import type { Measure } from '../cells/unit';
import { STATE } from '../grid/cell-states';
import { type Row, textOf } from '../grid/sheet';
import { unitsOfRow } from './column-units';
import type { Place, SheetReader } from './sheet-reader';
import type { StatedUnit } from './stated-units';

/** The rows and columns of a table with one header row. */
export interface FoundTable<Name extends string> {
  readonly header: Row;
  readonly body: readonly Row[];
  readonly columns: ReadonlyMap<Name, number>;
  readonly units: ReadonlyMap<Name, readonly StatedUnit[]>;
  /** Columns that give each row's unit. */
  readonly unitColumns: readonly number[];
  /** The measure that `TableRecord.number` assumes by default. */
  readonly measure: Measure;
}

/**
 * One row of a plain table. Its methods refuse a missing value: ask `has` first if it is optional.
 */
export class TableRecord<Name extends string> {
  constructor(
    readonly sheet: SheetReader,
    readonly table: FoundTable<Name>,
    readonly row: Row,
  ) {}

  /** The cell of a column; for a column that the table lacks, the first empty cell after the row. */
  place(name: Name, currency?: string): Place {
    const { row, table } = this;
    const past = Math.max(table.header.cells.length, row.cells.length);
    const units = [...(table.units.get(name) ?? []), ...unitsOfRow(row, table.unitColumns)];
    const column = table.columns.get(name) ?? past;
    this.sheet.states.set(row, column, STATE.used);
    return { row, column, what: name, units, currency };
  }

  /** The column's heading as written, with any unit in brackets. */
  heading(name: Name): string {
    return textOf(this.table.header.cells[this.table.columns.get(name) ?? -1]);
  }

  has(name: Name): boolean {
    return !isMissing(this.row.cells[this.table.columns.get(name) ?? -1]);
  }

  /** As `has`, but `NA`, `ND` and `NAN` count as given: where a name is required they are tickers. */
  hasName(name: Name): boolean {
    return this.has(name) || isTickerLikeGap(textOf(this.row.cells[this.place(name).column]));
  }

  /** `"x" <reason> (column). <remedy>` */
  refuse(name: Name, reason: string, remedy?: string): undefined {
    return this.sheet.refuse(this.place(name), reason, remedy);
  }

  text(name: Name): string | undefined {
    if (!this.hasName(name)) return this.refuseEmpty(name);
    const place = this.place(name);
    const cell = place.row.cells[place.column];
    if (cell?.type === 'error' || cell?.type === 'uncalculated') {
      return this.refuse(name, 'is a formula with no result');
    }
    const text = this.sheet.accept(place, wholeText(textOf(cell)));
    return text && legible(text, 500);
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

  number(name: Name, measure = this.table.measure, currency?: string): number | undefined {
    if (!this.has(name)) return this.refuseEmpty(name);
    return this.sheet.number(this.place(name, currency), measure);
  }

  /** A column in percent, as a fraction. */
  percent(name: Name): number | undefined {
    return this.has(name) ? this.sheet.percent(this.place(name)) : this.refuseEmpty(name);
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

  private refuseEmpty(name: Name): undefined {
    return this.refuse(name, 'gives no value', 'Enter it.');
  }
}

export function isTickerLikeGap(text: string): boolean {
  return /^(NA|ND|NAN)$/.test(text);
}
