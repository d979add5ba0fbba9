import { cpSync, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { connect } from '../../src/db/database';
import { scratchFolder, start, tailwatch } from '../support/cli';
import { until } from '../support/figures';

// Deeper than a socket's path may be, inside a folder that only its owner can enter.
const home = join(scratchFolder(), '風險 home', 'x'.repeat(90));
const env = { TAILWATCH_HOME: home };
const pidFile = join(home, 'postgres/data/postmaster.pid');
const ask = async (query, more = env) =>
  JSON.parse((await tailwatch(['sql', query, '--format', 'json'], more)).stdout);

afterAll(() => tailwatch(['db', 'stop'], env));

test('starts on demand, in UTF-8 whatever the locale, and stops with its last user', async () => {
  const worker = start(['worker'], { ...env, LANG: 'C' });
  await until(() => worker.output.stderr.includes('Worker started'));
  expect(await ask(`SELECT length('億元') AS n`)).toEqual([{ n: 2 }]);
  expect(existsSync(pidFile)).toBe(true);
  worker.child.kill('SIGTERM');
  await worker.ended;
  expect(existsSync(pidFile)).toBe(false);
});

test('stays after db start, for its owner alone, until db stop', async () => {
  await tailwatch(['db', 'start'], env);
  const url = (await tailwatch(['db', 'url'], env)).stdout.trim();
  const db = connect(url);
  expect(await db.query('SHOW listen_addresses')).toEqual([{ listen_addresses: '' }]);
  await db.close();
  const stranger = connect(url.replace(/:\w+@/, ':wrong@'));
  await expect(stranger.query('SELECT 1')).rejects.toThrow('password authentication failed');
  await stranger.close();
  for (const name of ['postgres/data', 'postgres/password']) {
    expect(statSync(join(home, name)).mode & 0o077).toBe(0);
  }
  await tailwatch(['db', 'stop'], env);
  expect(existsSync(pidFile)).toBe(false);
});

test('comes back after the server itself is killed', async () => {
  await tailwatch(['db', 'start'], env);
  process.kill(parseInt(readFileSync(pidFile, 'utf8')), 'SIGKILL');
  expect(await ask('SELECT count(*) FROM runs')).toEqual([{ count: 0 }]);
});

test('a copy of the home opens elsewhere', async () => {
  const copy = scratchFolder();
  cpSync(home, copy, { recursive: true });
  expect(await ask('SELECT count(*) FROM runs', { TAILWATCH_HOME: copy })).toEqual([{ count: 0 }]);
});

test('the PG* variables, which describe another server, do not touch it', async () => {
  const other = {
    TAILWATCH_HOME: scratchFolder(),
    PGSSLMODE: 'require',
    PGSSLNEGOTIATION: 'direct',
    PGOPTIONS: '-c no_such_setting=1',
    PGHOST: scratchFolder(),
    PGPORT: '1',
    PGUSER: 'other',
    PGDATABASE: 'other',
  };
  expect(await ask('SELECT count(*) FROM runs', other)).toEqual([{ count: 0 }]);
  expect(existsSync(join(other.TAILWATCH_HOME, 'postgres/data/postmaster.pid'))).toBe(false);
});

test('a server that was started and cannot be entered is not left running', async () => {
  await tailwatch(['db', 'stop'], env);
  writeFileSync(join(home, 'postgres/password'), 'wrong');
  expect(await tailwatch(['status'], env)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('password authentication failed'),
  });
  expect(existsSync(pidFile)).toBe(false);
});
