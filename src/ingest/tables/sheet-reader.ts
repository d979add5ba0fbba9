import type { Month } from '../../engine/calendar/month';
import { readBank } from '../cells/bank';
import { type DateOrder, dateOrderOf, readDay, readMonth } from '../cells/calendar';
import { currencyOf } from '../cells/factor';
import { quoted, Unreadable } from '../cells/label';
import {
  type DecimalMark,
  decimalMarkOf,
  type Figure,
  fromPercent,
  readFigure,
} from '../cells/number';
import type { SeriesFault } from '../dataset';
import type { Finding, Findings } from '../findings';
import { columnName, type Row, type Sheet, textOf } from '../grid/sheet';

/** A header is looked for among this many rows that are not empty. */
const HEADER_ROWS = 40;
/** Beyond any amount or price, and far below where sums of squares overflow. */
const LARGEST = 1e15;

/** A cell of a sheet, and what it is to the reader of a message: `JPY/USD, 2019-02`. */
export interface Place {
  readonly row: Row;
  readonly column: number;
  readonly what?: string;
}

export function addressOf({ row, column }: Place): string {
  return `${columnName(column)}${row.number}`;
}

/**
 * Reads values from one sheet. A cell that cannot be read is recorded as a problem and gives
 * `undefined`, so that reading goes on and all problems are told at once.
 */
export class SheetReader {
  readonly rows: readonly Row[];
  readonly decimalMark: DecimalMark;
  readonly dateOrder: DateOrder;
  problemCount = 0;
  /** Values that were left out of their series. */
  readonly faults: Omit<SeriesFault, 'kind'>[] = [];
  private confinedTo: ((finding: Finding) => void) | undefined;

  constructor(
    readonly sheet: Sheet,
    private readonly problems: Findings,
    private readonly notes: Findings,
  ) {
    this.rows = sheet.rows;
    this.decimalMark = decimalMarkOf(sheet);
    this.dateOrder = dateOrderOf(sheet);
  }

  /** The rows that may be a header. */
  get topRows(): readonly Row[] {
    return this.rows.slice(0, HEADER_ROWS);
  }

  rowsAbove(row: Row): Row[] {
    return this.rows.filter(({ number }) => number < row.number);
  }

  rowsBelow(row: Row): Row[] {
    return this.rows.filter(({ number }) => number > row.number);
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

  /** Reads one value of a series. Its problems go to `onFault`, and do not refuse the file. */
  confined<Value>(onFault: (finding: Finding) => void, read: () => Value): Value {
    this.confinedTo = onFault;
    const value = read();
    this.confinedTo = undefined;
    return value;
  }

  /** Tells of something left unread. The file still loads. */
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

  /** The value of a cell reader, or its reason as a problem. */
  accept<Value>(place: Place, reading: Value | Unreadable): Value | undefined {
    return reading instanceof Unreadable ? this.refuse(place, reading.reason) : reading;
  }

  /** A number or a percentage. Gives `undefined`, and no problem, where it is marked missing. */
  figure(place: Place): Figure | undefined {
    const figure = this.accept(place, readFigure(place.row.cells[place.column], this.decimalMark));
    if (figure === undefined) return undefined;
    const size = Math.abs(figure.value);
    return size < LARGEST ? figure : this.refuse(place, 'is too large to be true');
  }

  /** As `figure`, but a percentage is refused. */
  number(place: Place): number | undefined {
    const figure = this.figure(place);
    return figure?.percent ? this.refuse(place, 'is a percentage, not an amount') : figure?.value;
  }

  /** A column in percent, as a fraction: 1.25, `1.25%` and a percent cell all give 0.0125. */
  percent(place: Place): number | undefined {
    const figure = this.figure(place);
    return figure && (figure.percent ? figure.value : fromPercent(figure.value));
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
    return (
      currencyOf(textOf(place.row.cells[place.column])) ??
      this.refuse(place, 'is an unknown currency', 'Write its ISO code, such as USD.')
    );
  }

  /** Whether a cell holds a number, or should: it records no problem. */
  holdsFigure(row: Row, column: number): boolean {
    const cell = row.cells[column];
    if (cell?.type !== 'text') return cell !== undefined;
    const figure = readFigure(cell, this.decimalMark === 'unknown' ? '.' : this.decimalMark);
    return figure !== undefined && !(figure instanceof Unreadable);
  }
}
