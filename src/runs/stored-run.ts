import type { Sql } from '../db/database';
import type { ResultTable, Row } from '../db/rows';
import type { Month } from '../engine/calendar/month';
import type { DatasetKind, InputRow } from '../ingest/dataset';
import type { Selection } from '../ingest/store/choose-inputs';
import { readOrigins } from '../ingest/store/read-origins';
import { readSelections } from '../ingest/store/read-selections';
import type { Stage, StoredRun, Task } from '../measures/contract/stage';
import { asSucceeded } from '../portfolios/banks';
import type { RunInputs } from '../portfolios/run-inputs';
import type { RunSettings } from '../settings/settings';
import type { Subject } from '../vocabulary/subject';
import type { PastOfRun } from './planning/past-of-run';
import { nameOf, type TaskName, taskNamed } from './planning/plan';
import { readRunDefinition } from './run-record';
import { resultsInPostgres, type TaskResults } from './task-results';

/** All of a `StoredRun` but its results. */
export interface RunParts extends Pick<
  StoredRun,
  | 'id'
  | 'intakeFlags'
  | 'repeats'
  | 'confirmedQuotes'
  | 'previous'
  | 'replaced'
  | 'past'
  | 'confirmations'
  | 'origins'
> {
  readonly inputs: RunInputs;
  readonly tasks: readonly TaskName[];
  /** As `StoredRun.earlierInput`, but with each bank under the code that it had then. */
  earlierRows<R extends InputRow>(kind: DatasetKind<R>): Promise<readonly R[]>;
}

/** A run as the stages see it, whether its results are in Postgres or in memory. */
export function storedRun(parts: RunParts, results: TaskResults): StoredRun {
  const { inputs, tasks, earlierRows, ...rest } = parts;
  return {
    ...inputs,
    ...rest,
    tasks: tasks.map(taskNamed),
    earlierInput: async (kind) => asSucceeded(inputs, kind, await earlierRows(kind)),
    output: <S extends Subject, Output>(stage: Stage<S, unknown, Output>, subject: S) =>
      results.output(nameOf({ stage, subject })) as Promise<Output>,
    rows: <T extends ResultTable>(table: T, from: readonly Task[], like = {}) =>
      results.rows(table, from.map(nameOf), like) as Promise<Row<T>[]>,
  };
}

export async function loadRunInputs(
  sql: Sql,
  month: Month,
  settings: RunSettings,
  selections: readonly Selection[],
): Promise<RunInputs> {
  const rows = new Map<string, readonly InputRow[]>();
  for (const { kind } of selections) {
    if (!rows.has(kind.name)) rows.set(kind.name, await readSelections(sql, kind, selections));
  }
  return {
    month,
    settings,
    input: <R extends InputRow>(kind: DatasetKind<R>) => (rows.get(kind.name) ?? []) as R[],
  };
}

type OpenRun = (runId: number) => Promise<StoredRun>;

/** Enough for a run, the run that it replaces, the earlier months that it reads, and one more. */
const RUNS_KEPT = 6;

/** Opens runs and caches the most recently used, since each of a run's tasks reads the same inputs. */
export function runOpener(sql: Sql): OpenRun {
  const kept = new Map<number, Promise<StoredRun>>();
  return function open(runId) {
    const run =
      kept.get(runId) ??
      readRunParts(sql, runId, open).then((parts) =>
        storedRun(parts, resultsInPostgres(sql, runId)),
      );
    kept.delete(runId);
    kept.set(runId, run);
    if (kept.size > RUNS_KEPT) kept.delete([...kept.keys()][0]);
    run.catch(() => kept.delete(runId));
    return run;
  };
}

/** With `kinds`, the run's other inputs are not loaded. */
export async function readRunParts(
  sql: Sql,
  id: number,
  open = runOpener(sql),
  kinds?: readonly DatasetKind[],
): Promise<RunParts> {
  const { month, settings, versions, ...run } = await readRunDefinition(sql, id);
  const [past] = await sql
    .table('store.runs')
    .where({ id })
    .select('past_run_ids', 'confirmation_ids');
  const selections = versions.inputs.filter(({ kind }) => kinds?.includes(kind) ?? true);
  return {
    id,
    inputs: await loadRunInputs(sql, month, settings, selections),
    // With the backfilled tasks, which hold the headline of a run of an earlier release.
    tasks: await sql
      .table('store.tasks')
      .where({ run_id: id })
      .orderBy('position')
      .select({ stageId: 'stage_id', stage: 'stage', subject: 'subject' }),
    intakeFlags: versions.intake?.flags ?? [],
    repeats: run.repeatsRunId,
    confirmedQuotes: run.confirmedQuotes,
    earlierRows: (kind) => readSelections(sql, kind, versions.earlier),
    previous: async () => (run.previousRunId === null ? undefined : open(run.previousRunId)),
    replaced: async () => (run.replacesRunId === null ? undefined : open(run.replacesRunId)),
    ...pastParts(sql, past),
    origins: (kind) => readOrigins(sql, kind, selections),
  };
}

export function pastParts(sql: Sql, past: PastOfRun): Pick<RunParts, 'past' | 'confirmations'> {
  return {
    async past(count, kinds) {
      const runs: StoredRun[] = [];
      for (const id of past.past_run_ids.slice(0, count)) {
        const parts = await readRunParts(sql, id, runOpener(sql), kinds);
        runs.push(storedRun(parts, resultsInPostgres(sql, id)));
      }
      return runs;
    },
    confirmations: async () =>
      sql
        .table('store.query_confirmations')
        .whereIn('id', past.confirmation_ids)
        .orderBy('id')
        .select('query_id', 'first_query_id', 'month', 'bank', 'rule', 'kind', 'measure'),
  };
}
