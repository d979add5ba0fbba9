import type { Sql } from '../../db/database';
import { lockForTransaction } from '../../db/locks';
import type { Settings } from '../../settings/load-settings';
import { resumeRun } from '../planning/start-run';
import { findMonitors, readTasks, type RunRecord } from '../run-record';
import type { Workplace } from '../workplace';
import { planMonitors } from './due-monitors';
import { startMonitor } from './start-monitor';

/** A monitor that failed by a passing fault, and not on bad input, is tried again after this long. */
const RETRY_AFTER_MS = 600_000;

/** Who wants the monitor. A `person` also has a failed one tried again at once. */
export type MonitorRequest = 'person' | 'scheduler' | undefined;

async function isWorthRetrying(
  sql: Sql,
  { id }: RunRecord,
  request: MonitorRequest,
): Promise<boolean> {
  if (request === 'person') return true;
  const [failedAt] = await sql.table('store.runs').where({ id }).pluck('finished_at');
  const isRefused = (await readTasks(sql, id)).some(({ refused }) => refused);
  return !isRefused && Date.now() - Number(failedAt) > RETRY_AFTER_MS;
}

/** Starts or joins the monitors that are due. */
async function startDue(
  sql: Sql,
  { operations }: Settings,
  request: MonitorRequest,
): Promise<number[]> {
  await lockForTransaction(sql, 'intake');
  const monitors = sql.table('store.runs').where({ kind: 'monitor' });
  // Another command may have been given other settings, or none, so it keeps the limit that was last asked for.
  const [kept] = request
    ? []
    : await monitors.orderByDescending('monitor_number').limit(1).pluck('own_funds_share');
  const share = kept ?? operations.monitor.ownFundsShare;
  const running: number[] = [];
  for (const plan of await planMonitors(sql, request !== undefined)) {
    const run = await startMonitor(sql, plan, share);
    if (!run) continue;
    await monitors.where({ id: run.id }).update({ own_funds_share: share });
    const isRetried = run.state === 'failed' && (await isWorthRetrying(sql, run, request));
    if (isRetried) await resumeRun(sql, run);
    if (isRetried || run.state === 'running') running.push(run.id);
  }
  return running;
}

/** Revalues each month whose positions, daily files or confirmed quotes have changed. Gives the monitors that it waited for. */
export async function updateMonitors(
  place: Workplace,
  request: MonitorRequest,
  follow: (id: number) => Promise<RunRecord>,
): Promise<RunRecord[]> {
  const { db, log, settings } = place;
  const ended: RunRecord[] = [];
  for (const id of await db.transaction((sql) => startDue(sql, settings, request))) {
    // Another process may have finished a newer monitor meanwhile, and deleted this one.
    const run = await follow(id).catch(async (error: unknown) => {
      if (await db.table('store.runs').where({ id }).first()) throw error;
    });
    if (!run) continue;
    ended.push(run);
    if (run.state === 'finished') log.info('Positions revalued', { month: run.month });
    for (const { error } of run.state === 'failed' ? await readTasks(db, id) : [])
      if (error) log.error(`The monitor failed: ${error}`, { month: run.month });
  }
  await db.transaction(deleteSpentMonitors);
  return ended;
}

/**
 * A monitor covers every day since the month-end, so a month needs only its latest and, while that has not
 * finished, the last that did.
 */
async function deleteSpentMonitors(sql: Sql): Promise<void> {
  await lockForTransaction(sql, 'intake');
  const monitors = await findMonitors(sql);
  const spent = monitors.flatMap(({ id, month, state }, i) => {
    const later = monitors.slice(i + 1).filter((one) => one.month === month);
    const isSpent =
      state === 'finished'
        ? later.some((one) => one.state === 'finished')
        : state === 'failed' && later.length > 0;
    return isSpent ? id : [];
  });
  if (spent.length === 0) return;
  const tasks = sql.table('store.tasks');
  await sql.table('store.run_inputs').whereIn('run_id', spent).delete();
  const deleted = await tasks.whereIn('run_id', spent).delete().returning('result_id', 'stage');
  await sql.table('store.runs').whereIn('id', spent).delete();

  const results = deleted.flatMap(
    ({ result_id, stage }) => (stage === 'monitor' && result_id) || [],
  );
  const reused = await tasks.whereIn('result_id', results).pluck('result_id');
  const unused = results.filter((id) => !reused.includes(id));
  for (const table of [
    'store.monitor_days',
    'store.monitor_markets',
    'store.suspect_quotes',
  ] as const)
    await sql.table(table).whereIn('result_id', unused).delete();
  await sql.table('store.results').whereIn('id', unused).delete();
}
