import type { Sql } from '../../db/database';
import { lockForTransaction } from '../../db/locks';
import type { Month } from '../../engine/calendar/month';
import { Refusal } from '../../engine/refusal';
import { tellDatabaseBack } from '../alerts/database-watch';
import { addNotice } from '../alerts/notices';
import { sendNotices } from '../alerts/send-notices';
import { METHOD_VERSION } from '../method-version';
import { concludeMonitor } from '../monitor/conclude-monitor';
import { lastPublished, startMonitor } from '../monitor/start-monitor';
import { concludeRun, refreshReports } from '../reports/conclude-run';
import { followRun } from '../planning/follow-run';
import { outdatedMonths } from '../standing/outdated-months';
import { renewMonth } from '../planning/rerun-month';
import { runMonth } from '../planning/run-month';
import { findRuns, readTasks, type RunRecord } from '../run-record';
import { recordSettings } from '../planning/settings-record';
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
  for (const run of await unconcludedRuns(db)) await attempt(() => finish(place, run.id));

  await attempt(() => refreshReports(place));

  const months = await surveyMonths(db, settings, now);
  for (const survey of months.filter(({ due }) => due)) {
    await attempt(async () => {
      const runId = await startUnlessStarted(place, survey);
      return runId === undefined || finish(place, runId);
    });
  }
  for (const month of await outdatedMonths(db)) await attempt(() => renew(place, month));
  await attempt(() => watchDays(place));
  await noteOverdue(place, months, dateIn(schedule.timeZone, now));
  await sendNotices(place);
  return sound;
}

/** The official runs that this version can finish, and each month's newest if it has ended with no report. */
async function unconcludedRuns(sql: Sql): Promise<RunRecord[]> {
  const runs = await findRuns(sql, { kind: 'official' });
  const newest = new Map(runs.map(({ month, id }) => [month, id]));
  return runs.filter(({ id, month, state, methodVersion, reportPath }) =>
    state === 'running'
      ? methodVersion === METHOD_VERSION
      : state !== 'withdrawn' && reportPath === null && id === newest.get(month),
  );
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

async function renew(place: Workplace, month: Month): Promise<boolean> {
  const started = await place.db.transaction((sql) => renewMonth(sql, month, place.settings));
  return !started || finish(place, started.id);
}

/** Runs the monitor, if the last published run or the daily files have changed. */
async function watchDays(place: Workplace): Promise<boolean> {
  const { db, log } = place;
  const published = await lastPublished(db);
  const started = published && (await db.transaction((sql) => startMonitor(sql, published)));
  if (!started || started.reportPath || started.state === 'failed') return true;
  const run = await followRun(place, started.id);
  if (run.state === 'failed') {
    for (const { error } of await readTasks(db, run.id))
      if (error) log.error(`The monitor failed: ${error}`);
    return false;
  }
  const { breaches, pages } = await concludeMonitor(place, run);
  log.info('Positions revalued', { month: run.month, alerts: breaches.length, report: pages.en });
  return true;
}

async function finish(place: Workplace, runId: number): Promise<boolean> {
  const run = await followRun(place, runId);
  await concludeRun(place, run);
  await sendNotices(place, { runId });
  return run.state !== 'failed';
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
