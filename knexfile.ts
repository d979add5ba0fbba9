import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Knex } from 'knex';
import type { Pool } from 'pg';
import { packageRoot } from './src/settings/installation';

const folder = join(packageRoot, 'migrations');

/** The migrations of this release, in order. */
export function migrationNames(): string[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith('.sql'))
    .sort();
}

/** Knex's settings for applying `names`. Migrations are plain SQL, and only go forwards. */
export function knexConfig(pool: Pool, names: readonly string[]): Knex.Config {
  const migrationSource: Knex.MigrationSource<string> = {
    getMigrations: async () => [...names],
    getMigrationName: (name) => name,
    getMigration: async (name) => ({
      up: (knex: Knex) => knex.raw(readFileSync(join(folder, name), 'utf8')),
      down: () => Promise.reject(new Error('A migration is not undone: restore a backup.')),
    }),
  };
  return {
    client: 'pg',
    connectionPool: pool,
    log: { warn: () => undefined, error: () => undefined },
    migrations: { migrationSource, schemaName: 'store', tableName: 'migrations' },
  };
}
