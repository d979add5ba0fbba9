import type { Sql } from '../../db/database';
import type { Month } from '../../engine/calendar/month';

/** Something that the webhook should hear of. */
export interface Notice {
  readonly event: 'run.published' | 'run.failed' | 'month.overdue';
  readonly month: Month;
  readonly runId: number | null;
  readonly detail: object;
}

/** Stored with the change that it tells of, so a crash loses none. A month is overdue only once. */
export async function addNotice(sql: Sql, notice: Notice): Promise<void> {
  await sql.query(
    `INSERT INTO store.notices (event, month, run_id, detail) VALUES ($1, $2, $3, $4)
     ON CONFLICT DO NOTHING`,
    [notice.event, notice.month, notice.runId, JSON.stringify(notice.detail)],
  );
}
