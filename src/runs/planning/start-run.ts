import { audit } from '../../db/audit-log';
import type { Sql } from '../../db/database';
import { lockForTransaction } from '../../db/locks';
import { NOW } from '../../db/tables';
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
  originalOf,
  previousRun,
  readRunDefinition,
  type RunKind,
  type RunRecord,
} from '../run-record';
import { loadRunInputs } from '../stored-run';
import { insertRun } from './insert-run';
import { settingsHash } from './month-inputs';
import { pastOfNewRun } from './past-of-run';
import { planRun, type TaskName } from './plan';
import { recordSettings } from './settings-record';

export interface RunRequest {
  readonly month: Month;
  readonly versions: RunVersions;
  readonly settings: RunSettings;
  /** The settings file as it is now. `settings` differs when a corrected month keeps its old ones. */
  readonly inForce: Settings;
  readonly kind: Exclude<RunKind, 'monitor'>;
  /** Tasks to compute afresh, even where a stored result would do. */
  readonly force?: (task: TaskName) => boolean;
  /** Checks the inputs before the run is created, and may throw a `Refusal`. */
  readonly vet?: (inputs: RunInputs) => void;
}

export interface StartedRun {
  readonly id: number;
  /** How many of its tasks were done before this request. */
  readonly doneBefore: number;
}

/**
 * Creates a run and queues its first tasks; call it in a transaction. If the month's latest
 * official run, or any trial when a trial is asked for, has the same identity, that run is resumed
 * instead.
 */
export async function startRun(sql: Sql, request: RunRequest): Promise<StartedRun> {
  await lockForTransaction(sql, 'intake');
  const { month, versions, settings, inForce, force } = request;
  const runs = await findRuns(sql, { month });
  const current = runs.find(({ isCurrent }) => isCurrent);
  // Made-up figures must never replace a month's real ones, so such a run becomes a trial.
  const kind = versions.madeUp && current?.madeUp === false ? 'trial' : request.kind;
  const official = kind === 'official';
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
  if (official) await recordSettings(sql, inForce);

  const loaded = await loadRunInputs(sql, month, settings, versions.inputs);
  request.vet?.(loaded);
  const same = runs.findLast(
    (run) => run.kind === kind && (official ? isLive(run) : run.identity === identity),
  );
  if (!force && same?.identity === identity && same.state !== 'superseded')
    return resumeRun(sql, same);

  const steps = planRun(loaded, kind);
  if (steps.every(({ stageId }) => stagesWithoutFigures.some(({ id }) => id === stageId))) {
    throw new Refusal(`No exposures for ${month} are loaded, so there is nothing to measure.`);
  }
  if (force && !steps.some(force)) {
    throw new Refusal(`No task of ${month} has that stage and subject. risk.tasks lists them.`);
  }
  if (official) await supersede(sql, month);
  const replaces = current?.madeUp === versions.madeUp ? current : undefined;
  const columns = {
    month,
    as_of: lastDayOf(month),
    kind,
    made_up: versions.madeUp,
    settings: JSON.stringify(settings),
    offered_settings: settingsHash(runSettingsOf(inForce)),
    approval: inForce.operations.approval,
    four_eyes: inForce.operations.fourEyes,
    method_version: METHOD_VERSION,
    previous_run_id: previousRunId,
    replaces_run_id: replaces?.id,
    repeats_run_id: official ? await repeatedRun(sql, runs, replaces, request) : null,
    ...(await pastOfNewRun(sql, month, versions.madeUp)),
    identity,
    latest_load: versions.latestLoad,
    intake: versions.intake && JSON.stringify(versions.intake),
    signature: versions.intake?.signature,
  } as const;
  const id = await insertRun(
    sql,
    columns,
    versions,
    steps.map((step) => ({ ...step, forced: force?.(step) })),
  );
  await audit(sql, 'run', { month, runId: id, detail: { trial: !official } });
  await sql.query(
    `INSERT INTO store.carried_positions SELECT $1, * FROM json_to_recordset($2) AS ("riskClass" text, bank text, month text)`,
    [id, JSON.stringify(carriedPositions(loaded))],
  );
  await advanceRun(sql, id);
  return { id, doneBefore: 0 };
}

/** Queues a run's failed tasks again, and unblocks the tasks that need them. */
export async function resumeRun(sql: Sql, { id }: RunRecord): Promise<StartedRun> {
  await sql
    .table('store.runs')
    .where({ id })
    .whereIn('state', ['failed', 'running'])
    .update({ state: 'running', finished_at: null, report_path: null });
  const tasks = sql.table('store.tasks').where({ run_id: id });
  await tasks
    .whereIn('state', ['failed', 'blocked'])
    .update({ state: 'waiting', faults: 0, error: null, refused: false });
  await advanceRun(sql, id);
  return { id, doneBefore: await tasks.where({ state: 'done' }).count() };
}

/**
 * Ends the month's unfinished runs of other method versions, whose tasks this version's workers
 * never take.
 */
async function supersede(sql: Sql, month: Month): Promise<void> {
  await sql
    .table('store.runs')
    .where({ month, kind: 'official', state: 'running' })
    .where('method_version', '<>', METHOD_VERSION)
    .update({ state: 'superseded', finished_at: NOW });
}

/**
 * Finds a run, newer than the current one, that was withdrawn or replaced and that the request
 * would bring back: the request has all the files in which that run differed from the current one
 * or, if it differed in none, its settings.
 */
async function repeatedRun(
  sql: Sql,
  runs: readonly RunRecord[],
  current: RunRecord | undefined,
  { versions, settings }: RunRequest,
): Promise<number | null> {
  const idsOf = ({ inputs }: RunVersions): number[] => inputs.map(({ datasetId }) => datasetId);
  const inUse = current && (await readRunDefinition(sql, current.id));
  const [wanted, used] = [idsOf(versions), inUse ? idsOf(inUse.versions) : []];
  const setAside = runs.filter(
    (run) =>
      run.kind === 'official' &&
      !isLive(run) &&
      run.id > (current ? originalOf(current, runs).id : 0),
  );
  for (const { id } of setAside.toReversed()) {
    const run = await readRunDefinition(sql, id);
    const files = idsOf(run.versions).filter((file) => !used.includes(file));
    const hash = settingsHash(run.settings);
    const sameSettings =
      hash === settingsHash(settings) && (!inUse || hash !== settingsHash(inUse.settings));
    if (files.length > 0 ? files.every((file) => wanted.includes(file)) : sameSettings) return id;
  }
  return null;
}
