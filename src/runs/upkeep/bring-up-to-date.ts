import type { Notice } from '../alerts/notices';
import { updateAlerts } from '../alerts/update-alerts';
import { type MonitorRequest, updateMonitors } from '../monitor/update-monitors';
import { followRun } from '../planning/follow-run';
import { liveWorkers } from '../queue/live-workers';
import { type RunRecord, unfinishedRuns } from '../run-record';
import type { Workplace } from '../workplace';
import { renewMonths } from './renew-months';
import { markReports, type PagesToSend, updatePages } from './update-pages';

export interface UpkeepOptions {
  /** Asks for the monitor. Otherwise it is kept up to date only if there has been one. */
  readonly monitor?: MonitorRequest;
  /** Waits for a run to end. A command gives one that shows progress. */
  readonly follow?: (runId: number) => Promise<RunRecord>;
}

/** What had to be done. */
export interface Upkeep {
  /** The runs that a killed command had left unfinished. */
  readonly resumed: readonly RunRecord[];
  /** The runs that follow from a correction. */
  readonly runs: readonly RunRecord[];
  readonly monitors: readonly RunRecord[];
  /** The monitor's new messages. */
  readonly notices: readonly Notice[];
  /** The pages that changed in reports that were made again. */
  readonly toSend: readonly PagesToSend[];
}

/**
 * Waits for the unfinished runs, if no other process is at work. This one's worker takes their tasks anyway, and could
 * otherwise publish one just after everything else had been brought up to date.
 */
async function finishAbandoned(
  { db }: Workplace,
  follow: (id: number) => Promise<RunRecord>,
): Promise<RunRecord[]> {
  const unfinished = await unfinishedRuns(db);
  if (unfinished.length === 0 || (await liveWorkers(db)).some((name) => name !== db.application))
    return [];
  const runs: RunRecord[] = [];
  for (const { id } of unfinished) runs.push(await follow(id));
  return runs;
}

/**
 * The one step that brings everything derived up to date: later months, the monitor, its alerts and the pages, each
 * after what it rests on. It asks the database and the folder what is stale, and not what has just happened, so it
 * also finishes the work of a command that was killed. A part that fails does not stop the others; the first error
 * is thrown at the end. It needs a worker, and leaves the sending of messages to its caller.
 */
export async function bringUpToDate(
  place: Workplace,
  options: UpkeepOptions = {},
): Promise<Upkeep> {
  const { monitor, follow = (id) => followRun(place, id) } = options;
  const { ownFundsShare } = place.settings.operations.monitor;
  const failures: unknown[] = [];
  const attempt = async <T>(part: () => Promise<T[] | void>): Promise<T[]> => {
    try {
      return (await part()) ?? [];
    } catch (error) {
      if (place.stop.aborted) throw error;
      failures.push(error);
      return [];
    }
  };
  // The stamps go on first, because the rest can take minutes.
  await attempt(() => markReports(place));
  const upkeep = {
    resumed: await attempt(() => finishAbandoned(place, follow)),
    runs: await attempt(() => renewMonths(place, follow)),
    monitors: await attempt(() => updateMonitors(place, monitor, follow)),
    notices: await attempt(() => place.db.transaction((sql) => updateAlerts(sql, ownFundsShare))),
    toSend: await attempt(() => updatePages(place)),
  };
  if (failures.length > 0) throw failures[0];
  return upkeep;
}
