import type { Sql } from '../../db/database';
import { lockForTransaction } from '../../db/locks';
import type { Month } from '../../engine/calendar/month';
import { Refusal } from '../../engine/refusal';
import { readCatalogue } from '../../ingest/store/catalogue';
import { chooseVersions } from '../../ingest/store/choose-versions';
import type { RunSettings } from '../../settings/settings';
import { parseSubject, subjectParts } from '../../vocabulary/subject';
import { METHOD_VERSION } from '../method-version';
import { outdatedMonths } from './outdated-months';
import type { TaskName } from './plan';
import { latestRun, readRunSettings, readRunVersions } from './run-record';
import { resumeRun, type StartedRun, startRun } from './start-run';

export interface RerunRequest {
  readonly month: Month;
  readonly stage?: string;
  /** A whole subject (`fx/JPY`), or either half of one (`fx`, `JPY`). */
  readonly subject?: string;
  /** Take the input versions that a new run would, in place of the run's own. */
  readonly currentInputs: boolean;
  /** In place of the run's own. */
  readonly settings?: RunSettings;
}

/**
 * Takes a month's latest run up again; call it in a transaction. A published run never changes, so
 * forcing a part, or changing what the run is made of, starts a new run that reuses the rest.
 */
export async function rerunMonth(sql: Sql, request: RerunRequest): Promise<StartedRun> {
  await lockForTransaction(sql, 'intake');
  const { month, stage, subject, currentInputs } = request;
  const run = await latestRun(sql, month);
  if (!run) throw new Refusal(`${month} has no run yet. Start it: tailwatch run --month ${month}`);

  const force =
    stage === undefined && subject === undefined
      ? undefined
      : (task: TaskName): boolean =>
          (stage === undefined || task.stage === stage) &&
          (subject === undefined ||
            [task.subject, ...subjectParts(parseSubject(task.subject))].includes(subject));
  const outdated = run.state === 'published' && (await outdatedMonths(sql)).includes(month);
  const unchanged = !force && !currentInputs && !request.settings && !outdated;
  if (unchanged && (run.state === 'published' || run.methodVersion === METHOD_VERSION)) {
    return resumeRun(sql, run);
  }
  const versions = currentInputs
    ? chooseVersions(await readCatalogue(sql), month)
    : await readRunVersions(sql, run);
  const settings = request.settings ?? (await readRunSettings(sql, run.id));
  return startRun(sql, { month, versions, settings, trial: false, force });
}
