import type { InputTable, Row } from '../db/rows';
import type { Month } from '../engine/calendar/month';
import type { Source } from '../settings/sections/sources';
import type { Finding } from './findings';
import type { Layout } from './unread/layout';

/**
 * One checked value. Keys are the columns of the kind's table. A row with a `month` is hidden from
 * runs of earlier months.
 */
export interface InputRow {
  readonly month?: Month | null;
  readonly day?: string;
}

/** What the database and the stages know of a kind of input. */
export interface DatasetKind<R extends InputRow = InputRow> {
  /** Also the name of its table in schema `store`. */
  readonly name: InputTable;
  /** What a person calls it, such as `FX rates`. */
  readonly title: string;
  /**
   * A time series (prices), the positions of one month (exposures), or figures that hold until a
   * newer file replaces them (own funds).
   */
  readonly span: 'history' | 'snapshot' | 'until-replaced';
  /** What a newer file replaces: each bank, each series or each day's value that it has, or the whole file. */
  readonly merge: 'bank' | 'series' | 'day' | 'file';
  /** The columns that add up over banks. */
  readonly amounts?: readonly string[];
  /** The factor, currency or bank that a row belongs to. */
  seriesOf(row: R): string;
}

/** Something that loads but deserves a second look. */
export type Flag = Row<'data_quality'>;

/** Where a figure stands in its file, such as `sheet FX, C57`, and what the cell holds. */
export interface TypedCell {
  readonly cell: string;
  /** As it was typed, before any unit or exchange rate was applied. Empty for an empty cell. */
  readonly typed: string;
}

/** All the rows of one kind that a file holds. */
export interface Dataset<R extends InputRow = InputRow> {
  readonly kind: DatasetKind<R>;
  readonly rows: readonly R[];
  /** The cell that each row came from. Daily kinds have none. */
  readonly cells?: readonly TypedCell[];
  /** The cell of each row's second figure, in the kinds that have one. See `Entry.second`. */
  readonly secondCells?: readonly (TypedCell | undefined)[];
  /** Raised while reading, and shown by each run that uses the flagged series or bank. */
  readonly flags?: readonly Flag[];
}

/** A value of a monthly price or yield table that is missing or unreadable, and was left out. */
export interface SeriesFault {
  readonly kind: DatasetKind;
  readonly series: string;
  readonly month: Month;
  readonly finding: Finding;
}

/** A file that was read without a problem. */
export interface InputFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** The file says of itself that its figures are made up. */
  readonly madeUp: boolean;
  readonly datasets: readonly Dataset[];
  /** `faultsThatMatter` decides which of these are reason to refuse the file. */
  readonly faults?: readonly SeriesFault[];
  /** The rules of the setting `sources` that were used, kept to read the file the same way again. */
  readonly sources?: readonly Source[];
  readonly layout?: Layout;
}

/** The price classes' tables have the same columns. */
export type PriceRow = Row<'fx_prices'>;
export type YieldRow = Row<'yields'>;
export type ExposureRow = Row<'fx_exposures'>;
export type LadderRow = Row<'rate_exposures'>;
export type HeldRow = ExposureRow | LadderRow;
export type BookPositionRow = Row<'book_positions'>;
export type DailyPriceRow = Row<'daily_prices'>;
export type DailyYieldRow = Row<'daily_yields'>;
export type LoanBalanceRow = Row<'loan_balances'>;
export type ReferenceRateRow = Row<'reference_rates'>;
/** The month is absent when the file names none. */
export type OwnFundsRow = Omit<Row<'own_funds'>, 'month'> & InputRow;
export type ReportedVarRow = Row<'reported_var'>;
export type RegisterRow = Row<'bank_register'> & { readonly month?: undefined };
export type UserScenarioRow = Row<'user_scenarios'> & { readonly month?: undefined };

/** The rows of one kind, as a list for each file that has any. */
export function rowsByFile<R extends InputRow>(
  files: readonly InputFile[],
  kind: DatasetKind<R>,
): (readonly R[])[] {
  return files.flatMap(({ datasets }) =>
    datasets.flatMap((dataset) => (dataset.kind === kind ? [dataset.rows as R[]] : [])),
  );
}

export function latestMonth(rows: readonly InputRow[]): Month | undefined {
  return [...new Set(rows.flatMap(({ month }) => month ?? []))].sort().at(-1);
}

export function factorOf(row: PriceRow | YieldRow | HeldRow): string {
  return 'factor' in row ? row.factor : row.currency;
}

export function priceOrYield(row: PriceRow | YieldRow): number {
  return 'price' in row ? row.price : row.rate;
}
