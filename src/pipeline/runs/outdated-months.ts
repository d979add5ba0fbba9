import type { Sql } from '../../db/database';
import type { Month } from '../../engine/calendar/month';

const FIGURES = 'SELECT risk_class, bank, factor, method, horizon_days, var FROM risk.var_history';

/**
 * The published months whose outcomes and changes rest on figures of the month before that have
 * since been corrected, or were not there yet. Running such a month again leaves its own VaR as it
 * is, so the months after it are not touched.
 */
export async function outdatedMonths(sql: Sql): Promise<Month[]> {
  const moved = await sql.query<{ month: Month; used: number | null; current: number }>(
    `SELECT r.month, r.previous_run_id AS used, p.id AS current
     FROM store.runs r
     JOIN store.runs p ON p.is_current AND p.made_up = r.made_up
       AND p.as_of = date_trunc('month', r.as_of::timestamp)::date - 1
     WHERE r.is_current AND p.id IS DISTINCT FROM r.previous_run_id ORDER BY r.month`,
  );
  const months: Month[] = [];
  for (const { month, used, current } of moved) {
    const differing = await sql.query(
      `(${FIGURES} WHERE run_id = $1 EXCEPT ${FIGURES} WHERE run_id = $2) UNION ALL
       (${FIGURES} WHERE run_id = $2 EXCEPT ${FIGURES} WHERE run_id = $1) LIMIT 1`,
      [used, current],
    );
    if (differing.length > 0) months.push(month);
  }
  return months;
}
