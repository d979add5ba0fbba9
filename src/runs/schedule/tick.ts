import { lockForTransaction } from '../../db/locks';
import { Refusal } from '../../engine/refusal';
import { tellDatabaseBack } from '../alerts/database-watch';
import { addNotice } from '../alerts/notices';
import { sendNotices } from '../alerts/send-notices';
import { followRun } from '../planning/follow-run';
import { runMonth } from '../planning/run-month';
import { recordSettings } from '../planning/settings-record';
import { findRuns, unfinishedRuns } from '../run-record';
import { bringUpToDate } from '../upkeep/bring-up-to-date';
import { ensureReport, markReports, type PagesToSend, revisedPages } from '../upkeep/update-pages';
import type { Workplace } from '../workplace';
import { dateIn, lastEndedMonth } from './deadline';
import { beat } from './heartbeat';
import { emptyInbox } from './inbox';
import { type MonthSurvey, surveyMonths } from './survey-months';

/**
 * One round of the scheduler, which returns whether all went well. It asks the database what is due
 * each time, so a missed tick only delays the work.
 */
export async function tick(place: Workplace, now: Date, asService = false): Promise<boolean> {
  const { db, log, settings, stop } = place;
  const { schedule } = settings.operations;
  let sound = true;
  /** Logs a step's failure and goes on, so that one month's trouble does not hold up the others. */
  const attempt = async (step: () => Promise<boolean | void>): Promise<void> => {
    try {
      if (!stop.aborted && (await step()) === false) sound = false;
    } catch (error) {
      if (stop.aborted) return;
      sound = false;
      const { message, stack } = error as Error;
      log.error(message, { stack: error instanceof Refusal ? undefined : stack });
    }
  };

  await beat(db, lastEndedMonth(dateIn(schedule.timeZone, now)), asService);
  await tellDatabaseBack(place);
  await db.transaction((sql) => recordSettings(sql, settings));
  await attempt(() => emptyInbox(place));
  // Send the alerts about refused files now, since the runs may take minutes.
  await sendNotices(place);
  for (const run of await unfinishedRuns(db)) await attempt(() => finish(place, run.id));

  const months = await surveyMonths(db, settings, now);
  for (const survey of months.filter(({ due }) => due)) {
    await attempt(async () => {
      const runId = await startUnlessStarted(place, survey);
      return runId === undefined || finish(place, runId);
    });
  }
  await attempt(() => keepUp(place));
  await noteOverdue(place, months, dateIn(schedule.timeZone, now));
  await sendNotices(place);
  return sound;
}

/** Undefined when another scheduler has started the month since the survey. */
function startUnlessStarted(
  { db, log, settings }: Workplace,
  { month, newest }: MonthSurvey,
): Promise<number | undefined> {
  return db.transaction(async (sql) => {
    await lockForTransaction(sql, 'intake');
    if ((await findRuns(sql, { month, kind: 'official' })).at(-1)?.id !== newest?.id)
      return undefined;
    const { id } = await runMonth(sql, { files: [], month, settings });
    log.info('Run started', { run: id, month });
    return id;
  });
}

async function finish(place: Workplace, runId: number): Promise<boolean> {
  const run = await followRun(place, runId);
  await ensureReport(place, run);
  await markReports(place);
  logPagesToSend(place, await revisedPages(place, [run]));
  await sendNotices(place);
  return run.state !== 'failed';
}

async function keepUp(place: Workplace): Promise<boolean> {
  const { runs, monitors, toSend } = await bringUpToDate(place, { monitor: 'scheduler' });
  logPagesToSend(place, [...(await revisedPages(place, runs)), ...toSend]);
  return [...runs, ...monitors].every(({ state }) => state !== 'failed');
}

function logPagesToSend({ log }: Workplace, lists: readonly PagesToSend[]): void {
  for (const { runId, pages } of lists)
    if (pages.length > 0) log.warn('Pages to send again', { run: runId, pages });
}

async function noteOverdue(
  { db, log }: Workplace,
  months: readonly MonthSurvey[],
  today: string,
): Promise<void> {
  // Delete overdue alerts whose deadline has not passed. They were raised while the clock ran
  // ahead, and would block the real ones.
  await db.query(
    `DELETE FROM store.notices WHERE event = 'month.overdue' AND detail ->> 'deadline' >= $1`,
    [today],
  );
  const known = await db.table('store.notices').where({ event: 'month.overdue' }).pluck('month');
  for (const { month, overdue, missing, deadline } of months) {
    if (!overdue || known.includes(month)) continue;
    log.warn('Month is overdue', { month, missing, deadline });
    await addNotice(db, {
      event: 'month.overdue',
      month,
      runId: null,
      detail: { missing, deadline },
    });
  }
}
