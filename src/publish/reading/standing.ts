import type { Sql } from '../../db/database';
import type { View, ViewRow } from '../../db/rows';

/** What has become of a run since it ended. */
export interface Standing {
  /** The month's current run, if that is another one, with the banks that have a page in its report. */
  readonly current: { readonly id: number; readonly banks: readonly string[] } | undefined;
  /** Its approvals and withdrawals, oldest first. */
  readonly decisions: readonly ViewRow<'audit_log'>[];
  /** Held, or withdrawn before it was ever published. No page of it is made for a bank. */
  readonly isDraft: boolean;
}

export async function readStanding(
  sql: Sql,
  run: ViewRow<'runs'>,
  pageViews: readonly View[],
): Promise<Standing> {
  const [other] = await sql.query<{ id: number }>(
    'SELECT run_id AS id FROM risk.runs WHERE as_of = $1 AND is_current AND run_id <> $2',
    [run.as_of, run.run_id],
  );
  const banks: string[] = [];
  for (const view of other ? pageViews : []) {
    const rows = await sql.query<{ bank: string }>(
      `SELECT DISTINCT bank FROM risk.${view}_history WHERE run_id = $1`,
      [other.id],
    );
    banks.push(...rows.map(({ bank }) => bank));
  }
  const decisions = await sql.query<ViewRow<'audit_log'>>(
    `SELECT * FROM risk.audit_log WHERE run_id = $1 AND event IN ('approval', 'withdrawal')
       AND logged_at >= $2 ORDER BY logged_at`,
    // A restore keeps the log, so an older entry may be about another run of the same number.
    [run.run_id, run.created_at],
  );
  const isDraft = ['held', 'withdrawn'].includes(run.state) && run.published_at === null;
  return { current: other && { id: other.id, banks }, decisions, isDraft };
}
