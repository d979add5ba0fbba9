import type { DatasetKind, Flag, InputRow, SeriesFault } from '../dataset';
import type { Series } from '../tables/series';
import type { Place, SheetReader } from '../tables/sheet-reader';

/** A checked row and the cell that it came from. */
export interface Entry<Row extends InputRow = InputRow> {
  readonly row: Row;
  /** Identifies the row within its file. A repeat is dropped if equal, and refused if not. */
  readonly key: readonly (string | number)[];
  readonly place: Place;
  /** The cell of a second figure in the row: a ladder's short side, or risk-weighted assets. */
  readonly second?: Place;
}

/** A sheet for `tailwatch template`. */
export interface Template {
  /** The workbook, without `.xlsx`. Kinds that name the same one share it. */
  readonly workbook: string;
  readonly sheet: string;
  /** Headings and labels. */
  readonly rows: readonly (readonly (string | number | null)[])[];
  /** Sentences on how to fill it in. They go on a sheet of their own. */
  readonly guide: readonly string[];
}

/** One layout of a table that people send. A kind of dataset may have several. */
export interface InputKind<Row extends InputRow = InputRow> {
  readonly dataset: DatasetKind<Row>;
  /**
   * The rows of a sheet, or `undefined` when the sheet is not of this kind. Recognise generously
   * and read strictly: a table that no kind recognises is only noted, never refused.
   */
  read(sheet: SheetReader): Entry<Row>[] | undefined;
  readonly template?: Template;
}

/** The series of a table of market data. */
export interface History {
  readonly daily: boolean;
  /** The kind that messages name if the table turns out to have no series. */
  readonly takenFor: DatasetKind;
  readonly series: readonly Series[];
}

/** One layout of market data. A table may mix prices, FX rates and yields: a dataset for each. */
export interface MarketLayout {
  /** `undefined` when the sheet does not have this layout. */
  readHistory(sheet: SheetReader): History | undefined;
  readonly template?: Template;
}

/** What one sheet holds of one kind. */
export interface Reading {
  readonly dataset: DatasetKind;
  /** An array, or a lazy list: a long daily history makes each entry only when it is visited. */
  readonly entries: { readonly length: number; forEach(visit: (entry: Entry) => void): void };
  /** No two entries have the same key. */
  readonly distinct?: boolean;
  readonly flags?: readonly Flag[];
  readonly faults?: readonly SeriesFault[];
}
