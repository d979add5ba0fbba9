import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connect } from '../../src/db/database';
import { useEmbeddedServer } from '../../src/db/embedded/server';
import { migrate } from '../../src/db/migrate';
import { readEnvironment } from '../../src/settings/environment';
import { withDatabaseName } from './database-url';
import { disconnect } from './disconnect';

/** The embedded server, unless DATABASE_URL or TAILWATCH_TESTCONTAINERS asks for another. */
async function findServer() {
  if (process.env.DATABASE_URL) return { url: process.env.DATABASE_URL, leave: async () => {} };
  if (process.env.TAILWATCH_TESTCONTAINERS) {
    const { PostgreSqlContainer } = await import('@testcontainers/postgresql');
    const container = await new PostgreSqlContainer('postgres:18').start();
    return { url: container.getConnectionUri(), leave: () => container.stop() };
  }
  const home = mkdtempSync(join(tmpdir(), 'tailwatch-test-'));
  const server = await useEmbeddedServer(readEnvironment({ TAILWATCH_HOME: home }));
  const db = connect(server.url);
  await db.query('ALTER SYSTEM SET fsync = off');
  await db.query('SELECT pg_reload_conf()');
  await db.close();
  const leave = () => server.leave().then(() => rmSync(home, { recursive: true }));
  return { url: server.url, leave };
}

export default async function setUp() {
  const server = await findServer();
  const template = `tailwatch_test_${randomBytes(4).toString('hex')}`;
  const admin = connect(server.url);
  await admin.query(`CREATE DATABASE ${template} ENCODING 'UTF8' TEMPLATE template0`);
  const db = connect(withDatabaseName(server.url, template));
  await migrate(db).finally(() => db.close());

  process.env.TEST_SERVER_URL = server.url;
  process.env.TEST_TEMPLATE = template;
  globalThis.leaveTestServer = async () => {
    const left = await admin.query(
      'SELECT datname FROM pg_database WHERE starts_with(datname, $1)',
      [template],
    );
    for (const { datname } of left) {
      await disconnect(admin, datname);
      await admin.query(`DROP DATABASE ${datname}`);
    }
    const roles = await admin.query('SELECT rolname FROM pg_roles WHERE rolname ~ $1', [template]);
    for (const { rolname } of roles) await admin.query(`DROP ROLE ${rolname}`);
    await admin.close();
    await server.leave();
  };
}
