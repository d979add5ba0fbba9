import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { readInputFiles } from '../../../src/ingest/read-input-files';
import { ClaimLost, claimTask, storeResult } from '../../../src/runs/queue/task-claim';
import { runMonth } from '../../../src/runs/planning/run-month';
import { loadSettings } from '../../../src/settings/load-settings';
import { projectRoot, scratchFolder } from '../../support/cli';
import { testDatabase } from '../../support/database';
import { figuresOf, onStoringResult, until } from '../../support/figures';
import { equityMonth, folderOf } from '../../support/small-month';

const folder = folderOf(equityMonth());
const WORKER = ['worker', '--threads', '1'];
let expected;

beforeAll(async () => {
  const db = await testDatabase();
  await db.tailwatch(['run', folder, '--threads', '1']);
  expected = await figuresOf(db);
  expect(expected.length).toBeGreaterThan(0);
});

/** A database with the month queued and no worker yet. */
async function queuedMonth() {
  const db = await testDatabase();
  const files = await readInputFiles([folder]);
  const request = { files, trial: false, settings: loadSettings() };
  await db.transaction((sql) => runMonth(sql, request));
  return db;
}

/** Holds every task in the middle of its transaction, until the returned function is called. */
async function holdTasks(db) {
  const gate = await db.openSession();
  await gate.query('SELECT pg_advisory_lock(1)');
  await onStoringResult(db, 'PERFORM pg_advisory_xact_lock_shared(1)');
  return () => gate.end();
}

const held = (db, count = 1) =>
  until(() =>
    db.query(
      `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'advisory'
       HAVING count(*) >= $1`,
      [count],
    ),
  );
const published = (db) => until(() => db.query('SELECT FROM risk.runs WHERE is_current'));
const signedOn = (db, count) =>
  until(() => db.query('SELECT FROM store.workers HAVING count(*) = $1', [count]));
const retaken = (db) => db.query('SELECT FROM risk.tasks WHERE attempts > 1');

async function stopCleanly(...workers) {
  for (const { child, ended } of workers) {
    child.kill('SIGTERM');
    expect(await ended).toMatchObject({ code: 0 });
  }
}

test.concurrent('three workers with one killed give the figures of one worker', async () => {
  const db = await queuedMonth();
  const release = await holdTasks(db);
  const doomed = db.start(WORKER);
  await held(db);
  const others = [db.start(WORKER), db.start(WORKER)];
  await signedOn(db, 3);
  doomed.child.kill('SIGKILL');
  await release();
  await published(db);
  expect(await retaken(db)).not.toEqual([]);
  expect(await figuresOf(db)).toEqual(expected);
  await stopCleanly(...others);
});

test.concurrent(
  'a frozen worker loses its tasks, and cannot commit them when it wakes',
  async () => {
    const db = await queuedMonth();
    const release = await holdTasks(db);
    const frozen = db.start(WORKER);
    await held(db, 2);
    frozen.child.kill('SIGSTOP');
    const [{ lastSeen }] = await db.query('SELECT seen_at AS "lastSeen" FROM store.workers');
    await release();
    const other = db.start(WORKER);
    await published(db);
    const [{ takenAt }] = await db.query(
      'SELECT min(started_at) AS "takenAt" FROM risk.tasks WHERE attempts > 1',
    );
    expect(takenAt - lastSeen).toBeGreaterThan(15_000);

    const state = () => db.query('SELECT *, (SELECT count(*) FROM store.results) FROM risk.tasks');
    const before = await state();
    frozen.child.kill('SIGCONT');
    await until(() => frozen.output.stderr.includes('this result is dropped'));
    await signedOn(db, 2);
    expect(await state()).toEqual(before);
    expect(await figuresOf(db)).toEqual(expected);
    await stopCleanly(frozen, other);
  },
);

test.concurrent('a slow task stays with its worker, and SIGTERM lets it finish', async () => {
  const db = await queuedMonth();
  const release = await holdTasks(db);
  const slow = db.start(WORKER);
  await held(db);
  const other = db.start(WORKER);
  await signedOn(db, 2);
  await sleep(20_000);
  slow.child.kill('SIGTERM');
  await until(() => slow.output.stderr.includes('Worker stopping'));
  await release();
  expect(await slow.ended).toMatchObject({ code: 0 });
  await published(db);
  expect(await retaken(db)).toEqual([]);
  await stopCleanly(other);
});

test.concurrent('a worker of another method version takes no task of the run', async () => {
  const copy = scratchFolder();
  for (const name of ['dist', 'migrations', 'package.json']) {
    cpSync(join(projectRoot, name), join(copy, name), { recursive: true });
  }
  symlinkSync(join(projectRoot, 'node_modules'), join(copy, 'node_modules'));
  writeFileSync(join(copy, 'dist/methods.json'), '{ "code": "another", "libraries": [] }');
  const db = await queuedMonth();
  const stranger = spawn(process.execPath, [join(copy, 'dist/src/cli/main.js'), ...WORKER], {
    env: { ...process.env, ...db.env },
    stdio: 'ignore',
  });
  try {
    await signedOn(db, 1);
    await sleep(2000);
    expect(await db.query('SELECT FROM risk.tasks WHERE attempts > 0')).toEqual([]);
    const [{ id }] = await db.query('SELECT id FROM store.workers');
    const own = db.start(WORKER);
    await published(db);
    expect(await db.query('SELECT FROM risk.tasks WHERE worker = $1', [id])).toEqual([]);
    await stopCleanly(own);
  } finally {
    stranger.kill('SIGTERM');
    await once(stranger, 'exit');
  }
});

test.concurrent.each([
  ['a task that waits for nothing', `UPDATE store.tasks SET state = 'waiting'`],
  [
    'a task whose job is lost',
    'SELECT graphile_worker.complete_jobs(array_agg(id)) FROM graphile_worker.jobs',
  ],
])('a run that is stuck on %s is noticed and moved on', async (_name, damage) => {
  const db = await queuedMonth();
  await db.query(damage);
  const worker = db.start(WORKER);
  await published(db);
  expect(await figuresOf(db)).toEqual(expected);
  await stopCleanly(worker);
  expect(worker.output.stderr.match(/A stuck run was moved on/g)).toHaveLength(1);
});

test('a claim lapses once the task is claimed again, and its result is rolled back', async () => {
  const db = await queuedMonth();
  const stale = await claimTask(db, 1, 'first');
  expect(await claimTask(db, 1, 'second')).toBeUndefined();
  await db.query(`UPDATE store.tasks SET state = 'queued' WHERE id = 1`);
  await claimTask(db, 1, 'second');
  await expect(storeResult(db, stale, 'f', { output: 1, tables: [] })).rejects.toThrow(ClaimLost);
  expect(await db.query('SELECT FROM store.results')).toEqual([]);
});
