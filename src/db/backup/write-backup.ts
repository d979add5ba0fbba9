import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { Refusal } from '../../engine/refusal';
import type { Database, Sql } from '../database';
import { appliedMigrations } from '../migrate';
import { storeTable } from '../table-rows';
import { describeContents } from './contents';
import type { BackupLine } from './format';

const NOT_BACKED_UP = ['migrations', 'migrations_lock', 'workers'];
const BATCH_ROWS = 2000;
/** The rows in a batch, for tables in which one row can be megabytes. */
const BULKY: Record<string, number> = { files: 1, results: 50 };

/**
 * Writes a snapshot of the database, which does not hold up runs, and returns a summary of its
 * contents. The file appears only when it is complete. The database is not migrated first, so a
 * backup taken before an upgrade has the old schema.
 */
export async function writeBackup(db: Database, path: string): Promise<string> {
  if ((await appliedMigrations(db)).length === 0) {
    throw new Refusal(
      `There is nothing to back up: Tailwatch has never used ${db.place}. ` +
        'Check DATABASE_URL and TAILWATCH_HOME.',
    );
  }
  const draft = `${path}.${process.pid}.part`;
  try {
    const contents = await db.transaction(async (sql) => {
      await pipeline(
        async function* () {
          for await (const line of linesOf(sql, db.place)) yield `${JSON.stringify(line)}\n`;
        },
        createGzip(),
        createWriteStream(draft, { mode: 0o600, flush: true }),
      );
      return describeContents(sql);
    }, 'ISOLATION LEVEL REPEATABLE READ READ ONLY');
    await rename(draft, path);
    return contents;
  } catch (error) {
    const cause = (error as Error).message.replace(/, \w+ '.*/, '');
    throw new Error(`${path} was not written: ${cause}. Mend that and give the command again.`, {
      cause: error,
    });
  } finally {
    await rm(draft, { force: true }).catch(() => undefined);
  }
}

async function* linesOf(sql: Sql, place: string): AsyncGenerator<BackupLine> {
  const origin = { place, at: new Date().toISOString() };
  yield { format: 'tailwatch-backup-1', migrations: await appliedMigrations(sql), origin };
  for (const table of await tablesParentsFirst(sql)) {
    // A run refers only to runs with lower ids, and a monitor to the run that it monitors. The
    // column is read through JSON because the table of release 0.1.0 lacks it.
    await sql.query(
      table === 'runs'
        ? `DECLARE backup CURSOR FOR SELECT (t.*)::text AS row FROM store.runs t
           ORDER BY to_json(t) ->> 'monitors_run_id' NULLS FIRST, id`
        : `DECLARE backup CURSOR FOR SELECT (t.*)::text AS row FROM ${storeTable(table)} t`,
    );
    for (;;) {
      const rows = await sql.query<{ row: string }>(`FETCH ${BULKY[table] ?? BATCH_ROWS} backup`);
      if (rows.length === 0) break;
      yield { table, rows: rows.map(({ row }) => row) };
    }
    await sql.query('CLOSE backup');
  }
  yield { end: true };
}

async function tablesParentsFirst(sql: Sql): Promise<string[]> {
  const rows = await sql.query<{ name: string }>(
    `WITH RECURSIVE depth (oid, level) AS (
       SELECT oid, 0 FROM pg_class WHERE relnamespace = 'store'::regnamespace AND relkind = 'r'
       UNION ALL
       SELECT conrelid, level + 1 FROM depth JOIN pg_constraint ON confrelid = depth.oid
       WHERE conrelid <> confrelid)
     SELECT relname AS name FROM depth JOIN pg_class USING (oid)
     WHERE relnamespace = 'store'::regnamespace AND relname <> ALL ($1)
     GROUP BY relname ORDER BY max(level), relname`,
    [NOT_BACKED_UP],
  );
  return rows.map((row) => row.name);
}
