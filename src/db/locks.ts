import type { Sql } from './database';

/** First keys of the program's advisory locks. The server frees such a lock when its holder dies. */
export const LOCKS = {
  migration: 0x7477_0001,
  embeddedUsers: 0x7477_0002,
  /** Taken to load files or create a run, so that each sees all that came before it. */
  intake: 0x7477_0003,
  publishing: 0x7477_0004,
  worker: 0x7477_0005,
  report: 0x7477_0006,
} as const;

/** Waits for the lock, and holds it until the transaction ends. */
export async function lockForTransaction(
  sql: Sql,
  lock: keyof typeof LOCKS,
  id = 0,
): Promise<void> {
  await sql.query('SELECT pg_advisory_xact_lock($1, $2)', [LOCKS[lock], id]);
}
