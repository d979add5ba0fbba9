import type { Month } from '../../engine/calendar/month';
import { readBank } from '../cells/bank';
import { type DateOrder, dateOrderOf, readDay, readMonth } from '../cells/calendar';
import { currencyOf, isMinorUnit } from '../cells/factor';
import { legible, quoted, Unreadable } from '../cells/label';
import {
  type DecimalMark,
  decimalMarkOf,
  type Figure,
  fromPercent,
  readFigure,
} from '../cells/number';
import type { Measure } from '../cells/unit';
import type { Finding, Findings } from '../findings';
import { CellStates, STATE } from '../grid/cell-states';
import { columnName, type Row, type Sheet, textOf } from '../grid/sheet';
import { SourceRules } from '../source-rules';
import type { Topic } from '../unread/layout';
import { multiplierFor, type StatedUnit, unitOfCell, unitsInTitles } from './stated-units';

/** A header is looked for among this many rows that are not empty. */
const HEADER_ROWS = 40;
/** Beyond any amount or price, and far below where sums of squares overflow. */
const LARGEST = 1e15;

export const UNIT_REMEDIES: Record<Measure, string> = {
  amount: 'Give amounts in thousands: of NT$, or in a ladder or a position of its own currency.',
  price: 'Give the price of one unit, in its own currency.',
  'price for 100': 'Give the clean price for 100 of face.',
  rate: 'Give rates in percent.',
  'listed shares': 'Give the number of shares.',
  quantity: 'Give the units of the underlying: for contracts, their number times their size.',
  count: 'Remove it.',
};

/** A cell of a sheet. `what` describes it in messages: `JPY/USD, 2019-02`. */
export interface Place {
  readonly row: Row;
  readonly column: number;
  readonly what?: string;
  /** What its heading and its row say of its unit. */
  readonly units?: readonly StatedUnit[];
  /** The currency of an amount or a price, where that is not NT$ throughout the table. */
  readonly currency?: string;
}

export function addressOf({ row, column }: Place): string {
  return row.turned
    ? `${columnName(row.number - 1)}${column + 1}`
    : `${columnName(column)}${row.number}`;
}

/**
 * Reads values from one sheet. A cell that cannot be read is recorded as a problem and gives
 * `undefined`, so that reading goes on and all problems are told at once.
 *
 * Reading a cell marks it as used. A layout marks its headings itself. Whatever is still unmarked
 * at the end is judged by `accountFor`.
 */
export class SheetReader {
  readonly rows: readonly Row[];
  readonly decimalMark: DecimalMark;
  readonly dateOrder: DateOrder;
  readonly states: CellStates;
  /** Cells that were read, but may not mean what they were taken for. */
  readonly doubts: { readonly place: Place; readonly topic: Topic; readonly text?: string }[] = [];
  problemCount = 0;
  /** Why a layout that nearly recognised the sheet did not read it. No other layout is then tried. */
  whyUnread: string | undefined;
  /** Figures that were read, though their cells are hidden or their formulas may be out of date. */
  readonly hiddenFigures: Place[] = [];
  readonly doubtfulFigures: Place[] = [];
  readonly titleUnits: readonly StatedUnit[];
  private readonly refusedUnits = new Set<string>();
  private confinedTo: ((finding: Finding) => void) | undefined;

  constructor(
    readonly sheet: Sheet,
    private readonly problems: Findings,
    private readonly notes: Findings,
    readonly rules = new SourceRules(problems.file),
  ) {
    this.rows = sheet.rows;
    this.states = new CellStates(sheet.rows);
    this.decimalMark = decimalMarkOf(sheet);
    const shown = dateOrderOf(sheet);
    this.dateOrder = shown === 'unknown' ? (rules.dateOrder() ?? shown) : shown;
    this.titleUnits = unitsInTitles(sheet.rows);
  }

  /** The rows that may be a header. */
  get topRows(): readonly Row[] {
    return this.rows.slice(0, HEADER_ROWS);
  }

  rowsAbove(row: Row): Row[] {
    return this.rows.slice(0, this.rows.indexOf(row));
  }

  rowsBelow(row: Row): Row[] {
    return this.rows.slice(this.rows.indexOf(row) + 1);
  }

  /** `sheet FX, C57`, or `C57` in a text file. */
  locationOf(place: Place): string {
    return `${this.sheet.name === null ? '' : `sheet ${this.sheet.name}, `}${addressOf(place)}`;
  }

  useHeadings(row: Row, columns: Iterable<number>): void {
    for (const column of columns) this.states.set(row, column, STATE.heading);
  }

  /** Marks cells that a layout has read by other means than this class's. */
  use(rows: readonly Row[], columns: readonly number[]): void {
    for (const row of rows) for (const column of columns) this.states.set(row, column, STATE.used);
  }

  /** Marks cells that a layout knows and does not need, such as a share's volume. */
  pass(rows: readonly Row[], columns: readonly number[]): void {
    for (const row of rows)
      for (const column of columns) this.states.set(row, column, STATE.harmless);
  }

  /** Refuses the file. */
  problem(place: Place | null, message: string): undefined {
    if (this.confinedTo) return void this.confinedTo(this.finding(place, message));
    this.problemCount++;
    this.problems.add(this.sheet.name, place && addressOf(place), message);
  }

  finding(place: Place | null, message: string): Finding {
    const cell = place && addressOf(place);
    return { file: this.problems.file, sheet: this.sheet.name, cell, message };
  }

  /** Runs `read`, sending its problems to `onFault` instead of refusing the file. */
  confined<Value>(onFault: (finding: Finding) => void, read: () => Value): Value {
    this.confinedTo = onFault;
    const value = read();
    this.confinedTo = undefined;
    return value;
  }

  /** Adds a note, such as that a column was not read. The file still loads. */
  note(place: Place | null, message: string): void {
    this.notes.add(this.sheet.name, place && addressOf(place), message);
  }

  /** Refuses a cell, quoting it: `"n/a" is not a number (JPY/USD, 2019-02). Enter the rate.` */
  refuse(place: Place, reason: string, remedy = ''): undefined {
    const cell = place.row.cells[place.column];
    const subject = textOf(cell) === '' ? (cell ? 'The cell' : 'An empty cell') : quoted(cell);
    const what = place.what === undefined ? '' : ` (${place.what})`;
    return this.problem(place, `${subject} ${reason}${what}. ${remedy}`.trim());
  }

  /** Refuses the unit stated in a cell: once, however many figures it covers. */
  refuseUnit({ row, column }: Place, measure: Measure, of?: Place): undefined {
    const address = addressOf({ row, column });
    if (this.refusedUnits.has(address)) return undefined;
    this.refusedUnits.add(address);
    const cell = row.cells[column];
    const format = cell?.type === 'number' && cell.unit;
    const reason = format
      ? `has a number format that states another unit, "${legible(format)}"`
      : 'states another unit';
    const what = of?.currency && `${addressOf(of)} is in ${of.currency}`;
    const confinedTo = this.confinedTo;
    this.confinedTo = undefined;
    this.refuse({ row, column, what }, reason, UNIT_REMEDIES[measure]);
    this.confinedTo = confinedTo;
  }

  /** Returns the value read, or refuses the cell if it was `Unreadable`. */
  accept<Value>(place: Place, reading: Value | Unreadable): Value | undefined {
    this.states.set(place.row, place.column, STATE.used);
    return reading instanceof Unreadable ? this.refuse(place, reading.reason) : reading;
  }

  /** A number or a percentage. Gives `undefined`, and no problem, where it is marked missing. */
  figure(place: Place): Figure | undefined {
    const { row, column } = place;
    const cell = row.cells[column];
    const figure = this.accept(place, readFigure(cell, this.decimalMark));
    if (figure === undefined) return undefined;
    if (row.hidden || this.sheet.hiddenColumns?.has(column)) this.hiddenFigures.push(place);
    if (cell && 'doubtful' in cell) this.doubtfulFigures.push(place);
    const size = Math.abs(figure.value);
    return size < LARGEST ? figure : this.refuse(place, 'is too large to be true');
  }

  /** As `figure`, with its unit applied. A percentage is refused. */
  number(place: Place, measure: Measure): number | undefined {
    const figure = this.figure(place);
    if (figure?.percent) return this.refuse(place, 'is a percentage, not an amount');
    const isSize = measure === 'amount' || measure === 'quantity' || measure === 'listed shares';
    if (figure?.value && isSize && place.row.cells[place.column]?.merged)
      return this.refuse(
        place,
        'is merged with the row above, and would count twice',
        'Give each row its own amount.',
      );
    return figure && this.converted(figure.value, place, measure);
  }

  /** A column in percent, as a fraction: 1.25, `1.25%` and a percent cell all give 0.0125. */
  percent(place: Place): number | undefined {
    const figure = this.figure(place);
    if (figure === undefined) return undefined;
    const converted = this.converted(figure.value, place, 'rate');
    if (converted === undefined) return undefined;
    if (!figure.percent) return fromPercent(converted);
    const inBasisPoints = Math.abs(converted) < Math.abs(figure.value);
    return inBasisPoints ? this.refuse(place, 'is a percentage among basis points') : figure.value;
  }

  private converted(value: number, place: Place, measure: Measure): number | undefined {
    const { row, column, units = [], currency } = place;
    for (const stated of units) this.states.set(stated.row, stated.column, STATE.harmless);
    const shown = unitOfCell(row.cells[column], measure);
    if (value === 0 || (!shown && units.length + this.titleUnits.length === 0)) return value;
    const stated = [...units, ...(shown ? [{ ...shown, row, column }] : []), ...this.titleUnits];
    const multiplier = multiplierFor(stated, measure, currency);
    if (typeof multiplier !== 'number') return this.refuseUnit(multiplier, measure, place);
    return multiplier === 1 ? value : Number((value * multiplier).toPrecision(15));
  }

  month(place: Place): Month | undefined {
    return this.accept(place, readMonth(place.row.cells[place.column], this.dateOrder));
  }

  /** Written `2023-06-30`. */
  day(place: Place): string | undefined {
    return this.accept(place, readDay(place.row.cells[place.column], this.dateOrder));
  }

  bank(place: Place): string | undefined {
    return this.accept(place, readBank(place.row.cells[place.column]));
  }

  currency(place: Place): string | undefined {
    this.use([place.row], [place.column]);
    const text = textOf(place.row.cells[place.column]);
    if (isMinorUnit(text)) {
      const remedy =
        'Write the whole currency, such as GBP, with amounts and strikes in it, and head a daily price in pence as OIL.L (GBp).';
      return this.refuse(place, 'is a hundredth of a currency, such as pence', remedy);
    }
    return (
      currencyOf(text) ??
      this.refuse(place, 'is an unknown currency', 'Write its ISO code, such as USD.')
    );
  }

  /** Whether a cell holds a number, a date or a failed formula. It records no problem. */
  holdsFigure(row: Row, column: number): boolean {
    const cell = row.cells[column];
    if (cell?.type !== 'text') return cell !== undefined;
    const figure = readFigure(cell, this.decimalMark === 'unknown' ? '.' : this.decimalMark);
    return figure !== undefined && !(figure instanceof Unreadable);
  }
}
