import type { NewRow, ResultTable, Row } from '../../db/rows';
import type { DailyQuote } from '../../engine/daily/screen-quotes';
import type { Month } from '../../engine/calendar/month';
import { groupBy } from '../../engine/numerics/group-by';
import type { DatasetKind, Flag, InputRow } from '../../ingest/dataset';
import { bookPositions } from '../../ingest/dataset-kinds';
import type { Origin } from '../../ingest/store/read-origins';
import { classesPresent } from '../../portfolios/exposures/bank-exposures';
import type { RunInputs } from '../../portfolios/run-inputs';
import type { Note } from '../../vocabulary/note';
import type { ClassOrAll, RiskClass } from '../../vocabulary/risk-classes';
import {
  type FactorSubject,
  type LedgerSubject,
  type MonthSubject,
  type Subject,
  subjectCode,
  subjectParts,
  WHOLE_MONTH,
  wholeClass,
} from '../../vocabulary/subject';

export interface StageName {
  /** Unique, such as `estimate-curve`. It is stored with each task, so it never changes. */
  readonly id: string;
  /** As operators see it, such as `estimate`. */
  readonly name: string;
}

/** One stage for one subject, such as estimating `fx/JPY`. */
export interface Task<S extends Subject = Subject> {
  readonly stage: StageName;
  readonly subject: S;
}

export interface PlannedTask<S extends Subject = Subject> {
  readonly subject: S;
  /** The tasks whose results it reads. It is blocked when one of them fails. */
  readonly needs: readonly Task[];
}

export interface Confirmation extends Pick<
  Row<'bank_queries'>,
  'query_id' | 'first_query_id' | 'bank' | 'measure'
> {
  readonly month: Month;
  readonly rule: string;
  readonly kind: string;
}

/** A run with the results that its tasks have stored. */
export interface StoredRun extends RunInputs {
  readonly id: number;
  /** The flags raised when its files were read and combined. */
  readonly intakeFlags: readonly Flag[];
  /** The id of a withdrawn or replaced run whose files or settings this run would bring back. */
  readonly repeats: number | null;
  /** For a monitor, the suspect daily quotes that a person has confirmed. */
  readonly confirmedQuotes?: readonly DailyQuote[];
  /** Every task planned for the run. */
  readonly tasks: readonly Task[];
  /** The `output` of a finished task of `stage`. */
  output<S extends Subject, Output>(
    stage: Stage<S, unknown, Output>,
    subject: NoInfer<S>,
  ): Promise<Output>;
  /** The rows that these finished tasks wrote to a table, in the order written: all, or those with these values. */
  rows<T extends ResultTable>(
    table: T,
    tasks: readonly Task[],
    like?: Partial<Row<T>>,
  ): Promise<Row<T>[]>;
  /**
   * What the run's rows of a kind are compared with: for a history, the version loaded before the
   * run's own, up to the run's month; for a snapshot, the last month before it that has one. Empty when there is none.
   */
  earlierInput<R extends InputRow>(kind: DatasetKind<R>): Promise<readonly R[]>;
  /** The run of the last published month before this one, when this run was created. */
  previous(): Promise<StoredRun | undefined>;
  /** The current run of the same month, when this one was created. */
  replaced(): Promise<StoredRun | undefined>;
  /**
   * The current runs of up to `count` earlier months, newest first, when this one was created. For
   * speed, they need hold no other inputs than these kinds.
   */
  past(count: number, kinds: readonly DatasetKind[]): Promise<StoredRun[]>;
  /** The queries of this and earlier months that a person had confirmed when the run was created. */
  confirmations(): Promise<Confirmation[]>;
  /** The file and cells of the run's rows of a kind. */
  origins<R extends InputRow>(kind: DatasetKind<R>): Promise<Origin<R>[]>;
}

export interface TableRows {
  readonly table: ResultTable;
  readonly rows: readonly object[];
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
export interface Stage<
  S extends Subject = Subject,
  Input = unknown,
  Output = unknown,
> extends StageName {
  /**
   * The tasks that this run needs of the stage; none when its inputs are absent. `planned` holds
   * the tasks of the stages listed before it. Never throws: bad input fails a task in `read`.
   */
  plan(run: RunInputs, planned: readonly Task[]): PlannedTask<S>[];
  /**
   * Gathers, as plain JSON, all that the result depends on and nothing else: its hash is the
   * task's fingerprint, and a stored result with the same fingerprint is reused.
   */
  read(run: StoredRun, subject: S): Promise<Input> | Input;
  /**
   * Pure, and run in a thread. `seed` comes from the run's seed and the task's name. A result that
   * holds NaN or an infinity fails the task, as does a thrown `Refusal`.
   */
  compute(input: Input, seed: string): TaskResult<Output>;
}

type KeyOfAny<R> = R extends unknown ? keyof R : never;

/** Rows for `TaskResult.tables`. A key that is no column of the table fails to compile. */
export function into<T extends ResultTable, R extends NewRow<T>>(
  table: T,
  rows: readonly R[] & readonly Partial<Record<Exclude<KeyOfAny<R>, keyof Row<T>>, never>>[],
): TableRows {
  return { table, rows };
}

export function notesOn(subject: Subject, notes: readonly Note[]): TableRows {
  const [risk_class, factor] = subjectParts(subject);
  return into(
    'model_notes',
    notes.map((note) => ({ risk_class, factor, ...note })),
  );
}

/** The rows that a result holds for one table. */
export function rowsOf<T extends ResultTable>(result: TaskResult<unknown>, table: T): NewRow<T>[] {
  const parts = result.tables
    .filter((one) => one.table === table)
    .map(({ rows }) => rows as NewRow<T>[]);
  return ([] as NewRow<T>[]).concat(...parts);
}

export function task<S extends Subject>(stage: Stage<S>, subject: NoInfer<S>): Task<S> {
  return { stage, subject };
}

type SubjectOf<Of> = Of extends Stage<infer S> ? S : never;

/** Those of the tasks that belong to these stages, in their order. */
export function tasksOf<Of extends Stage[]>(
  tasks: readonly Task[],
  ...stages: Of
): Task<SubjectOf<Of[number]>>[] {
  const own = tasks.filter(({ stage }) => stages.some(({ id }) => id === stage.id));
  return own as Task<SubjectOf<Of[number]>>[];
}

export function hasTask<S extends Subject>(
  tasks: readonly Task[],
  stage: Stage<S>,
  subject: NoInfer<S>,
): boolean {
  return tasksOf(tasks, stage).some((one) => subjectCode(one.subject) === subjectCode(subject));
}

/** Plans a task after each of these, for the same subject. */
export function following<S extends Subject>(tasks: readonly Task<S>[]): PlannedTask<S>[] {
  return tasks.map((need) => ({ subject: need.subject, needs: [need] }));
}

export function inClass<S extends FactorSubject<ClassOrAll>>(
  tasks: readonly Task<S>[],
  riskClass: ClassOrAll,
): Task<S>[] {
  return tasks.filter(({ subject }) => subject.riskClass === riskClass);
}

/** Plans a task for each class that has some of these tasks, after all of them. */
export function byClass<Class extends RiskClass>(
  tasks: readonly Task<FactorSubject<Class>>[],
): PlannedTask<FactorSubject<Class>>[] {
  return [...groupBy(tasks, ({ subject }) => subject.riskClass)].map(([riskClass, needs]) => ({
    subject: wholeClass(riskClass),
    needs,
  }));
}

/** One task for the whole month, if it has exposures. */
export function planForMonth(
  run: RunInputs,
  needs: readonly Task[] = [],
): PlannedTask<MonthSubject>[] {
  return classesPresent(run).length > 0 ? [{ subject: WHOLE_MONTH, needs }] : [];
}

/** A task for each bank with positions, after that bank's tasks of these stages. */
export function planBooks(
  run: RunInputs,
  ...after: Stage<LedgerSubject>[]
): PlannedTask<LedgerSubject>[] {
  return [...new Set(run.input(bookPositions).map(({ bank }) => bank))].map((bank) => {
    const subject = { ledger: 'book', bank } as const;
    return { subject, needs: after.map((stage) => task(stage, subject)) };
  });
}
