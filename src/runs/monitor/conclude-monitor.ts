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

/** Raises a finished monitor's alerts and writes its page. Doing it again raises none twice. */
export async function concludeMonitor(
  { db, environment, settings }: Workplace,
  run: RunRecord,
): Promise<{ breaches: Breach[]; pages: ReportPaths }> {
  const { ownFundsShare } = settings.operations.monitor;
  const breaches = await db.transaction(async (sql) => {
    await lockForTransaction(sql, 'intake');
    await forgetEarlier(sql, run);
    return raiseAlerts(sql, run, ownFundsShare);
  });
  const pages = await writeMonitorPage(db, environment.reports, ownFundsShare);
  await db.query('UPDATE store.runs SET report_path = $2 WHERE id = $1', [run.id, pages.en]);
  return { breaches, pages };
}

/** After a decision, which may have taken away its positions or its quotes. */
export async function refreshMonitorPage({ db, environment, settings }: Workplace): Promise<void> {
  if (existsSync(join(environment.reports, MONITOR_PAGE.en)))
    await writeMonitorPage(db, environment.reports, settings.operations.monitor.ownFundsShare);
}

/** The first day on which each loss since month-end passed a limit, if that has not been told. */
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

/** Each monitor repeats all the days of the month's earlier ones, which would only take up room. */
async function forgetEarlier(sql: Sql, { id, month }: RunRecord): Promise<void> {
  const earlier = `SELECT id FROM store.runs WHERE monitors_run_id IS NOT NULL AND month = $1 AND id > $2 AND state <> 'running'`;
  await sql.query(`DELETE FROM store.run_inputs WHERE run_id IN (${earlier})`, [month, id]);
  const tasks = await sql.query<{ result_id: number | null; stage: string }>(
    `DELETE FROM store.tasks WHERE run_id IN (${earlier}) RETURNING result_id, stage`,
    [month, id],
  );
  await sql.query(`DELETE FROM store.runs WHERE id IN (${earlier})`, [month, id]);
  const results = tasks.flatMap(({ result_id, stage }) => (stage === 'monitor' && result_id) || []);
  const unused = `SELECT unnest($1::int[]) EXCEPT SELECT result_id FROM store.tasks WHERE stage = 'monitor'`;
  await sql.query(`DELETE FROM store.monitor_days WHERE result_id IN (${unused})`, [results]);
  await sql.query(`DELETE FROM store.monitor_markets WHERE result_id IN (${unused})`, [results]);
  await sql.query(`DELETE FROM store.results WHERE id IN (${unused})`, [results]);
}
