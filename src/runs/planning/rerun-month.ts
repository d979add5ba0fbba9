import type { Sql } from '../../db/database';
import { lockForTransaction } from '../../db/locks';
import type { Month } from '../../engine/calendar/month';
import { Refusal } from '../../engine/refusal';
import type { RunVersions } from '../../ingest/store/assemble-inputs';
import { readFileLog } from '../../ingest/store/file-log';
import type { RunInputs } from '../../portfolios/run-inputs';
import { runSettingsOf, type Settings } from '../../settings/load-settings';
import { parseSubject, subjectParts } from '../../vocabulary/subject';
import { METHOD_VERSION } from '../method-version';
import {
  findRuns,
  latestRun,
  previousRun,
  readRunDefinition,
  withdrawnFilesOf,
} from '../run-record';
import { outdatedMonths } from '../standing/outdated-months';
import { type MonthChoice, planMonth, versionsOf } from './month-inputs';
import type { TaskName } from './plan';
import { resumeRun, type StartedRun, startRun } from './start-run';
import { unusedSettings } from './unused-settings';

export interface RerunRequest {
  readonly month: Month;
  readonly stage?: string;
  /** A whole subject (`fx/JPY`), or either half of one (`fx`, `JPY`). */
  readonly subject?: string;
  readonly settings: Settings;
  readonly afresh?: MonthChoice['afresh'];
  readonly tell?: (remark: string) => void;
}

/**
 * Resumes a month's latest run; call it in a transaction. A finished run never changes, so forcing
 * a task, or taking other files or settings, starts a new run, which reuses the results that still
 * apply.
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
 * Runs a published month again after an earlier month has changed, to renew its outcomes and
 * changes. It does nothing if the month has a later run that is not published, or was published by
 * another method version, since this version could change the month's own figures.
 */
export async function renewMonth(
  sql: Sql,
  month: Month,
  settings: Settings,
): Promise<StartedRun | undefined> {
  await lockForTransaction(sql, 'intake');
  const run = await latestRun(sql, month);
  if (!run?.isCurrent || run.methodVersion !== METHOD_VERSION) return undefined;
  // If this renewal was held before, and a person withdrew it, do not repeat it.
  const newest = (await findRuns(sql, { month, kind: 'official' })).at(-1)!;
  const before = (await previousRun(sql, month, run.madeUp))?.id ?? null;
  const wasPublished = await sql.table('store.revisions').where({ run_id: newest.id }).first();
  const turnedDown =
    newest.state === 'withdrawn' &&
    !wasPublished &&
    newest.identity !== run.identity &&
    newest.previousRunId === before &&
    newest.signature === run.signature;
  if (turnedDown || (await withdrawnFilesOf(sql, run.id)).length > 0) return undefined;
  return rerunMonth(sql, { month, settings });
}
