import type { Sql } from '../../db/database';
import { addMonths, type Month } from '../../engine/calendar/month';
import { currentRuns } from '../run-record';

const FIGURES = 'SELECT risk_class, bank, factor, method, horizon_days, var FROM risk.var_history';

/**
 * The published months whose outcomes and changes were measured against the wrong figures: the
 * month before has since been corrected, withdrawn or published for the first time. Running such a
 * month again leaves its own VaR as it is, so it outdates no later month.
 */
export async function outdatedMonths(sql: Sql): Promise<Month[]> {
  const current = await currentRuns(sql);
  const months: Month[] = [];
  for (const { month, madeUp, previousRunId, signature } of current) {
    const before = current.findLast((run) => run.month < month && run.madeUp === madeUp);
    if ((before?.id ?? null) === previousRunId) continue;
    // Release 0.1.0 compared a month only with the calendar month before it.
    if (signature === null && previousRunId === null && before?.month !== addMonths(month, -1))
      continue;
    const differing = await sql.query(
      `(${FIGURES} WHERE run_id = $1 EXCEPT ${FIGURES} WHERE run_id = $2) UNION ALL
       (${FIGURES} WHERE run_id = $2 EXCEPT ${FIGURES} WHERE run_id = $1) LIMIT 1`,
      [previousRunId, before?.id],
    );
    if (differing.length > 0) months.push(month);
  }
  return months;
}
