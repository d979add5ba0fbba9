import type { Sql } from '../../db/database';
import type { Row, View, ViewRow } from '../../db/rows';

/** What has become of a run since it ended. */
export interface Standing {
  /** The month's current run, if that is another one, with the banks that have a page in its report. */
  readonly current: { readonly id: number; readonly banks: readonly string[] } | undefined;
  /** Its approvals and withdrawals, oldest first. */
  readonly decisions: readonly Row<'audit_log'>[];
  /** Held, or withdrawn before it was ever published. A draft has no pages for banks. */
  readonly isDraft: boolean;
}

export async function readStanding(
  sql: Sql,
  run: ViewRow<'runs'>,
  pageViews: readonly View[],
): Promise<Standing> {
  const other = await sql
    .table('risk.runs')
    .where({ as_of: run.as_of, is_current: true })
    .where('run_id', '<>', run.run_id)
    .select({ id: 'run_id' })
    .first();
  const banks: string[] = [];
  for (const view of other ? pageViews : []) {
    const rows = sql
      .table(`risk.${view}_history` as 'risk.var_history')
      .where({ run_id: other!.id });
    banks.push(...(await rows.distinct().pluck('bank')));
  }
  const decisions = await sql
    .table('risk.audit_log')
    .where({ run_id: run.run_id })
    .whereIn('event', ['approval', 'withdrawal'])
    // A restore keeps the log, so an older entry may be about another run of the same number.
    .where('logged_at', '>=', run.created_at)
    .orderBy('logged_at');
  const isDraft = ['held', 'withdrawn'].includes(run.state) && run.published_at === null;
  return { current: other && { id: other.id, banks }, decisions, isDraft };
}
