import type { Sql } from '../../db/database';
import { lastDayOf, type Month } from '../../engine/calendar/month';
import type { ClassOrAll } from '../../vocabulary/risk-classes';

/** A loss that has passed a limit. */
export interface Breach {
  readonly bank: string;
  readonly riskClass: ClassOrAll;
  /** The ten-day VaR limits the last ten trading days' loss. A share of own funds limits the loss since month-end. */
  readonly passed: 'published_var' | 'own_funds';
  /** The first day on which the loss was past the threshold. */
  readonly day: string;
  readonly loss: number;
  readonly threshold: number;
  /** Present if the positions that were revalued are under query. */
  readonly queried?: true;
}

const WINDOW_DAYS = 10;

/**
 * A month's breaches, oldest first and then largest first. A loss stays in the ten-day window for ten days, so a
 * second breach of the VaR counts only when its window has no day of the first one's. The limit on own funds
 * counts once a month.
 */
export async function findBreaches(
  sql: Sql,
  month: Month,
  ownFundsShare: number,
): Promise<Breach[]> {
  const past = await sql.query<Omit<Breach, 'queried'> & { dayNumber: number }>(
    `SELECT bank, risk_class AS "riskClass", passed, day, limits.loss, threshold, day_number AS "dayNumber"
     FROM (SELECT *, dense_rank() OVER (ORDER BY day) AS day_number FROM risk.monitor WHERE as_of = $1) days,
       LATERAL (VALUES
         ('published_var', loss_10_day, published_var),
         ('own_funds', loss_since_month_end, CASE risk_class WHEN 'ALL' THEN $2 * own_funds END)) limits (passed, loss, threshold)
     WHERE NOT suspect AND limits.loss > threshold ORDER BY day, limits.loss DESC, 1, 2, 3`,
    [lastDayOf(month), ownFundsShare],
  );
  const queried = await sql
    .table('risk.bank_queries')
    .where({ as_of: lastDayOf(month), state: 'open' })
    .pluck('bank');
  const quietUntil = new Map<string, number>();
  return past.flatMap(({ dayNumber, ...breach }) => {
    const key = JSON.stringify([breach.bank, breach.riskClass, breach.passed]);
    if (dayNumber < (quietUntil.get(key) ?? 0)) return [];
    quietUntil.set(key, breach.passed === 'own_funds' ? Infinity : dayNumber + WINDOW_DAYS);
    return queried.includes(breach.bank) ? { ...breach, queried: true as const } : breach;
  });
}
