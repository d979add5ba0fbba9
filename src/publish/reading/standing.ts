import type { Sql } from '../../db/database';
import type { ViewRow } from '../../db/rows';

/** What has become of a run since it ended. */
export interface Standing {
  /** The run that stands for the month in its place, with the banks that have a page there. */
  readonly standing: { readonly id: number; readonly banks: readonly string[] } | undefined;
  /** Its approvals and withdrawals, oldest first. */
  readonly decisions: readonly ViewRow<'audit_log'>[];
  /** Held, or withdrawn before it was ever published. No page of it is made for a bank. */
  readonly isDraft: boolean;
}

export async function readStanding(sql: Sql, run: ViewRow<'runs'>): Promise<Standing> {
  const [standing] = await sql.query<NonNullable<Standing['standing']>>(
    `SELECT run_id AS id, ARRAY(
       SELECT bank FROM risk.var_history WHERE run_id = r.run_id
       UNION SELECT bank FROM risk.book_summary_history WHERE run_id = r.run_id
       UNION SELECT bank FROM risk.loan_performance_history WHERE run_id = r.run_id) AS banks
     FROM risk.runs r WHERE as_of = $1 AND is_current AND run_id <> $2`,
    [run.as_of, run.run_id],
  );
  const decisions = await sql.query<ViewRow<'audit_log'>>(
    `SELECT * FROM risk.audit_log WHERE run_id = $1 AND event IN ('approval', 'withdrawal')
       AND logged_at >= $2 ORDER BY logged_at`,
    // A restore keeps the log, so an older entry may be about another run of the same number.
    [run.run_id, run.created_at],
  );
  const isDraft = ['held', 'withdrawn'].includes(run.state) && run.published_at === null;
  return { standing, decisions, isDraft };
}
