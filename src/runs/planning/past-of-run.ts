import type { Sql } from '../../db/database';
import type { Tables } from '../../db/tables';
import type { Month } from '../../engine/calendar/month';
import { MOST_PAST_MONTHS } from '../../settings/sections/queries';

export type PastOfRun = Pick<Tables['store.runs'], 'past_run_ids' | 'confirmation_ids'>;

/**
 * What the queries of a new run rest on: the current runs of the months before it, and the confirmations
 * of their queries and of its own month's. Both change later, so they are stored with the run, which
 * must give the same queries when it is verified.
 */
export async function pastOfNewRun(sql: Sql, month: Month, madeUp: boolean): Promise<PastOfRun> {
  const runIds = await sql
    .table('store.runs')
    .where({ is_current: true, made_up: madeUp })
    .where('month', '<', month)
    .orderByDescending('month')
    .pluck('id');
  const confirmations = await sql.query<{ id: number }>(
    `SELECT id FROM store.query_confirmations
     WHERE month = $1 OR query_id IN (SELECT query_id FROM store.query_states WHERE run_id = ANY ($2))
     ORDER BY id`,
    [month, runIds],
  );
  return {
    past_run_ids: runIds.slice(0, MOST_PAST_MONTHS),
    confirmation_ids: confirmations.map(({ id }) => id),
  };
}
