import { knexConfig, migrationNames } from '../../knexfile';
import { Refusal } from '../engine/refusal';
import { type Database, openSession, type Sql } from './database';
import { LOCKS } from './locks';

export { migrationNames };

const OLDEST_SERVER = 14;

export async function appliedMigrations(sql: Sql): Promise<string[]> {
  const [{ present }] = await sql.query<{ present: boolean }>(
    `SELECT to_regclass('store.migrations') IS NOT NULL AS present`,
  );
  if (!present) return [];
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
  if (applied.length === names.length) return [];
  await checkServer(db);

  const [{ knex }, queue] = await Promise.all([import('knex'), import('graphile-worker')]);
  const lock = await openSession(db.url);
  const migrator = knex(knexConfig(db.url, names));
  try {
    await lock.query('SELECT pg_advisory_lock($1, 0)', [LOCKS.migration]);
    await queue.runMigrations({ pgPool: db.pool, logger: new queue.Logger(() => () => undefined) });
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

/** An analyst's login cannot see schema `store`, and takes the database as it is. */
export async function migrateIfOwner(db: Database): Promise<void> {
  const [{ owner }] = await db.query<{ owner: boolean }>(
    `SELECT coalesce(has_schema_privilege(to_regnamespace('store'), 'CREATE'), true) AS owner`,
  );
  if (owner) await migrate(db);
}

/** Lets the analyst role read schema `risk`, and tells whether there is such a role. */
export async function admitAnalysts(sql: Sql): Promise<boolean> {
  await sql.query('CALL store.admit_analysts()');
  return (await sql.query(`SELECT FROM pg_roles WHERE rolname = 'tailwatch_analyst'`)).length > 0;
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
