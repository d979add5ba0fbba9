import type { Database } from '../db/database';
import { migrate } from '../db/migrate';
import { openDatabase } from '../db/open-database';
import { readEnvironment } from '../settings/environment';

/** A database that is being opened in the background. */
export interface Session {
  /** Resolves when the server has started or failed to, which is before the migration. */
  readonly serverStarted: Promise<unknown>;
  readonly database: Promise<Database>;
}

interface OpenOptions {
  /** False leaves the schema as it is found. */
  readonly migrated?: boolean;
}

/**
 * Begins to open the database and calls `work` at once, so that a command loads its code and reads
 * its files while the embedded server is created. Closes the database when `work` ends.
 */
export async function withSession<T>(
  work: (session: Session) => Promise<T>,
  { migrated = true }: OpenOptions = {},
): Promise<T> {
  const opening = openDatabase(readEnvironment());
  const database = opening.then(async (db) => {
    if (migrated) await migrate(db);
    return db;
  });
  // A failure to open is reported by whoever awaits `database`.
  const settled = database.catch(() => undefined);
  const serverStarted = opening.catch(() => undefined);
  try {
    return await work({ serverStarted, database });
  } finally {
    await settled;
    await (await serverStarted)?.close();
  }
}

/** Opens the database for `work`, and then closes it. */
export function withDatabase<T>(
  work: (db: Database) => Promise<T>,
  options?: OpenOptions,
): Promise<T> {
  return withSession(async ({ database }) => work(await database), options);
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
