import type { Sql } from '../../db/database';
import { lockForTransaction } from '../../db/locks';
import type { Month } from '../../engine/calendar/month';
import type { Settings } from '../../settings/load-settings';
import { monthAt } from '../../vocabulary/formats';
import { METHOD_VERSION } from '../method-version';
import { renewMonth } from '../planning/rerun-month';
import { runMonth } from '../planning/run-month';
import { currentRuns, latestRun, type RunRecord } from '../run-record';
import { surveyMonths } from '../schedule/survey-months';
import type { Workplace } from '../workplace';

/**
 * The published months that must be run on other files through no new file of their own: they read a file
 * that is withdrawn, or carry forward positions that have been corrected. As for the scheduler, a month that
 * would lose a whole kind of input is left for a person.
 */
export async function monthsToRunAgain(sql: Sql, settings: Settings): Promise<Month[]> {
  const exposed = await sql.query<{ month: Month }>(
    `SELECT r.month FROM store.runs r JOIN risk.standings s ON s.run_id = r.id
     WHERE r.is_current AND (cardinality(s.withdrawn_files) > 0
       OR s.comparison_outdated AND EXISTS (SELECT FROM store.carried_positions WHERE run_id = r.id))`,
  );
  if (exposed.length === 0) return [];
  const surveys = await surveyMonths(sql, settings, new Date());
  return surveys.flatMap(({ month, due }) =>
    due && exposed.some((one) => one.month === month) ? month : [],
  );
}

/** Starts the next run that a correction calls for, in a month after `after`, or finds the one that a crash left unfinished. */
async function startNext(
  sql: Sql,
  settings: Settings,
  after: string,
): Promise<{ id: number; month: Month } | undefined> {
  await lockForTransaction(sql, 'intake');
  const current = (await currentRuns(sql)).map(({ id }) => id);
  const troubled = (
    await sql.table('risk.standings').whereIn('run_id', current).orderBy('as_of')
  ).filter(
    (one) =>
      monthAt(one.as_of) > after && (one.comparison_outdated || one.withdrawn_files.length > 0),
  );
  const toRun = troubled.length > 0 ? await monthsToRunAgain(sql, settings) : [];
  for (const { as_of, comparison_outdated } of troubled) {
    const month = monthAt(as_of);
    const pending = await latestRun(sql, month);
    if (pending?.state === 'running' && pending.methodVersion === METHOD_VERSION) return pending;
    const started = toRun.includes(month)
      ? await runMonth(sql, { files: [], month, settings, ownSettings: true })
      : comparison_outdated && (await renewMonth(sql, month, settings));
    if (started) return { id: started.id, month };
  }
  return undefined;
}

/** Runs again, oldest first, each published month that rests on something which no longer stands. */
export async function renewMonths(
  { db, log, settings }: Workplace,
  follow: (id: number) => Promise<RunRecord>,
): Promise<RunRecord[]> {
  const runs: RunRecord[] = [];
  for (;;) {
    const next = await db.transaction((sql) => startNext(sql, settings, runs.at(-1)?.month ?? ''));
    if (!next) return runs;
    log.info('Run started, to follow a correction', { run: next.id, month: next.month });
    runs.push(await follow(next.id));
  }
}
