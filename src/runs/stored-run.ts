import { escapeIdentifier } from 'pg';
import type { Sql } from '../db/database';
import type { ResultTable, Row } from '../db/rows';
import { RESULT_TABLES } from '../db/schema';
import { columnsOf, rowSelection, storeTable } from '../db/table-rows';
import type { Month } from '../engine/calendar/month';
import type { DatasetKind, InputRow } from '../ingest/dataset';
import type { Selection } from '../ingest/store/choose-inputs';
import { readSelections } from '../ingest/store/read-selections';
import type { Stage, StoredRun, Task } from '../measures/contract/stage';
import { asSucceeded } from '../portfolios/banks';
import type { RunInputs } from '../portfolios/run-inputs';
import type { RunSettings } from '../settings/settings';
import type { Subject } from '../vocabulary/subject';
import { nameOf, type TaskName, taskNamed } from './planning/plan';
import { readRun, readRunSettings, readRunVersions, readTasks } from './run-record';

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

/** A run, the one that it replaces, the months that it looks back on, and room for another's tasks. */
const RUNS_KEPT = 6;

/** Opens runs and keeps those last used, so that a month's inputs serve the next month too. */
export function runOpener(sql: Sql): OpenRun {
  const kept = new Map<number, Promise<StoredRun>>();
  return function open(runId) {
    const run = kept.get(runId) ?? loadRun(sql, runId, open);
    kept.delete(runId);
    kept.set(runId, run);
    if (kept.size > RUNS_KEPT) kept.delete([...kept.keys()][0]);
    run.catch(() => kept.delete(runId));
    return run;
  };
}

/** Loads a run's inputs now, and its results as stages ask for them. */
async function loadRun(sql: Sql, runId: number, open: OpenRun): Promise<StoredRun> {
  const run = await readRun(sql, runId);
  const versions = await readRunVersions(sql, run);
  const settings = await readRunSettings(sql, runId);
  const tasks = (await readTasks(sql, runId)).map(taskNamed);
  const inputs = await loadRunInputs(sql, run.month, settings, versions.inputs);

  // A finished task's result never changes.
  const known = new Map<string, number>();
  const keyOf = ({ stage, subject }: Omit<TaskName, 'stageId'>): string => `${stage} ${subject}`;

  async function resultIds(wanted: readonly Task[]): Promise<number[]> {
    const keys = wanted.map(nameOf).map(keyOf);
    if (!keys.every((key) => known.has(key))) {
      const done = await sql.query<Omit<TaskName, 'stageId'> & { id: number }>(
        `SELECT stage, subject, result_id AS id FROM store.tasks
         WHERE run_id = $1 AND result_id IS NOT NULL AND result_id <> ALL ($2)`,
        [runId, [...known.values()]],
      );
      for (const row of done) known.set(keyOf(row), row.id);
    }
    return keys.map((key) => {
      if (!known.has(key)) throw new Error(`Run ${runId} has no result for ${key}.`);
      return known.get(key)!;
    });
  }

  const outputs = new Map<number, unknown>();

  return {
    ...inputs,
    id: runId,
    intakeFlags: versions.intake?.flags ?? [],
    repeats: run.repeatsRunId,
    tasks,
    async output<S extends Subject, Output>(stage: Stage<S, unknown, Output>, subject: S) {
      const [id] = await resultIds([{ stage, subject }]);
      if (!outputs.has(id)) {
        const [row] = await sql.query<{ output: unknown }>(
          'SELECT output FROM store.results WHERE id = $1',
          [id],
        );
        outputs.set(id, row.output);
      }
      return outputs.get(id) as Output;
    },
    async rows<T extends ResultTable>(table: T, from: readonly Task[], like?: object) {
      return (await readResultRows(sql, table, await resultIds(from), like)) as Row<T>[];
    },
    earlierInput: async (kind) =>
      asSucceeded(inputs, kind, await readSelections(sql, kind, versions.earlier)),
    previous: async () => (run.previousRunId === null ? undefined : open(run.previousRunId)),
    replaced: async () => (run.replacesRunId === null ? undefined : open(run.replacesRunId)),
  };
}

export async function readResultRows(
  sql: Sql,
  name: ResultTable,
  resultIds: readonly number[],
  like: object = {},
): Promise<object[]> {
  if (resultIds.length === 0) return [];
  const table = RESULT_TABLES[name];
  const conditions = Object.keys(like).map(
    (column, i) => `AND t.${escapeIdentifier(column)} = $${i + 2}`,
  );
  return sql.query(
    `SELECT ${rowSelection(await columnsOf(sql, table))} FROM ${storeTable(table)} t
     WHERE t.result_id = ANY ($1) ${conditions.join(' ')}
     ORDER BY array_position($1, t.result_id), t.ordinal`,
    [resultIds, ...(Object.values(like) as unknown[])],
  );
}
