import { randomBytes } from 'node:crypto';
import { rmSync } from 'node:fs';
import { connect } from '../../src/db/database';
import { scratchFolder, start, tailwatch } from './cli';
import { withDatabaseName } from './database-url';

const { TEST_SERVER_URL, TEST_TEMPLATE } = process.env;
const opened = new Set();

afterAll(() => Promise.all([...opened].map((db) => db.close())));

/**
 * A database of the test's own, cloned from the migrated template (or from `template0`, for an
 * empty one). Besides `query`, it has `tailwatch` and `start` for commands that use it, and their
 * `home`. Commands run from dist/, so build first.
 */
export async function testDatabase(template = TEST_TEMPLATE) {
  if (!TEST_SERVER_URL) throw new Error('A unit test has no Postgres. Name it *.system.test.ts.');
  const name = `${TEST_TEMPLATE}_${randomBytes(4).toString('hex')}`;
  const admin = connect(TEST_SERVER_URL);
  await admin
    .query(`CREATE DATABASE ${name} ENCODING 'UTF8' TEMPLATE ${template}`)
    .finally(() => admin.close());
  const db = connect(withDatabaseName(TEST_SERVER_URL, name));
  opened.add(db);
  const env = { DATABASE_URL: db.url, TAILWATCH_HOME: scratchFolder() };
  return {
    ...db,
    env,
    home: env.TAILWATCH_HOME,
    /** Closes it, and gives its name for use as another's template. */
    async asTemplate() {
      opened.delete(db);
      await db.close();
      return name;
    },
    /** For a test that makes too many to keep until its end. */
    async drop() {
      opened.delete(db);
      await db.close();
      const server = connect(TEST_SERVER_URL);
      await server.query(`DROP DATABASE ${name} WITH (FORCE)`).finally(() => server.close());
      rmSync(env.TAILWATCH_HOME, { recursive: true });
    },
    tailwatch: (args, more = {}) => tailwatch(args, { ...env, ...more }),
    start: (args, more = {}) => start(args, { ...env, ...more }),
  };
}
