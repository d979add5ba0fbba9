import type { Month } from '../engine/calendar/month';
import type { DatasetKind, InputRow } from '../ingest/dataset';
import type { RunSettings } from '../settings/settings';

/** A table of results in schema `store`. The keys of `Row` are its columns. */
export interface ResultTable<Row> {
  readonly name: string;
  /** The rows, addressed to this table, for `TaskResult.tables`. */
  with(rows: readonly Row[]): TableRows;
}

export interface TableRows {
  readonly table: string;
  readonly rows: readonly unknown[];
}

export function resultTable<Row>(name: string): ResultTable<Row> {
  return { name, with: (rows) => ({ table: name, rows }) };
}

/** Names one task of a run, such as estimating `fx/JPY`. */
export interface TaskName {
  readonly stage: string;
  /** `fx/JPY` for a factor, `fx/ALL` for a class, `ALL` for the month as a whole. */
  readonly subject: string;
}

export interface PlannedTask {
  readonly subject: string;
  /** The tasks whose results it reads. It is blocked when one of them fails. */
  readonly needs: readonly TaskName[];
}

/** What a run is made of. It is fixed when the run is created. */
export interface RunInputs {
  readonly month: Month;
  readonly settings: RunSettings;
  /** The run's rows of a kind, in file order, none after its month. Empty when it has none. */
  input<Row extends InputRow>(kind: DatasetKind<Row>): readonly Row[];
}

/** A run with the results that its tasks have stored. */
export interface StoredRun extends RunInputs {
  /** Every task planned for the run. */
  readonly tasks: readonly TaskName[];
  /** The `output` of a finished task of `stage`. */
  output<Output>(stage: Stage<unknown, Output>, subject: string): Promise<Output>;
  /** The rows that these finished tasks wrote to a table, in the order written. */
  rows<Row>(table: ResultTable<Row>, tasks: readonly TaskName[]): Promise<Row[]>;
  /**
   * What the run's rows of a kind are compared with: for a history, the version loaded before the
   * run's own, up to the run's month; for a snapshot, the month before. Empty when there is none.
   */
  earlierInput<Row extends InputRow>(kind: DatasetKind<Row>): Promise<readonly Row[]>;
  /** The run that stood published for the month before when this one was created. */
  previous(): Promise<StoredRun | undefined>;
}

export interface TaskResult<Output> {
  /** Plain JSON for later tasks. Parameters and figures belong in `tables`. */
  readonly output: Output;
  readonly tables: readonly TableRows[];
}

/**
 * One kind of task. Several may share a `name`: `estimate` has one for a factor, one for a class's
 * correlations and one for a yield curve.
 */
export interface Stage<Input = unknown, Output = unknown> {
  /** Unique, such as `estimate-curve`. */
  readonly id: string;
  /** As operators see it, such as `estimate`. */
  readonly name: string;
  /**
   * The tasks that this run needs of the stage; none when its inputs are absent. `planned` holds
   * the tasks of the stages listed before it. Never throws: bad input fails a task in `read`.
   */
  plan(run: RunInputs, planned: readonly TaskName[]): PlannedTask[];
  /**
   * Gathers, as plain JSON, all that the result depends on and nothing else: its hash is the
   * task's fingerprint, and a stored result with the same fingerprint is reused.
   */
  read(run: StoredRun, subject: string): Promise<Input> | Input;
  /**
   * Pure, and run in a thread. `seed` comes from the run's seed and the task's name. A result that
   * holds NaN or an infinity fails the task, as does a thrown `Refusal`.
   */
  compute(input: Input, seed: string): TaskResult<Output>;
}
