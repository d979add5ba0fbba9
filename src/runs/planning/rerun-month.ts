import type { Sql } from '../../db/database';
import { lockForTransaction } from '../../db/locks';
import type { Month } from '../../engine/calendar/month';
import { Refusal } from '../../engine/refusal';
import type { RunVersions } from '../../ingest/store/assemble-inputs';
import { readFileLog } from '../../ingest/store/file-log';
import { runSettingsOf, type Settings } from '../../settings/load-settings';
import { parseSubject, subjectParts } from '../../vocabulary/subject';
import { METHOD_VERSION } from '../method-version';
import type { RunInputs } from '../../measures/contract/stage';
import { type MonthChoice, planMonth, versionsOf } from './month-inputs';
import { outdatedMonths } from '../standing/outdated-months';
import type { TaskName } from './plan';
import {
  findRuns,
  latestRun,
  previousRun,
  readRunDefinition,
  withdrawnFilesOf,
} from '../run-record';
import { resumeRun, type StartedRun, startRun } from './start-run';
import { unusedSettings } from './unused-settings';

export interface RerunRequest {
  readonly month: Month;
  readonly stage?: string;
  /** A whole subject (`fx/JPY`), or either half of one (`fx`, `JPY`). */
  readonly subject?: string;
  readonly settings: Settings;
  /** What to take afresh, in place of the run's own. */
  readonly afresh?: MonthChoice['afresh'];
  readonly tell?: (remark: string) => void;
}

/**
 * Takes a month's latest run up again; call it in a transaction. A finished run never changes, so
 * forcing a part, or changing what the run is made of, starts a new run that reuses the rest.
 */
export async function rerunMonth(sql: Sql, request: RerunRequest): Promise<StartedRun> {
  await lockForTransaction(sql, 'intake');
  const { month, stage, subject, afresh = {}, tell } = request;
  const run = await latestRun(sql, month);
  if (!run)
    throw new Refusal(`${month} has no run to take up. Start one: tailwatch run --month ${month}`);
  const withdrawn = afresh.inputs ? [] : await withdrawnFilesOf(sql, run.id);
  if (withdrawn.length > 0) {
    throw new Refusal(
      `Run ${run.id} rests on ${withdrawn.join(', ')}, which is withdrawn. To go without it: tailwatch run --month ${month}`,
    );
  }

  const force =
    stage === undefined && subject === undefined
      ? undefined
      : (task: TaskName): boolean =>
          (stage === undefined || task.stage === stage) &&
          (subject === undefined ||
            [task.subject, ...subjectParts(parseSubject(task.subject))].includes(subject));
  const outdated = run.isCurrent && (await outdatedMonths(sql)).includes(month);
  const unchanged = !force && !afresh.inputs && !afresh.settings && !outdated;
  if (unchanged && (run.state === 'published' || run.methodVersion === METHOD_VERSION))
    return resumeRun(sql, run);

  const own = await readRunDefinition(sql, run.id);
  const settings = afresh.settings ? runSettingsOf(request.settings) : own.settings;
  const latestVersions = async (): Promise<RunVersions> => {
    const log = await readFileLog(sql);
    return versionsOf(
      sql,
      log,
      await planMonth(sql, log, month, { settings, afresh: { inputs: true, settings: true } }),
    );
  };
  const versions = afresh.inputs ? await latestVersions() : own.versions;
  const vet = afresh.settings
    ? (inputs: RunInputs) => unusedSettings(inputs).forEach((one) => tell?.(one))
    : undefined;
  return startRun(sql, {
    month,
    versions,
    settings,
    inForce: request.settings,
    kind: 'official',
    force,
    vet,
  });
}

/**
 * Compares a month afresh with the one before. Not under another method version, which could change
 * its own published figures, and not while a later run of it is pending.
 */
export async function renewMonth(
  sql: Sql,
  month: Month,
  settings: Settings,
): Promise<StartedRun | undefined> {
  await lockForTransaction(sql, 'intake');
  const run = await latestRun(sql, month);
  if (!run?.isCurrent || run.methodVersion !== METHOD_VERSION) return undefined;
  // Whoever withdrew the last renewal, or put this run back, does not want it made again.
  const newest = (await findRuns(sql, { month, kind: 'official' })).at(-1)!;
  const before = (await previousRun(sql, month, run.madeUp))?.id ?? null;
  const turnedDown =
    newest.identity !== run.identity &&
    newest.previousRunId === before &&
    newest.signature === run.signature;
  if (turnedDown || (await withdrawnFilesOf(sql, run.id)).length > 0) return undefined;
  return rerunMonth(sql, { month, settings });
}
