import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { connect } from '../../src/db/database';
import { readInputFiles } from '../../src/ingest/read-input-files';
import { runMonth } from '../../src/runs/planning/run-month';
import { loadSettings } from '../../src/settings/load-settings';
import { bin, scratchFolder } from '../support/cli';
import { testDatabase } from '../support/database';
import { figuresOf, until } from '../support/figures';
import { ownServer } from '../support/own-server';
import { folderOf, settingsFile, smallMonth } from '../support/small-month';

// Three machines on one switch, each a network namespace with no way out: Postgres and two workers.
// The test itself reaches Postgres through its socket.
const ADDRESSES = { db: '192.0.2.1', left: '192.0.2.2', right: '192.0.2.3' };
const namespace = (machine) => `tailwatch-${process.pid}-${machine}`;
const ip = (words) => execFileSync('ip', words.split(' '), { stdio: 'pipe' });
const on = (machine, words) => ip(`-n ${namespace(machine)} ${words}`);

/** With its port off the switch, a machine's packets vanish and neither end is told. */
const unplug = (machine) => on('db', `link set to-${machine} nomaster`);
const plugIn = (machine) => on('db', `link set to-${machine} master switch up`);

const made = [];
const children = [];

function makeNetwork() {
  try {
    // What a drill that was interrupted has left.
    for (const [name, pid] of String(ip('netns list')).matchAll(/^tailwatch-(\d+)-\w+/gm))
      if (!existsSync(`/proc/${pid}`)) ip(`netns delete ${name}`);

    for (const machine of Object.keys(ADDRESSES)) {
      ip(`netns add ${namespace(machine)}`);
      made.push(namespace(machine));
    }
    on('db', 'link add switch address 02:00:00:00:00:01 up type bridge');
    on('db', `address add ${ADDRESSES.db}/24 dev switch`);
    for (const machine of ['left', 'right']) {
      on('db', `link add to-${machine} type veth peer name wire netns ${namespace(machine)}`);
      on(machine, `address add ${ADDRESSES[machine]}/24 dev wire`);
      on(machine, 'link set wire up');
      plugIn(machine);
    }
  } catch (error) {
    throw new Error(
      'This drill makes network namespaces. It needs Linux with veth and bridges, `ip` from iproute2, ' +
        `and root (in a container, CAP_SYS_ADMIN and CAP_NET_ADMIN). ${error.message}`,
      { cause: error },
    );
  }
}

function startOn(machine, args, env) {
  const child = spawn('ip', ['netns', 'exec', namespace(machine), process.execPath, bin, ...args], {
    env: { PATH: process.env.PATH, TAILWATCH_HOME: scratchFolder(), ...env },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const started = { child, log: '', ended: once(child, 'close') };
  child.stderr.setEncoding('utf8').on('data', (text) => (started.log += text));
  children.push(child);
  return started;
}

const folder = folderOf(smallMonth());
const config = settingsFile('rates: { draws: 2000 }');
const HBA = `local all all scram-sha-256\nhost all all 192.0.2.0/24 scram-sha-256`;
let db, expected, left, right;

const workerOn = (machine) =>
  startOn(machine, ['worker', '--threads', '1'], {
    DATABASE_URL: db.url.replace(/@[^:]*/, `@${ADDRESSES.db}`),
  });
const connectionsFrom = (machine, condition = 'true') =>
  db.query(`SELECT FROM pg_stat_activity WHERE client_addr = $1 AND ${condition}`, [
    ADDRESSES[machine],
  ]);
const signedOn = (count) =>
  until(() => db.query('SELECT FROM store.workers HAVING count(*) = $1', [count]));

beforeAll(async () => {
  makeNetwork();
  const undisturbed = await testDatabase();
  await undisturbed.tailwatch(['run', folder, '--config', config]);
  expected = await figuresOf(undisturbed);
  expect(expected.length).toBeGreaterThan(0);

  const server = await ownServer({ listen_addresses: ADDRESSES.db }, { 'pg_hba.conf': HBA });
  expect(await startOn('db', ['db', 'start'], { TAILWATCH_HOME: server.home }).ended).toEqual([
    0,
    null,
  ]);
  db = connect(server.url);
});

afterAll(async () => {
  for (const child of children) child.kill('SIGKILL');
  for (const name of made) ip(`netns delete ${name}`);
  await db?.close();
});

test('a worker is cut off while it holds its run locked, and the other gives the undisturbed figures', async () => {
  // Holds a task of the left worker's at the end of its transaction, with its result written.
  const gate = await db.openSession();
  await gate.query(`
    SELECT pg_advisory_lock(1);
    CREATE FUNCTION store.hold() RETURNS trigger LANGUAGE plpgsql
      AS $$ BEGIN PERFORM pg_advisory_xact_lock_shared(1); RETURN NEW; END $$;
    CREATE TRIGGER hold AFTER UPDATE ON store.tasks FOR EACH ROW
      WHEN (NEW.state = 'done' AND NEW.stage = 'estimate' AND inet_client_addr() = '${ADDRESSES.left}')
      EXECUTE FUNCTION store.hold()`);
  const request = { files: await readInputFiles([folder]), settings: loadSettings(config) };
  await db.transaction((sql) => runMonth(sql, request));
  left = workerOn('left');
  await until(() => connectionsFrom('left', `wait_event = 'advisory'`));
  right = workerOn('right');
  await signedOn(2);
  unplug('left');
  await gate.end();

  await until(() => db.query('SELECT FROM risk.runs WHERE is_current'));
  expect(right.log).toContain('Task taken back from a dead worker');
  expect(await figuresOf(db)).toEqual(expected);
});

test('the one that was cut off says so, and on its return signs on again and changes nothing', async () => {
  const state = () =>
    db.query('SELECT *, (SELECT count(*) FROM store.results) FROM store.tasks ORDER BY id');
  const before = await state();
  await until(() => left.log.includes('The worker lost the database'));
  plugIn('left');
  await signedOn(2);
  expect(await state()).toEqual(before);
});

test('with no worker left to end its connections, the server frees its locks, and it stops on SIGTERM', async () => {
  right.child.kill('SIGTERM');
  expect(await right.ended).toEqual([0, null]);
  unplug('left');
  left.child.kill('SIGTERM');
  const locks = () =>
    connectionsFrom('left', `pid IN (SELECT pid FROM pg_locks WHERE locktype = 'advisory')`);
  expect(await locks()).toHaveLength(1);
  await until(() => left.child.exitCode === 0);
  await until(async () => (await locks()).length === 0);
});
