import { groupBy } from '../engine/numerics/group-by';
import { describeAlert } from '../runs/alerts/describe-alert';
import { lastNoticeId } from '../runs/alerts/notices';
import { sendNotices } from '../runs/alerts/send-notices';
import type { StartedRun } from '../runs/planning/start-run';
import type { RunRecord } from '../runs/run-record';
import { mendForOutdated } from '../runs/standing/mend';
import { outdatedMonths } from '../runs/standing/outdated-months';
import { bringUpToDate, type Upkeep } from '../runs/upkeep/bring-up-to-date';
import { findStale } from '../runs/upkeep/find-stale';
import {
  ensureReport,
  markReports,
  type PagesToSend,
  revisedPages,
  updatePages,
} from '../runs/upkeep/update-pages';
import type { Workplace } from '../runs/workplace';
import { readEnvironment } from '../settings/environment';
import type { Settings } from '../settings/load-settings';
import { joined } from '../vocabulary/text';
import { print, printReport, remark } from './output/print';
import { printableLines } from './output/table';
import type { Session } from './session';
import { describeOutcome, printSummary, tellOutcome, watchRun, withWorkplace } from './workplace';

function printPagesToSend(lists: readonly PagesToSend[]): void {
  for (const [runId, own] of groupBy(lists, (list) => list.runId)) {
    const pages = [...new Set(own.flatMap((list) => list.pages))];
    if (pages.length === 0)
      remark(`Run ${runId} is a revision, but no bank's page needs sending again.`);
    else
      print(
        [
          `Pages to send again from run ${runId}, each with its Chinese twin:`,
          ...pages.map((page) => `  ${page}`),
        ].join('\n'),
      );
  }
}

/** Brings everything up to date, and says what that took. */
export async function keepUp(
  place: Workplace,
  published: readonly Pick<RunRecord, 'id'>[] = [],
): Promise<void> {
  await printUpkeep(
    place,
    await bringUpToDate(place, { follow: (id) => watchRun(place, id) }),
    published,
  );
}

/**
 * `published` are the runs that the command itself may have made current. A run that only follows from the
 * command does not change its exit code.
 */
export async function printUpkeep(
  place: Workplace,
  upkeep: Upkeep,
  published: readonly Pick<RunRecord, 'id'>[] = [],
): Promise<void> {
  const runs = [...upkeep.resumed, ...upkeep.runs];
  for (const run of runs) {
    const how = upkeep.runs.includes(run) ? 'follows in' : 'is taken up again in';
    print(`${run.month} ${how} run ${run.id}: ${run.state}.`);
    await describeOutcome(place, run);
  }
  for (const month of await outdatedMonths(place.db)) remark(mendForOutdated(month).advice);
  for (const notice of upkeep.notices) {
    const { title, lines } = describeAlert({ ...notice, id: null, report: null });
    const text = joined([`Alert: ${title.en}`, ...lines], '\n').en;
    print(printableLines(text).join('\n  '));
  }
  printPagesToSend([...(await revisedPages(place, [...published, ...runs])), ...upkeep.toSend]);
}

/** Does `work`, and then sends the messages that have come of it, even if it fails. */
export async function sendingAfter<T>(
  place: Workplace,
  work: () => Promise<T>,
  runId?: number,
): Promise<T> {
  const after = await lastNoticeId(place.db);
  try {
    return await work();
  } finally {
    await sendNotices(place, { after, runId });
  }
}

/** For a command that has no worker of its own. One is started only if something is stale. */
export async function keepUpIfStale(
  session: Session,
  command: string,
  settings: Settings,
): Promise<void> {
  const db = await session.database;
  if ((await findStale(db, readEnvironment().reports)).length === 0) return;
  await withWorkplace({ command, settings, threads: 1, session }, async (place) => {
    await sendingAfter(place, () => keepUp(place));
  });
}

/** Waits for a run to end, prints its outcome, writes its report, brings the rest up to date and sends the alerts. */
export async function seeRunThrough(place: Workplace, started: StartedRun): Promise<void> {
  const run = await watchRun(place, started.id);
  await printSummary(place, run, started);
  await tellOutcome(place, run);
  const conclude = async (): Promise<void> => {
    const pages = await ensureReport(place, run).catch(async (error: unknown) => {
      // The replaced run's pages must be stamped even when the new ones cannot be written.
      await markReports(place).catch(() => undefined);
      throw error;
    });
    // A trial is given other settings on purpose, so nothing official may be run with them.
    await (run.kind === 'trial' ? updatePages(place) : keepUp(place, [run]));
    printReport(pages);
  };
  await sendingAfter(place, conclude, run.id);
}
