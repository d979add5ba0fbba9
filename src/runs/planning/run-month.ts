import type { Sql } from '../../db/database';
import { lockForTransaction } from '../../db/locks';
import { type Month, monthsBetween } from '../../engine/calendar/month';
import { Refusal } from '../../engine/refusal';
import type { InputFile } from '../../ingest/dataset';
import { coverageOf } from '../../ingest/store/coverage';
import {
  filedMonths,
  type FileLog,
  lastMonthOf,
  positionMonths,
  readFileLog,
} from '../../ingest/store/file-log';
import type { RunInputs } from '../../portfolios/run-inputs';
import { runSettingsOf, type Settings } from '../../settings/load-settings';
import type { RunSettings } from '../../settings/settings';
import { listed } from '../../vocabulary/text';
import { differences } from '../audit/differences';
import { thisMonth } from '../schedule/deadline';
import { loadFiles } from './load-files';
import { planMonth, versionsOf } from './month-inputs';
import { type StartedRun, startRun } from './start-run';
import { refuseUnmatchedInputs } from './unmatched-inputs';
import { unusedSettings } from './unused-settings';

export interface MonthRequest {
  /** Files to load before the run. That makes them the newest. */
  readonly files: readonly InputFile[];
  /** The latest month with exposures, when undefined. */
  readonly month?: Month;
  readonly settings: Settings;
  readonly trial?: boolean;
  /** Gives a published month the settings in force, and any later files, in place of its own. */
  readonly current?: boolean;
  /** A published month keeps its own settings, even if the settings file has changed and no file is new. */
  readonly ownSettings?: boolean;
  /** The number of the load, if `files` have been loaded already. */
  readonly load?: number;
  /**
   * Shows a remark to the user. When it is given, exposures that lack their market data are also
   * refused at once.
   */
  readonly tell?: (remark: string) => void;
}

/** Loads files and starts their month. Call it in a transaction, so a refusal stores nothing. */
export async function runMonth(sql: Sql, request: MonthRequest): Promise<StartedRun> {
  const { files, trial = false, tell } = request;
  await lockForTransaction(sql, 'intake');
  const [offered, now] = [runSettingsOf(request.settings), thisMonth(request.settings)];
  const named = files.flatMap(({ datasets }) =>
    datasets.map((one) => ({ kind: one.kind, coverage: coverageOf(one) })),
  );
  const month = request.month ?? latestMonth(await readFileLog(sql), named, offered, now);
  if (request.month && month > now)
    throw new Refusal(`${month} is in the future. Give a month that has begun.`);

  // Unless the user named the month, files with no positions for it (next month's prices, say) are
  // not marked as being for it.
  const months = request.month || positionMonths(named).includes(month) ? [month] : [];
  const load =
    request.load ?? (await loadFiles(sql, files, request.settings, { months, trial, tell })).number;
  const log = await readFileLog(sql);
  const afresh = {
    inputs: request.current,
    settings: request.ownSettings ? false : request.current || trial || undefined,
  };
  const plan = await planMonth(sql, log, month, { settings: offered, ownLoad: load, afresh });
  const kept = differences(plan.settings, offered).map(({ path }) => path);
  if (kept.length > 0) {
    tell?.(
      `${month} keeps the settings that it was published with, which differ in ${listed(kept, 5).en}. To take today's, add --current.`,
    );
  }
  const vet = (run: RunInputs): void => {
    refuseUnmatchedInputs(run, files);
    for (const warning of unusedSettings(run)) tell?.(warning);
  };
  const versions = await versionsOf(sql, log, plan);
  return startRun(sql, {
    month,
    versions,
    settings: plan.settings,
    inForce: request.settings,
    kind: trial ? 'trial' : 'official',
    vet: tell && vet,
  });
}

/** The month to run when none is named: the latest that has positions, or that they can be carried to. */
function latestMonth(
  log: FileLog,
  named: Parameters<typeof positionMonths>[0],
  { carryForwardMonths }: RunSettings,
  now: Month,
): Month {
  const latestOf = (from: FileLog): Month | undefined =>
    filedMonths(from).findLast((month) => month <= now);
  const filed = latestOf(log.filter(({ madeUp }) => !madeUp));
  const observed = lastMonthOf(named);
  const carried =
    filed && observed && observed > filed && monthsBetween(filed, observed) <= carryForwardMonths;
  const month =
    positionMonths(named).at(-1) ?? (carried ? observed : filed) ?? observed ?? latestOf(log);
  if (month) return month;
  throw new Refusal('No exposures are loaded. Name the folder that holds them: tailwatch run DIR.');
}
