import type { Sql } from '../../db/database';
import type { ResultTable, Row } from '../../db/rows';
import { RESULT_TABLES } from '../../db/schema';
import { columnsOf, rowSelection, storeTable } from '../../db/table-rows';
import type { Month } from '../../engine/calendar/month';
import type { DatasetKind, InputRow } from '../../ingest/dataset';
import type { Selection } from '../../ingest/store/choose-inputs';
import { readSelections } from '../../ingest/store/read-selections';
import type { RunSettings } from '../../settings/settings';
import type { Subject } from '../../vocabulary/subject';
import type { RunInputs, Stage, StoredRun, Task } from '../stage';
import { asSucceeded } from '../stages/banks';
import { nameOf, type TaskName, taskNamed } from './plan';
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

/** Loads a run's inputs now, and its results as stages ask for them. */
export async function openRun(sql: Sql, runId: number): Promise<StoredRun> {
  const run = await readRun(sql, runId);
  const versions = await readRunVersions(sql, run);
  const settings = await readRunSettings(sql, runId);
  const tasks = (await readTasks(sql, runId)).map(taskNamed);
  const opened = new Map<number, Promise<StoredRun>>();
  const other = (id: number | null): Promise<StoredRun | undefined> => {
    if (id !== null && !opened.has(id))
      opened.set(
        id,
        openRun(sql, id).catch((error: unknown) => {
          opened.delete(id);
          throw error;
        }),
      );
    return opened.get(id ?? 0) ?? Promise.resolve(undefined);
  };
  const inputs = await loadRunInputs(sql, run.month, settings, versions.inputs);

  async function resultIds(wanted: readonly Task[]): Promise<number[]> {
    const names = wanted.map(nameOf);
    const rows = await sql.query<Omit<TaskName, 'stageId'> & { id: number | null }>(
      `SELECT n.stage, n.subject, k.result_id AS id
       FROM unnest($2::text[], $3::text[]) WITH ORDINALITY n (stage, subject, place)
       LEFT JOIN store.tasks k ON k.run_id = $1 AND k.stage = n.stage AND k.subject = n.subject
       ORDER BY n.place`,
      [runId, names.map((name) => name.stage), names.map((name) => name.subject)],
    );
    return rows.map(({ stage, subject, id }) => {
      if (id === null) throw new Error(`Run ${runId} has no result for ${stage} ${subject}.`);
      return id;
    });
  }

  return {
    ...inputs,
    id: runId,
    intakeFlags: versions.intake?.flags ?? [],
    repeats: run.repeatsRunId,
    tasks,
    async output<S extends Subject, Output>(stage: Stage<S, unknown, Output>, subject: S) {
      const [{ output }] = await sql.query<{ output: Output }>(
        'SELECT output FROM store.results WHERE id = $1',
        await resultIds([{ stage, subject }]),
      );
      return output;
    },
    async rows<T extends ResultTable>(table: T, from: readonly Task[]) {
      return (await readResultRows(sql, table, await resultIds(from))) as Row<T>[];
    },
    earlierInput: async (kind) =>
      asSucceeded(inputs, kind, await readSelections(sql, kind, versions.earlier)),
    previous: () => other(run.previousRunId),
    replaced: () => other(run.replacesRunId),
  };
}

export async function readResultRows(
  sql: Sql,
  name: ResultTable,
  resultIds: readonly number[],
): Promise<object[]> {
  const table = RESULT_TABLES[name];
  return sql.query(
    `SELECT ${rowSelection(await columnsOf(sql, table))} FROM ${storeTable(table)} t
     WHERE t.result_id = ANY ($1) ORDER BY array_position($1, t.result_id), t.ordinal`,
    [resultIds],
  );
}
