import type { Sql } from '../../db/database';
import { lockForTransaction } from '../../db/locks';
import { addMonths, lastDayOf, type Month } from '../../engine/calendar/month';
import { Refusal } from '../../engine/refusal';
import type { RunVersions } from '../../ingest/store/choose-versions';
import { sha256 } from '../../ingest/store/store-files';
import type { RunSettings } from '../../settings/settings';
import { METHOD_VERSION } from '../method-version';
import { advanceRun } from '../queue/advance-run';
import type { RunInputs } from '../stage';
import { stagesWithoutFigures } from '../stages';
import { type PlannedStep, planRun, type TaskName } from './plan';
import { findRuns, publishedRun, type RunRecord } from './run-record';
import { loadRunInputs } from './stored-run';

export interface RunRequest {
  readonly month: Month;
  readonly versions: RunVersions;
  readonly settings: RunSettings;
  readonly trial: boolean;
  /** Tasks to compute afresh, even where a stored result would do. */
  readonly force?: (task: TaskName) => boolean;
  /** May refuse the inputs before a new run is made of them. */
  readonly vet?: (inputs: RunInputs) => void;
}

export interface StartedRun {
  readonly id: number;
  /** How many of its tasks were done before this request. */
  readonly doneBefore: number;
}

/**
 * Creates a run and queues its first tasks; call it in a transaction. When the month's latest run
 * is made of the same things, that run is taken up instead, and its failed tasks are tried again.
 */
export async function startRun(sql: Sql, request: RunRequest): Promise<StartedRun> {
  await lockForTransaction(sql, 'intake');
  const { month, versions, settings, force } = request;
  // Made-up figures must never displace a month's real ones.
  const displacesReal = versions.madeUp && (await publishedRun(sql, month))?.madeUp === false;
  const trial = request.trial || displacesReal;
  const before = await publishedRun(sql, addMonths(month, -1));
  const previousRunId = before?.madeUp === versions.madeUp ? before.id : null;
  const inputs = versions.inputs
    .toSorted((a, b) => a.datasetId - b.datasetId)
    .map(({ datasetId, series }) => [datasetId, series.toSorted()]);
  const identity = sha256(JSON.stringify([inputs, settings, previousRunId, METHOD_VERSION]));

  const rivals = await findRuns(sql, 'month = $1 AND trial = $2', [month, trial]);
  const same = trial ? rivals.findLast((run) => run.identity === identity) : rivals.at(-1);
  if (!force && same?.identity === identity && same.state !== 'superseded') {
    return resumeRun(sql, same);
  }

  const loaded = await loadRunInputs(sql, month, settings, versions.inputs);
  request.vet?.(loaded);
  const steps = planRun(loaded, trial);
  if (steps.every(({ stageId }) => stagesWithoutFigures.some(({ id }) => id === stageId))) {
    throw new Refusal(`No exposures for ${month} are loaded, so there is nothing to measure.`);
  }
  if (force && !steps.some(force)) {
    throw new Refusal(`No task of ${month} has that stage and subject. risk.tasks lists them.`);
  }
  if (!trial) await supersede(sql, month);
  const [{ id }] = await sql.query<{ id: number }>(
    `INSERT INTO store.runs (month, as_of, trial, made_up, settings, method_version,
                             previous_run_id, identity, latest_load)
     SELECT $1, $2, $3, $4, $5, $6, $7, $8, max(load) FROM store.files RETURNING id`,
    [
      ...[month, lastDayOf(month), trial, versions.madeUp, JSON.stringify(settings)],
      ...[METHOD_VERSION, previousRunId, identity],
    ],
  );
  await insertInputs(sql, id, versions);
  await insertTasks(sql, id, steps, force);
  await advanceRun(sql, id);
  return { id, doneBefore: 0 };
}

/** Puts a run's failed tasks, and those that they blocked, back in line. */
export async function resumeRun(sql: Sql, { id }: RunRecord): Promise<StartedRun> {
  await sql.query(
    `UPDATE store.runs SET state = 'running', finished_at = NULL, report_path = NULL
     WHERE id = $1 AND state IN ('failed', 'running')`,
    [id],
  );
  await sql.query(
    `UPDATE store.tasks SET state = 'waiting', faults = 0, error = NULL, refused = false
     WHERE run_id = $1 AND state IN ('failed', 'blocked')`,
    [id],
  );
  await advanceRun(sql, id);
  const [{ done }] = await sql.query<{ done: number }>(
    `SELECT count(*) AS done FROM store.tasks WHERE run_id = $1 AND state = 'done'`,
    [id],
  );
  return { id, doneBefore: done };
}

/** A run left unfinished by another method version has nobody to finish it. */
async function supersede(sql: Sql, month: Month): Promise<void> {
  await sql.query(
    `UPDATE store.runs SET state = 'superseded', finished_at = now()
     WHERE month = $1 AND state = 'running' AND NOT trial AND method_version <> $2`,
    [month, METHOD_VERSION],
  );
}

async function insertInputs(sql: Sql, runId: number, versions: RunVersions): Promise<void> {
  for (const earlier of [false, true]) {
    for (const input of earlier ? versions.earlier : versions.inputs) {
      await sql.query('INSERT INTO store.run_inputs VALUES ($1, $2, $3, $4, $5, $6)', [
        ...[runId, earlier, input.datasetId, input.series, input.firstMonth, input.lastMonth],
      ]);
    }
  }
}

async function insertTasks(
  sql: Sql,
  runId: number,
  steps: readonly PlannedStep[],
  force: RunRequest['force'],
): Promise<void> {
  await sql.query(
    `INSERT INTO store.tasks (run_id, position, stage_id, stage, subject, needs, forced)
     SELECT $1, * FROM json_to_recordset($2)
       AS (position int, "stageId" text, stage text, subject text, needs int[], forced boolean)`,
    [runId, JSON.stringify(steps.map((step) => ({ ...step, forced: force?.(step) ?? false })))],
  );
}
