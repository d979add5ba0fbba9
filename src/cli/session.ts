import type { Database } from '../db/database';
import { migrate } from '../db/migrate';
import { openDatabase } from '../db/open-database';
import { readEnvironment } from '../settings/environment';

/** Begun by `whileOpening`, and not yet taken by `withDatabase`. */
let opening: Promise<Database> | undefined;

let starting: Promise<unknown> = Promise.resolve();

/** Waits for a server that is being started. Its migration then leaves a core free. */
export const serverStarted = (): Promise<unknown> => starting.catch(() => undefined);

async function open(migrated: boolean): Promise<Database> {
  const db = await (starting = openDatabase(readEnvironment()));
  try {
    if (migrated) await migrate(db);
    return db;
  } catch (error) {
    await db.close();
    throw error;
  }
}

/** Opens the database for `work`, brought up to date unless `migrated` is false, and closes it. */
export async function withDatabase<T>(
  work: (db: Database) => Promise<T>,
  migrated = true,
): Promise<T> {
  const taken = opening ?? open(migrated);
  opening = undefined;
  const db = await taken;
  try {
    return await work(db);
  } finally {
    await db.close();
  }
}

/** Has the database made and started on another core, while `work` loads its code and reads its files. */
export async function whileOpening(work: () => Promise<void>): Promise<void> {
  opening = open(true);
  opening.catch(() => undefined);
  try {
    await work();
  } finally {
    if (opening !== undefined) await withDatabase(async () => undefined).catch(() => undefined);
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
