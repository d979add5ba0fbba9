import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Sql } from '../../db/database';
import { lockForTransaction } from '../../db/locks';
import { lastDayOf } from '../../engine/calendar/month';
import { MONITOR_PAGE } from '../../publish/folder/file-names';
import { writeMonitorPage } from '../reports/write-monitor';
import type { ReportPaths } from '../reports/write-report';
import { addNotice, type EventDetails } from '../alerts/notices';
import type { RunRecord } from '../run-record';
import type { Workplace } from '../workplace';

export type Breach = EventDetails['monitor.alert']['breaches'][number];

/** Raises a finished monitor's alerts and writes its page. A second call raises no alert twice. */
export async function concludeMonitor(
  { db, environment, settings }: Workplace,
  run: RunRecord,
): Promise<{ breaches: Breach[]; pages: ReportPaths }> {
  const { ownFundsShare } = settings.operations.monitor;
  const breaches = await db.transaction(async (sql) => {
    await lockForTransaction(sql, 'intake');
    await deleteEarlierMonitors(sql, run);
    return raiseAlerts(sql, run, ownFundsShare);
  });
  const pages = await writeMonitorPage(db, environment.reports, ownFundsShare);
  await db.table('store.runs').where({ id: run.id }).update({ report_path: pages.en });
  return { breaches, pages };
}

/**
 * Rewrites the monitor's page, if there is one. An approval or withdrawal may have changed its
 * positions or quotes.
 */
export async function refreshMonitorPage({ db, environment, settings }: Workplace): Promise<void> {
  if (existsSync(join(environment.reports, MONITOR_PAGE.en)))
    await writeMonitorPage(db, environment.reports, settings.operations.monitor.ownFundsShare);
}

/**
 * Finds the first day on which each loss since month-end passed a limit, and alerts those not
 * alerted before.
 */
async function raiseAlerts(
  sql: Sql,
  { month }: RunRecord,
  ownFundsShare: number,
): Promise<Breach[]> {
  const breaches = await sql.query<Breach>(
    `WITH found AS (
       SELECT DISTINCT ON (bank, risk_class, passed) bank, risk_class, passed, day,
         loss_since_month_end AS loss, threshold
       FROM risk.monitor, LATERAL (VALUES
         ('published_var', published_var),
         ('own_funds', CASE risk_class WHEN 'ALL' THEN $3 * own_funds END)) limits (passed, threshold)
       WHERE as_of = $2 AND loss_since_month_end > threshold ORDER BY bank, risk_class, passed, day),
     untold AS (
       INSERT INTO store.monitor_alerts SELECT $1, bank, risk_class, passed FROM found
       ON CONFLICT DO NOTHING RETURNING bank, risk_class, passed)
     SELECT bank, risk_class AS "riskClass", passed, day, loss, threshold
     FROM found JOIN untold USING (bank, risk_class, passed) ORDER BY loss DESC, 1, 2, 3`,
    [month, lastDayOf(month), ownFundsShare],
  );
  if (breaches.length > 0) {
    const detail = {
      breaches,
      ownFundsShare,
      assumption: 'Positions are assumed unchanged since the month-end.',
    };
    await addNotice(sql, { event: 'monitor.alert', month, runId: null, detail });
  }
  return breaches;
}

/**
 * A monitor covers every day since the month-end, so the month's earlier monitors only take up
 * room.
 */
async function deleteEarlierMonitors(sql: Sql, { month, monitorNumber }: RunRecord): Promise<void> {
  const [runs, tasks] = [sql.table('store.runs'), sql.table('store.tasks')];
  const earlier = await runs
    .where({ kind: 'monitor', month })
    .where('monitor_number', '<', monitorNumber!)
    .where('state', '<>', 'running')
    .pluck('id');
  await sql.table('store.run_inputs').whereIn('run_id', earlier).delete();
  const deleted = await tasks.whereIn('run_id', earlier).delete().returning('result_id', 'stage');
  await runs.whereIn('id', earlier).delete();

  const results = deleted.flatMap(
    ({ result_id, stage }) => (stage === 'monitor' && result_id) || [],
  );
  const reused = await tasks.whereIn('result_id', results).pluck('result_id');
  const unused = results.filter((id) => !reused.includes(id));
  await sql.table('store.monitor_days').whereIn('result_id', unused).delete();
  await sql.table('store.monitor_markets').whereIn('result_id', unused).delete();
  await sql.table('store.results').whereIn('id', unused).delete();
}
