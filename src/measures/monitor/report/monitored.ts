import type { Sql } from '../../../db/database';
import type { ViewRow } from '../../../db/rows';
import { readRun, type Run } from '../../../publish/reading/run';
import type { NamedQuote } from './suspect-quote';

/** What the monitor's page shows. */
export interface Monitored {
  /** Undefined when no published month has daily figures. */
  readonly figures:
    | {
        /** The month-end run whose positions are revalued. */
        readonly run: Run;
        /** Oldest first. */
        readonly days: readonly ViewRow<'monitor'>[];
        readonly markets: readonly ViewRow<'monitor_markets'>[];
        readonly ownFundsShare: number;
      }
    | undefined;
  readonly suspects: readonly NamedQuote[];
  /** Why the latest monitor of a published month failed. */
  readonly failures: readonly string[];
}

/** Whether the last ten days' loss is past the published ten-day VaR, on a day with no suspect quote. */
export function isPastVar({ loss_10_day, published_var, suspect }: ViewRow<'monitor'>): boolean {
  return !suspect && loss_10_day > published_var;
}

/** `ownFundsShare` serves a monitor that an earlier release stored without it. */
export async function readMonitored(sql: Sql, ownFundsShare: number): Promise<Monitored> {
  const [shown] = await sql.query<{ runId: number; share: number | null }>(
    `SELECT m.run_id AS "runId", r.own_funds_share AS share
     FROM store.latest_monitors m JOIN store.runs r ON r.id = m.id WHERE m.until IS NULL`,
  );
  const open = await sql
    .table('store.alerts')
    .where({ retraction_id: null })
    .where('event', '<>', 'monitor.alert')
    .orderBy('id');
  const details = <Detail>(event: string): Detail[] =>
    open.flatMap((one) => (one.event === event ? (one.detail as Detail) : []));
  return {
    figures: shown && {
      run: await readRun(sql, shown.runId),
      days: await sql
        .table('risk.monitor')
        .where({ run_id: shown.runId })
        .orderBy('day', 'bank', 'risk_class'),
      markets: await sql.table('risk.monitor_markets').where({ run_id: shown.runId }),
      ownFundsShare: shown.share ?? ownFundsShare,
    },
    suspects: details<NamedQuote>('quote.suspect'),
    failures: details<{ error: string }>('monitor.failed').map(({ error }) => error),
  };
}
