import { escapeLiteral } from 'pg';
import { knexConfig, migrationNames } from '../../knexfile';
import { Refusal } from '../engine/refusal';
import { libraryVersion } from '../settings/installation';
import type { Database, Sql } from './database';
import { LOCKS } from './locks';

export { migrationNames };

const OLDEST_SERVER = 14;
/**
 * Stored as the comment on graphile-worker's schema, to tell when a new version of it must migrate
 * its tables.
 */
const QUEUE_MARK = `Migrated by graphile-worker ${libraryVersion('graphile-worker')}`;

export async function appliedMigrations(sql: Sql): Promise<string[]> {
  const [schema] = await sql.query<{ allowed: boolean; login: string }>(
    `SELECT has_schema_privilege(oid, 'USAGE') AS allowed, current_user AS login
     FROM pg_namespace WHERE nspname = 'store'`,
  );
  if (schema?.allowed === false) {
    throw new Refusal(
      `DATABASE_URL: ${schema.login} does not own this database. Use the owner's login: an analyst's is for \`tailwatch sql\` alone.`,
    );
  }
  const present = await sql.query(`SELECT WHERE to_regclass('store.migrations') IS NOT NULL`);
  if (present.length === 0) return [];
  const rows = await sql.query<{ name: string }>('SELECT name FROM store.migrations ORDER BY id');
  return rows.map((row) => row.name);
}

/**
 * Applies those of `names` that are pending, in one transaction, and returns them. It is safe
 * against a crash and against other processes doing the same.
 */
export async function migrate(db: Database, names = migrationNames()): Promise<string[]> {
  const applied = await appliedMigrations(db);
  const unknown = applied.find((name) => !names.includes(name));
  if (unknown) {
    throw new Refusal(
      `This database was written by a later release (it has migration ${unknown}). Upgrade Tailwatch.`,
    );
  }
  if (applied.length === names.length && (await queueMark(db)) === QUEUE_MARK) return [];
  await checkServer(db);

  const [{ knex }, queue] = await Promise.all([import('knex'), import('graphile-worker')]);
  const lock = await db.openSession();
  const migrator = knex(knexConfig(db.pool, names));
  try {
    await lock.query('SELECT pg_advisory_lock($1, 0)', [LOCKS.migration]);
    await queue.runMigrations({ pgPool: db.pool, logger: new queue.Logger(() => () => undefined) });
    await lock.query(`COMMENT ON SCHEMA graphile_worker IS ${escapeLiteral(QUEUE_MARK)}`);
    await lock.query('CREATE SCHEMA IF NOT EXISTS store');
    // Knex's own lock is a row, which stays set after a crash.
    await migrator.migrate.forceFreeMigrationsLock();
    const [, done] = (await migrator.migrate.latest()) as [number, string[]];
    return done;
  } finally {
    await migrator.destroy();
    await lock.end();
  }
}

async function queueMark(sql: Sql): Promise<string | null> {
  const [{ mark }] = await sql.query<{ mark: string | null }>(
    `SELECT obj_description(to_regnamespace('graphile_worker'), 'pg_namespace') AS mark`,
  );
  return mark;
}

async function checkServer(sql: Sql): Promise<void> {
  const [{ major, encoding }] = await sql.query<{ major: number; encoding: string }>(
    `SELECT current_setting('server_version_num')::int / 10000 AS major,
            current_setting('server_encoding') AS encoding`,
  );
  if (major < OLDEST_SERVER) {
    throw new Refusal(`DATABASE_URL names Postgres ${major}. Use ${OLDEST_SERVER} or later.`);
  }
  if (encoding !== 'UTF8') {
    throw new Refusal(
      `DATABASE_URL names a database in ${encoding}. Create it with ENCODING 'UTF8' TEMPLATE template0.`,
    );
  }
}
