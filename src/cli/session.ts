import type { Database } from '../db/database';
import { migrate } from '../db/migrate';
import { openDatabase } from '../db/open-database';
import { readEnvironment } from '../settings/environment';

/** Opens the database for `work`, brought up to date unless `migrated` is false, and closes it. */
export async function withDatabase<T>(
  work: (db: Database) => Promise<T>,
  migrated = true,
): Promise<T> {
  const db = await openDatabase(readEnvironment());
  try {
    if (migrated) await migrate(db);
    return await work(db);
  } finally {
    await db.close();
  }
}

/** Aborts on the first SIGTERM or SIGINT. A second one ends the process as usual. */
export function stopSignal(): AbortSignal {
  const controller = new AbortController();
  const stop = (): void => {
    process.off('SIGTERM', stop).off('SIGINT', stop);
    controller.abort();
  };
  process.on('SIGTERM', stop).on('SIGINT', stop);
  return controller.signal;
}
