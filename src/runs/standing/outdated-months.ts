import type { Sql } from '../../db/database';
import type { Month } from '../../engine/calendar/month';
import { monthAt } from '../../vocabulary/formats';

/**
 * The published months whose outcomes and changes were measured against the wrong figures: the month before has
 * since been corrected, withdrawn or published for the first time. Oldest first.
 */
export async function outdatedMonths(sql: Sql): Promise<Month[]> {
  const days = await sql
    .table('risk.standings')
    .where({ comparison_outdated: true })
    .orderBy('as_of')
    .pluck('as_of');
  return days.map(monthAt);
}
