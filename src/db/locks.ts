import type { Sql } from './database';

/**
 * The first key of each advisory lock. Postgres frees such a lock when its holder's connection
 * closes.
 */
export const LOCKS = {
  migration: 0x7477_0001,
  /** Shared by the processes that use the embedded server. The last to leave stops the server. */
  embeddedUsers: 0x7477_0002,
  /** Held while loading files or creating a run, so that these happen one at a time. */
  intake: 0x7477_0003,
  /** Held while changing which run is current. */
  publishing: 0x7477_0004,
  /** Each worker holds one for as long as it lives. */
  worker: 0x7477_0005,
  /** Held while a report is put in its place or marked, and while the front pages are written. */
  report: 0x7477_0006,
} as const;

/** Waits for the lock, and holds it until the transaction ends. */
export async function lockForTransaction(sql: Sql, lock: keyof typeof LOCKS): Promise<void> {
  await sql.query('SELECT pg_advisory_xact_lock($1, 0)', [LOCKS[lock]]);
}
