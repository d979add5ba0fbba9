import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import seedrandom from 'seedrandom';
import { connect } from '../../src/db/database';
import { scratchFolder, start, tailwatch } from '../support/cli';
import { testDatabase } from '../support/database';
import { FIGURES, figuresOf, until } from '../support/figures';
import { folderOf, settingsFile, smallMonth } from '../support/small-month';

// `npm run drill` does this in full; `npm run test:slow` does a seeded few.
const KILLS = process.env.TAILWATCH_DRILL === 'full' ? 100 : 4;
const RUN = ['run', folderOf(smallMonth()), '--config', settingsFile('rates: { draws: 2000 }')];
let expected;

beforeAll(async () => {
  const db = await testDatabase();
  await db.tailwatch(RUN);
  expected = await figuresOf(db);
  expect(expected.length).toBeGreaterThan(0);
});

const embeddedFigures = async (env) =>
  JSON.parse((await tailwatch(['sql', FIGURES, '--format', 'json'], env)).stdout);

/** For each phase, a query that answers once it has begun, and the milliseconds it may last. */
const PHASES = [
  ['migration', `SELECT FROM pg_stat_activity WHERE datname = current_database()
                 AND query ~* 'graphile_worker|migrations_lock' AND pid <> pg_backend_pid()`, 400],
  ['ingest', `SELECT FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()
              AND query ~ 'store.(files|datasets)|json_populate' UNION ALL SELECT FROM risk.runs`, 60],
  ['tasks', `SELECT FROM risk.tasks WHERE state = 'running'`, 1500],
  ['publishing', `SELECT FROM risk.tasks WHERE stage = 'publish' AND state <> 'waiting'`, 150],
]; // prettier-ignore

const random = seedrandom('drill');
const kills = Array.from({ length: KILLS }, (_, i) => {
  const [phase, begun, span] = PHASES[i % PHASES.length];
  return [Math.floor(span * random() ** 2), phase, begun];
});

test.concurrent.each(kills)(
  'killed %d ms into %s, the same command gives the same figures and nobody sees half a month',
  async (delay, _phase, begun) => {
    const db = await testDatabase('template0');
    const seen = new Set();
    let reading = true;
    const reader = (async () => {
      for (; reading; await sleep(15)) {
        const rows = await db.query('SELECT count(*) FROM risk.var').catch(() => []);
        seen.add(rows[0]?.count ?? 0);
      }
    })();
    const victim = db.start(RUN);
    await until(() => db.query(begun).catch(() => false), 90, 5);
    await sleep(delay);
    victim.child.kill('SIGKILL');
    await victim.ended;
    const again = await db.tailwatch(RUN);
    reading = false;
    await reader;

    expect(again).toMatchObject({ code: 0 });
    expect(await figuresOf(db)).toEqual(expected);
    expect([0, expected.length]).toEqual(expect.arrayContaining([...seen]));
    expect(await db.query('SELECT state FROM risk.runs')).toEqual([{ state: 'published' }]);
    expect(readFileSync(/^Report: (.*)$/m.exec(again.stdout)[1], 'utf8')).toMatch(/<\/html>\s*$/);
  },
);

test('two runs started together on an empty home make one run', async () => {
  const env = { TAILWATCH_HOME: scratchFolder() };
  const ends = await Promise.all([tailwatch(RUN, env), tailwatch(RUN, env)]);
  for (const end of ends)
    expect(end).toMatchObject({ code: 0, stdout: expect.stringMatching(/^Run 1 /) });
  expect(existsSync(join(env.TAILWATCH_HOME, 'postgres/data/postmaster.pid'))).toBe(false);
  expect(await embeddedFigures(env)).toEqual(expected);
});

describe('the embedded server', () => {
  const env = { TAILWATCH_HOME: scratchFolder() };

  /** Crashes Postgres once the command has finished some tasks, and waits for the command. */
  async function crashDuring(args, through) {
    const db = connect((await tailwatch(['db', 'url'], env)).stdout.trim());
    const done = async () => (await db.query(`SELECT FROM risk.tasks WHERE state = 'done'`)).length;
    const before = await done();
    const running = start(args, through(db.url));
    await until(async () => (await done()) > before);
    const pidFile = join(env.TAILWATCH_HOME, 'postgres/data/postmaster.pid');
    process.kill(parseInt(readFileSync(pidFile, 'utf8')), 'SIGQUIT');
    await db.close();
    return running.ended;
  }

  afterAll(() => tailwatch(['db', 'stop'], env));

  test('is made whole after a kill; crashed behind DATABASE_URL, it fails the run clearly', async () => {
    const early = start(RUN, env);
    await until(() => existsSync(join(env.TAILWATCH_HOME, 'logs/postgres.log')));
    early.child.kill('SIGKILL');
    expect(await crashDuring(RUN, (DATABASE_URL) => ({ DATABASE_URL }))).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('give the same command again'),
    });
  });

  test('crashed under the same command again, it is restarted and the figures are the same', async () => {
    expect(await crashDuring(RUN, () => env)).toMatchObject({ code: 0 });
    expect(await embeddedFigures(env)).toEqual(expected);
  });
});

// A small file system of its own takes root to mount, so this belongs to the full drill.
if (KILLS === 100 && process.getuid() === 0)
  test('with the report folder full no half report is left, and the same command mends it', async () => {
    const db = await testDatabase();
    const reports = join(db.home, 'reports');
    mkdirSync(reports);
    expect(spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=64k', 'tmpfs', reports]).status).toBe(0);
    try {
      expect(await db.tailwatch(RUN)).toMatchObject({
        code: 1,
        stderr: expect.stringContaining('ENOSPC'),
      });
      expect(spawnSync('find', [reports, '-type', 'f'], { encoding: 'utf8' }).stdout).toBe('');
    } finally {
      spawnSync('umount', [reports]);
    }
    expect(await db.tailwatch(RUN)).toMatchObject({ code: 0 });
    expect(await figuresOf(db)).toEqual(expected);
  });
