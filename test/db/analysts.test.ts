import { join } from 'node:path';
import { restoreBackup } from '../../src/db/backup/restore-backup';
import { connect } from '../../src/db/database';
import { migrate, migrationNames } from '../../src/db/migrate';
import { projectRoot, tailwatch } from '../support/cli';
import { withDatabaseName } from '../support/database-url';
import { ownServer } from '../support/own-server';

const BEFORE = migrationNames().filter((name) => name < '017');
let server;

const urlOf = (login, database) =>
  withDatabaseName(server.url, database).replace(/\/\/[^@]*@/, `//${login}@`);

async function as(login, database, work) {
  const db = connect(urlOf(login, database));
  return work(db).finally(() => db.close());
}

const reads = (login, database) =>
  as(login, database, (db) => db.query('SELECT FROM risk.var')).then(
    () => true,
    (error) => (expect(error.message).toContain('permission denied'), false),
  );
const command = (login, database, ...args) =>
  tailwatch(args, { DATABASE_URL: urlOf(login, database) });
const install = (name, rights = 'CREATEROLE') =>
  server.administer(
    `CREATE ROLE ${name}_owner LOGIN ${rights}`,
    `CREATE DATABASE ${name} OWNER ${name}_owner`,
  );

beforeAll(async () => {
  server = await ownServer({}, { 'pg_hba.conf': 'local all all trust' });
  await server.start();
  // Two installations as release 0.1.0 made them, and an analyst as its manual did.
  await install('live');
  await install('humble', '');
  for (const name of ['live', 'humble'])
    await as(`${name}_owner`, name, (db) => migrate(db, BEFORE));
  await server.administer('CREATE ROLE veteran LOGIN IN ROLE tailwatch_analyst');
  for (const name of ['live', 'humble']) await as(`${name}_owner`, name, migrate);
});

test('a login from before the upgrade still reads, also where the owner may not create roles', async () => {
  expect([await reads('veteran', 'live'), await reads('veteran', 'humble')]).toEqual([true, true]);
  await as('humble_owner', 'humble', (db) => db.query('CREATE VIEW risk.later AS SELECT 1 AS n'));
  expect(await command('veteran', 'humble', 'sql', 'TABLE later', '--format', 'csv')).toMatchObject(
    {
      stdout: 'n\n1\n',
    },
  );
  expect((await command('veteran', 'live', 'status')).stderr).toContain('veteran does not own');
  expect((await command('live_owner', 'live', 'db', 'migrate')).stdout).toContain(
    'The analyst role is tailwatch_analyst_live. Other logins that can read this database: veteran.',
  );
});

test("a new installation's logins and an old one's cannot read each other's banks", async () => {
  await install('staging');
  await as('staging_owner', 'staging', async (db) => {
    await migrate(db);
    await db.query('CREATE ROLE tester LOGIN IN ROLE tailwatch_analyst_staging');
  });
  await server.administer('CREATE ROLE latecomer LOGIN IN ROLE tailwatch_analyst');
  expect(await reads('tester', 'staging')).toBe(true);
  for (const login of ['tester', 'staging_owner', 'latecomer'])
    expect(await reads(login, 'live')).toBe(false);
  for (const database of ['staging', 'humble'])
    expect(await reads('live_owner', database)).toBe(false);
  expect(await reads('veteran', 'staging')).toBe(false);
});

test('an old backup, restored beside the others, admits none of their analysts', async () => {
  await install('restored');
  const backup = join(projectRoot, 'test/fixtures/releases/0.1.0/example.backup');
  await as('restored_owner', 'restored', (db) => restoreBackup(db, backup));
  expect(await reads('veteran', 'restored')).toBe(false);
});

test("a copy of a database drops the original's analysts at db migrate", async () => {
  await server.administer('CREATE DATABASE "Live-copy" OWNER live_owner TEMPLATE live');
  expect((await command('live_owner', 'Live-copy', 'db', 'migrate')).stdout).toContain(
    'The analyst role is "tailwatch_analyst_Live-copy". Other logins that can read this database: none.',
  );
  expect([await reads('veteran', 'Live-copy'), await reads('veteran', 'live')]).toEqual([
    false,
    true,
  ]);
});

test('with no role to run as, sql fails, and the statements that it gives mend that', async () => {
  const ask = () =>
    command('humble_owner', 'humble', 'sql', 'SELECT current_user', '--format', 'csv');
  const refused = await ask();
  expect(refused).toMatchObject({ code: 2, stdout: '' });
  await server.administer(/administrator run: (.*)/.exec(refused.stderr)[1]);
  expect(await command('humble_owner', 'humble', 'db', 'migrate')).toMatchObject({ stderr: '' });
  expect((await ask()).stdout).toBe('current_user\ntailwatch_analyst_humble\n');
});

test("a role that an administrator's db migrate sets up reads the owner's later views", async () => {
  await install('managed', '');
  await as('managed_owner', 'managed', migrate);
  await command('tailwatch', 'managed', 'db', 'migrate');
  await as('managed_owner', 'managed', (db) => db.query('CREATE VIEW risk.later AS SELECT 1'));
  expect(await command('managed_owner', 'managed', 'sql', 'TABLE later')).toMatchObject({
    code: 0,
  });
});
