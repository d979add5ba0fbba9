import type { Sql } from '../../db/database';

/** For each worker that is connected and has reported lately, the name of its process's connections. */
export async function liveWorkers(sql: Sql): Promise<string[]> {
  const workers = await sql.query<{ application: string }>(
    `SELECT application FROM store.workers
     WHERE application IN (SELECT application_name FROM pg_stat_activity) AND seen_at > now() - interval '30 seconds'`,
  );
  return workers.map(({ application }) => application);
}
