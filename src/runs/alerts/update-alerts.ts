import type { Sql } from '../../db/database';
import { lockForTransaction } from '../../db/locks';
import { lastDayOf, type Month } from '../../engine/calendar/month';
import { groupBy } from '../../engine/numerics/group-by';
import type { NamedQuote } from '../../measures/monitor/report/suspect-quote';
import { isFollowed, planMonitors } from '../monitor/due-monitors';
import { type Breach, findBreaches } from '../monitor/find-breaches';
import { locateQuotes } from '../monitor/locate-quotes';
import { addNotice, type MonitorAlert, type Notice } from './notices';

/** Two alerts with one key have the same cause, though a correction may have changed the amounts. */
function keyOf(alert: MonitorAlert): string {
  switch (alert.event) {
    case 'monitor.alert':
      return JSON.stringify([alert.event, alert.day, alert.bank, alert.riskClass, alert.passed]);
    case 'quote.suspect':
      return JSON.stringify([
        alert.event,
        alert.day,
        alert.riskClass,
        alert.factor,
        alert.tenorYears,
        alert.value,
      ]);
    case 'monitor.failed':
      return JSON.stringify([alert.event, alert.error]);
  }
}

/** The months whose alerts were worked out from another monitor than the one that they have now. */
export async function staleAlertMonths(
  sql: Sql,
): Promise<{ month: Month; basis: string | null }[]> {
  return sql.query(
    `SELECT month, due.basis FROM store.due_alert_bases due FULL JOIN store.alert_bases had USING (month)
     WHERE due.basis IS DISTINCT FROM had.basis ORDER BY month`,
  );
}

/** The alerts that a month should have open, and the limit on own funds that they were found with. */
async function alertsDue(
  sql: Sql,
  month: Month,
  defaultShare: number,
): Promise<{ alerts: MonitorAlert[]; ownFundsShare: number }> {
  const [shown] = await sql.query<{ id: number; share: number | null }>(
    'SELECT id, own_funds_share AS share FROM store.latest_monitors JOIN store.runs USING (id) WHERE month = $1',
    [month],
  );
  const failures = await sql.query<{ error: string | null }>(
    `SELECT DISTINCT k.error FROM store.failed_monitors m JOIN store.tasks k ON k.run_id = m.id
     WHERE m.month = $1 AND k.state = 'failed'`,
    [month],
  );
  const suspects = await sql
    .table('risk.suspect_quotes')
    .where({ as_of: lastDayOf(month) })
    .orderBy('day', 'risk_class', 'factor', 'tenor_years')
    .select({
      riskClass: 'risk_class',
      factor: 'factor',
      tenorYears: 'tenor_years',
      day: 'day',
      value: 'value',
      soundDay: 'sound_day',
      soundValue: 'sound_value',
    });
  const ownFundsShare = shown?.share ?? defaultShare;
  const quotes = suspects.length > 0 ? await locateQuotes(sql, shown.id, suspects) : [];
  const alerts: MonitorAlert[] = [
    ...failures.map(({ error }) => ({ event: 'monitor.failed' as const, error: error ?? '' })),
    ...quotes.map((quote) => ({ event: 'quote.suspect' as const, ...quote })),
    ...(await findBreaches(sql, month, ownFundsShare)).map((breach) => ({
      event: 'monitor.alert' as const,
      ...breach,
    })),
  ];
  return { alerts, ownFundsShare };
}

function fieldsOf<Alert extends MonitorAlert>(alert: Alert): Omit<Alert, 'event'> {
  return Object.fromEntries(Object.entries(alert).filter(([name]) => name !== 'event')) as Omit<
    Alert,
    'event'
  >;
}

/** The one message that tells of these alerts, which are all of one event. */
function noticeOf(month: Month, alerts: readonly MonitorAlert[], ownFundsShare: number): Notice {
  const [{ event }, all] = [alerts[0], alerts.map(fieldsOf)];
  const head = { month, runId: null };
  if (event === 'quote.suspect') return { ...head, event, detail: { quotes: all as NamedQuote[] } };
  if (event === 'monitor.failed')
    return { ...head, event, detail: { failures: all as { error: string }[] } };
  const assumption = 'Positions are assumed unchanged since the month-end.';
  return { ...head, event, detail: { breaches: all as Breach[], ownFundsShare, assumption } };
}

async function updateMonth(sql: Sql, month: Month, defaultShare: number): Promise<Notice[]> {
  const stored = sql.table('store.alerts');
  const open = (await stored.where({ month, retraction_id: null }).orderBy('id')).map(
    ({ id, event, detail, notice_id }) => ({
      id,
      messageId: notice_id,
      alert: { event, ...(detail as object) } as MonitorAlert,
    }),
  );
  const { alerts, ownFundsShare } = await alertsDue(sql, month, defaultShare);
  const due = new Map(alerts.map((alert) => [keyOf(alert), alert]));
  const notices: Notice[] = [];

  const gone = open.filter(({ alert }) => !due.has(keyOf(alert)));
  if (gone.length > 0) {
    const detail = { alerts: gone.map(({ alert, messageId }) => ({ ...alert, messageId })) };
    notices.push({ event: 'alert.retracted', month, runId: null, detail });
    await stored
      .whereIn(
        'id',
        gone.map(({ id }) => id),
      )
      .update({ retraction_id: await addNotice(sql, notices[0]) });
  }
  for (const { id, alert } of open) {
    const now = due.get(keyOf(alert));
    if (now && JSON.stringify(now) !== JSON.stringify(alert))
      await stored.where({ id }).update({ detail: JSON.stringify(fieldsOf(now)) });
    due.delete(keyOf(alert));
  }
  for (const fresh of groupBy([...due.values()], ({ event }) => event).values()) {
    notices.push(noticeOf(month, fresh, ownFundsShare));
    await sql.query(
      `INSERT INTO store.alerts (notice_id, event, month, day, bank, risk_class, detail)
       SELECT $1, $2, $3, (detail ->> 'day')::date, detail ->> 'bank', detail ->> 'riskClass', detail FROM json_array_elements($4) detail`,
      [
        await addNotice(sql, notices.at(-1)!),
        fresh[0].event,
        month,
        JSON.stringify(fresh.map(fieldsOf)),
      ],
    );
  }
  return notices;
}

/**
 * Makes the monitor's open alerts those that its figures now give: it retracts the alerts whose cause has gone, and
 * raises the new ones. Call it in a transaction. Gives the messages that it stored.
 */
export async function updateAlerts(sql: Sql, defaultShare: number): Promise<Notice[]> {
  await lockForTransaction(sql, 'intake');
  await lockForTransaction(sql, 'publishing');
  // A month that is about to be revalued may show no figures just now. Its alerts would be retracted and raised again.
  const waiting = (await planMonitors(sql, false)).filter(
    (plan) => !isFollowed(plan) || plan.latest?.state === 'running',
  );
  const notices: Notice[] = [];
  for (const { month, basis } of await staleAlertMonths(sql)) {
    if (waiting.some(({ published }) => published.month === month)) continue;
    notices.push(...(await updateMonth(sql, month, defaultShare)));
    await sql.table('store.alert_bases').where({ month }).delete();
    if (basis !== null) await sql.table('store.alert_bases').insert({ month, basis });
  }
  return notices;
}
