import { audit } from '../../db/audit-log';
import type { Sql } from '../../db/database';
import { lockForTransaction } from '../../db/locks';
import { lastDayOf, type Month } from '../../engine/calendar/month';
import { Refusal } from '../../engine/refusal';
import type { RunVersions } from '../../ingest/store/assemble-inputs';
import { describeInputs } from '../../ingest/store/choose-inputs';
import { sha256 } from '../../ingest/store/file-log';
import { stagesWithoutFigures } from '../../measures';
import { carriedPositions } from '../../portfolios/exposures/positions';
import type { RunInputs } from '../../portfolios/run-inputs';
import { runSettingsOf, type Settings } from '../../settings/load-settings';
import type { RunSettings } from '../../settings/settings';
import { METHOD_VERSION } from '../method-version';
import { advanceRun } from '../queue/advance-run';
import {
  findRuns,
  isLive,
  previousRun,
  readRunSettings,
  readRunVersions,
  type RunRecord,
} from '../run-record';
import { loadRunInputs } from '../stored-run';
import { insertRun } from './insert-run';
import { settingsHash } from './month-inputs';
import { planRun, type TaskName } from './plan';
import { recordSettings } from './settings-record';

export interface RunRequest {
  readonly month: Month;
  readonly versions: RunVersions;
  readonly settings: RunSettings;
  /** The settings file as it is now, which a corrected month does not take. */
  readonly inForce: Settings;
  readonly trial: boolean;
  /** Tasks to compute afresh, even where a stored result would do. */
  readonly force?: (task: TaskName) => boolean;
  /** May refuse the inputs before a run is made of them. */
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
  const { month, versions, settings, inForce, force } = request;
  const runs = await findRuns(sql, 'month = $1', [month]);
  const standing = runs.find(({ isCurrent }) => isCurrent);
  // Made-up figures must never displace a month's real ones.
  const trial = request.trial || (versions.madeUp && standing?.madeUp === false);
  const previousRunId = (await previousRun(sql, month, versions.madeUp))?.id ?? null;
  const identity = sha256(
    JSON.stringify([
      describeInputs(versions.inputs),
      versions.intake?.signature,
      settings,
      previousRunId,
      METHOD_VERSION,
    ]),
  );
  if (!trial) await recordSettings(sql, inForce);

  const loaded = await loadRunInputs(sql, month, settings, versions.inputs);
  request.vet?.(loaded);
  const same = runs.findLast((run) =>
    trial ? run.trial && run.identity === identity : !run.trial && isLive(run),
  );
  if (!force && same?.identity === identity && same.state !== 'superseded')
    return resumeRun(sql, same);

  const steps = planRun(loaded, trial);
  if (steps.every(({ stageId }) => stagesWithoutFigures.some(({ id }) => id === stageId))) {
    throw new Refusal(`No exposures for ${month} are loaded, so there is nothing to measure.`);
  }
  if (force && !steps.some(force)) {
    throw new Refusal(`No task of ${month} has that stage and subject. risk.tasks lists them.`);
  }
  if (!trial) await supersede(sql, month);
  const replaces = standing?.madeUp === versions.madeUp ? standing : undefined;
  const columns = {
    month,
    as_of: lastDayOf(month),
    trial,
    made_up: versions.madeUp,
    settings: JSON.stringify(settings),
    offered_settings: settingsHash(runSettingsOf(inForce)),
    approval: inForce.operations.approval,
    method_version: METHOD_VERSION,
    previous_run_id: previousRunId,
    replaces_run_id: replaces?.id,
    repeats_run_id: trial ? null : await setAsideAlike(sql, runs, replaces, request),
    identity,
    latest_load: versions.latestLoad,
    intake: versions.intake && JSON.stringify(versions.intake),
  };
  const id = await insertRun(
    sql,
    columns,
    versions,
    steps.map((step) => ({ ...step, forced: force?.(step) })),
  );
  await audit(sql, 'run', { month, runId: id, detail: { trial } });
  await sql.query(
    `INSERT INTO store.carried_positions SELECT $1, * FROM json_to_recordset($2) AS ("riskClass" text, bank text, month text)`,
    [id, JSON.stringify(carriedPositions(loaded))],
  );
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

/**
 * A run that a person withdrew, or put an earlier one in place of, when this one would bring back
 * all that set it apart from the run that stands: its files or, with the same files, its settings.
 */
async function setAsideAlike(
  sql: Sql,
  runs: readonly RunRecord[],
  standing: RunRecord | undefined,
  { versions, settings }: RunRequest,
): Promise<number | null> {
  const idsOf = ({ inputs }: RunVersions): number[] => inputs.map(({ datasetId }) => datasetId);
  const [wanted, stand] = [
    idsOf(versions),
    standing ? idsOf(await readRunVersions(sql, standing)) : [],
  ];
  const own = async (run: RunRecord): Promise<string> =>
    settingsHash(await readRunSettings(sql, run.id));
  for (const run of runs
    .filter((one) => !one.trial && !isLive(one) && one.id > (standing?.id ?? 0))
    .toReversed()) {
    const files = idsOf(await readRunVersions(sql, run)).filter((id) => !stand.includes(id));
    const sameSettings =
      (await own(run)) === settingsHash(settings) &&
      (!standing || (await own(run)) !== (await own(standing)));
    if (files.length > 0 ? files.every((id) => wanted.includes(id)) : sameSettings) return run.id;
  }
  return null;
}
