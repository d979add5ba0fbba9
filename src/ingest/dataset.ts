import type { Month } from '../engine/calendar/month';

/**
 * One checked value. Keys are the columns of the kind's table. A row with a `month` is hidden from
 * runs of earlier months.
 */
export interface InputRow {
  readonly month?: Month;
}

/** What the database and the pipeline know of a kind of input. */
export interface DatasetKind<Row extends InputRow = InputRow> {
  /** Also the name of its table in schema `store`. */
  readonly name: string;
  /** What a person calls it, such as `FX rates`. */
  readonly title: string;
  /**
   * How a run chooses among versions.
   * - `history`: each series comes whole from one version that reaches the run's month.
   * - `snapshot`: the rows of the run's month, from the newest version. A version with a single
   *   series replaces that series alone.
   * - `standing`: the newest version that does not begin after the run's month.
   */
  readonly span: 'history' | 'snapshot' | 'standing';
  /** The factor, currency or bank that a row belongs to. */
  seriesOf(row: Row): string;
}

/** Something that loads but deserves a second look. */
export interface Flag {
  /** Such as `suspect_jump`. */
  readonly code: string;
  readonly severity: 'warning' | 'note';
  readonly risk_class: string | null;
  readonly bank: string | null;
  readonly factor: string | null;
  readonly month: Month | null;
  readonly message: string;
  readonly message_zh: string;
}

/** All the rows of one kind that a file holds. */
export interface Dataset<Row extends InputRow = InputRow> {
  readonly kind: DatasetKind<Row>;
  readonly rows: readonly Row[];
}

/** A file that was read without a problem. */
export interface InputFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** The file says of itself that its figures are made up. */
  readonly madeUp: boolean;
  readonly datasets: readonly Dataset[];
}

export interface PriceRow {
  readonly month: Month;
  readonly factor: string;
  /** Month-end level: NT$ for one unit of a currency, or index points. */
  readonly price: number;
}

export interface YieldRow {
  readonly month: Month;
  readonly currency: string;
  readonly tenor_years: number;
  /** A fraction a year, as observed. A gap has no row. */
  readonly rate: number;
}

export interface ExposureRow {
  readonly month: Month;
  /** `ALL` is the system's total as reported; it is absent when the file has none. */
  readonly bank: string;
  readonly factor: string;
  /** NT$ thousands; negative when short. */
  readonly amount: number;
}

export interface LadderRow {
  readonly month: Month;
  /** `ALL` is the system's total as reported; it is absent when the file has none. */
  readonly bank: string;
  readonly currency: string;
  /** Basel maturity band, 1 to 15. */
  readonly band: number;
  /** Thousands of `currency`, as are the next two. */
  readonly long: number;
  readonly short: number;
  readonly reported_net: number | null;
}
