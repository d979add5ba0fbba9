import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { connect } from '../../src/db/database';
import { scratchFolder, tailwatch } from '../support/cli';
import { until } from '../support/figures';
import { ownServer } from '../support/own-server';
import { equityMonth, folderOf } from '../support/small-month';

const PASSWORD = 'se#cr?et';
const ENCRYPTED = 'SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()';
const HBA = `local all all scram-sha-256
  hostssl all tls_only 127.0.0.1/32 scram-sha-256
  hostnossl all plain_only 127.0.0.1/32 scram-sha-256
  hostssl all certified 127.0.0.1/32 cert
  host all either 127.0.0.1/32 scram-sha-256`;
const keys = scratchFolder();
const pem = (name) => join(keys, name);
const [CA, OTHER_CA] = [pem('ca.crt'), pem('other.crt')];
let server, port;

function certify(name, ...more) {
  const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=${name}`;
  const files = ['-keyout', pem(`${name}.key`), '-out', pem(`${name}.crt`)];
  execFileSync('openssl', [...request.split(' '), ...files, ...more], { stdio: 'ignore' });
}

/** The server's certificate names localhost, and not 127.0.0.1. */
const urlOf = (login, query = '', host = 'localhost') =>
  `postgresql://${login}:${PASSWORD}@${host}:${port}/risk?${query}`;

/** A port that was free a moment ago. */
async function freePort() {
  const listener = createServer().listen(0, '127.0.0.1');
  await once(listener, 'listening');
  const { port } = listener.address();
  await once(listener.close(), 'close');
  return port;
}

beforeAll(async () => {
  for (const name of ['ca', 'other']) certify(name);
  for (const name of ['localhost', 'certified']) certify(name, '-CA', CA, '-CAkey', pem('ca.key'));
  port = await freePort();
  const read = (name) => readFileSync(pem(name));
  server = await ownServer(
    {
      listen_addresses: '127.0.0.1',
      port,
      ssl: 'on',
      ssl_ca_file: 'ca.crt',
      // Defaults that no part of the program may depend on.
      default_transaction_isolation: 'repeatable read',
      DateStyle: 'SQL, DMY',
      client_encoding: 'BIG5',
      extra_float_digits: -3,
    },
    {
      'pg_hba.conf': HBA,
      'ca.crt': read('ca.crt'),
      'server.crt': read('localhost.crt'),
      'server.key': read('localhost.key'),
    },
  );
  await server.start();
  await server.administer(
    ...['tls_only', 'plain_only', 'certified', 'either'].map(
      (login) => `CREATE ROLE ${login} LOGIN PASSWORD '${PASSWORD}'`,
    ),
    'CREATE DATABASE risk OWNER tls_only',
    'CREATE DATABASE copy OWNER tls_only',
  );
});

async function outcome(url, variables = {}) {
  let db;
  try {
    db = connect(url, { variables });
    const session = await db.openSession();
    const { rows } = await session.query(ENCRYPTED).finally(() => session.end());
    expect(await db.query(ENCRYPTED)).toEqual(rows);
    return rows[0].ssl ? 'TLS' : 'plain';
  } catch (error) {
    if (error.matcherResult) throw error;
    return 'refused';
  } finally {
    await db?.close();
  }
}

function outcomeOfPsql(url, variables = {}) {
  const env = { PATH: process.env.PATH, ...variables };
  const { stdout } = spawnSync('psql', ['-XwAtc', ENCRYPTED, url], { env, encoding: 'utf8' });
  return { t: 'TLS', f: 'plain', '': 'refused' }[stdout.trim()];
}

const hasPsql = Boolean(process.env.CI) || spawnSync('psql', ['--version']).status === 0;
const CLIENT = `sslcert=${pem('certified.crt')}&sslkey=${pem('certified.key')}`;

test.each([
  ['either', '', 'TLS'],
  ['plain_only', '', 'plain'],
  ['either', 'sslmode=disable', 'plain'],
  ['tls_only', 'sslmode=disable', 'refused'],
  ['either', 'sslmode=allow', 'plain'],
  ['tls_only', 'sslmode=allow', 'TLS'],
  ['either', 'sslmode=prefer', 'TLS'],
  ['plain_only', 'sslmode=prefer', 'plain'],
  ['either', `sslmode=prefer&sslrootcert=${OTHER_CA}`, 'plain'],
  ['either', 'sslmode=require', 'TLS'],
  ['plain_only', 'sslmode=require', 'refused'],
  ['either', `sslmode=require&sslrootcert=${CA}`, 'TLS', '127.0.0.1'],
  ['either', `sslmode=require&sslrootcert=${OTHER_CA}`, 'refused'],
  ['either', 'sslmode=verify-ca', 'refused'],
  ['either', `sslmode=verify-ca&sslrootcert=${CA}`, 'TLS', '127.0.0.1'],
  ['either', `sslmode=verify-ca&sslrootcert=${OTHER_CA}`, 'refused'],
  ['either', 'sslmode=verify-full', 'refused'],
  ['either', `sslmode=verify-full&sslrootcert=${CA}`, 'TLS'],
  ['either', `sslmode=verify-full&sslrootcert=${CA}`, 'refused', '127.0.0.1'],
  ['either', 'sslrootcert=system&sslmode=verify-full', 'refused'],
  ['either', 'sslmode=requier', 'refused'],
  ['certified', 'sslmode=require', 'refused'],
  ['certified', `sslmode=require&${CLIENT}`, 'TLS'],
  ['either', '', 'plain', undefined, { PGSSLMODE: 'disable' }],
  ['either', 'sslmode=require', 'TLS', undefined, { PGSSLMODE: 'disable' }],
  ['either', '', 'TLS', undefined, { PGSSLMODE: 'verify-full', PGSSLROOTCERT: CA }],
  ['either', 'sslmode=require', 'refused', undefined, { PGSSLROOTCERT: OTHER_CA }],
])('as in psql, %s with "%s" is %s', async (...[login, query, expected, host, variables]) => {
  const url = urlOf(login, query, host);
  expect(await outcome(url, variables)).toBe(expected);
  if (hasPsql) expect(outcomeOfPsql(url, variables)).toBe(expected);
});

test('what only pg understood keeps its meaning, and a socket needs no TLS', async () => {
  expect(await outcome(urlOf('either', `sslmode=no-verify&sslrootcert=${OTHER_CA}`))).toBe('TLS');
  expect(await outcome(urlOf('either', 'ssl=0'))).toBe('plain');
  expect(await outcome(urlOf('either', 'ssl=true'))).toBe('refused');
  expect(await outcome(urlOf('either', `sslnegotiation=direct&sslrootcert=${CA}`))).toBe('TLS');
  expect(await outcome(`${server.url}?sslmode=verify-full`)).toBe('plain');
});

test("verify-full trusts ~/.postgresql/root.crt, or else Node's authorities", async () => {
  const HOME = scratchFolder();
  const env = { HOME, DATABASE_URL: urlOf('tls_only', 'sslmode=verify-full') };
  expect(await tailwatch(['status'], env)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/certificate.*Check sslmode and sslrootcert/),
  });
  expect(await tailwatch(['status'], { ...env, NODE_EXTRA_CA_CERTS: CA })).toMatchObject({
    code: 0,
  });
  mkdirSync(join(HOME, '.postgresql'));
  copyFileSync(CA, join(HOME, '.postgresql/root.crt'));
  expect(await tailwatch(['status'], env)).toMatchObject({ code: 0, stderr: '' });
});

test.each([
  ['a wrong password', () => urlOf('tls_only').replace('et@', 'et2@'), /password authentication/],
  ['a / in the password', () => urlOf('either').replace('#', '/'), /write \/ as %2F/],
  ['no scheme', () => urlOf('either').slice('postgresql://'.length), /must look like/],
  ['a misspelt mode', () => urlOf('either', 'sslmode=on'), /"on" is not an sslmode/],
  ['a lost file', () => urlOf('either', 'sslmode=verify-ca&sslrootcert=no.crt'), /no.crt does not/],
  [
    'no entry in pg_hba.conf',
    () => urlOf('stranger'),
    /with TLS, no pg_hba.*without TLS, no pg_hba/,
  ],
])('%s is named, without the password', async (_name, url, cause) => {
  const { stderr } = await tailwatch(['status'], { DATABASE_URL: url() });
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(/se#|cr\?et/);
});

test("a user's options apply, and neither they nor the server's defaults replace ours", async () => {
  const options =
    '-c work_mem=7MB -c DateStyle=German -c default_transaction_isolation=serializable';
  const db = connect(
    urlOf('either', `application_name=mine&options=${encodeURIComponent(options)}`),
  );
  const rows = await db
    .query(
      `SELECT current_setting('work_mem') AS memory, current_setting('application_name') AS name,
              current_setting('transaction_isolation') AS isolation, date '2023-06-01' AS day,
              1 / 3::float8 AS third, length('億元')`,
    )
    .finally(() => db.close());
  expect(rows).toEqual([
    {
      memory: '7MB',
      name: db.application,
      isolation: 'read committed',
      day: '2023-06-01',
      third: 1 / 3,
      length: 2,
    },
  ]);
});

test('a month is migrated, run, reported, backed up and restored where only TLS is admitted', async () => {
  const DATABASE_URL = urlOf('tls_only', 'sslmode=require&options=-c%20work_mem%3D8MB');
  const backup = join(scratchFolder(), 'backup');
  const copy = { DATABASE_URL: DATABASE_URL.replace('/risk?', '/copy?') };
  expect(await tailwatch(['run', folderOf(equityMonth())], { DATABASE_URL })).toMatchObject({
    code: 0,
  });
  expect(await tailwatch(['db', 'backup', backup], { DATABASE_URL })).toMatchObject({ code: 0 });
  expect(await tailwatch(['db', 'restore', backup], copy)).toMatchObject({ code: 0 });
  expect(await tailwatch(['verify', '1'], copy)).toMatchObject({ code: 0 });
});

test('a server that gives up TLS is followed under prefer, and refused under require', async () => {
  const db = connect(urlOf('either'));
  const held = await db.pool.connect();
  await server.administer('ALTER SYSTEM SET ssl = off', 'SELECT pg_reload_conf()');
  await until(async () => (await outcome(urlOf('either', 'sslmode=require'))) === 'refused');
  expect([(await held.query(ENCRYPTED)).rows, await db.query(ENCRYPTED)]).toEqual([
    [{ ssl: true }],
    [{ ssl: false }],
  ]);
  held.release();
  await db.close();
});
