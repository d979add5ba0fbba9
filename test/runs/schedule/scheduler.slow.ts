import { appendFileSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { testDatabase } from '../../support/database';
import { computedIn, until } from '../../support/figures';
import { webhook } from '../../support/receivers';
import { equityMonth, exposures, folderOf, settingsFile } from '../../support/small-month';

const config = (url, { settle = 0, timeout = 5 } = {}) => [
  '--config',
  settingsFile(`
operations:
  approval: never
  schedule: { cron: '* * * * * *', settleSeconds: ${settle}, expect: [equity_prices, equity_exposures] }
  webhook: { url: '${url}', retries: 1, timeoutSeconds: ${timeout} }`),
];

function inboxOf(db) {
  mkdirSync(join(db.home, 'inbox'));
  return join(db.home, 'inbox');
}

const runsOf = (db) => db.query('SELECT as_of, state FROM risk.runs ORDER BY run_id');

test('two schedulers run a month once, when its files are in, and again for a correction', async () => {
  const [db, hook] = [await testDatabase(), await webhook()];
  const inbox = inboxOf(db);
  const schedulers = [1, 2].map(() => db.start(['schedule', ...config(hook.url, { settle: 1.5 })]));
  const heard = (event) =>
    hook.calls.filter((call) => call.event === event && call.month === '2023-06');
  const { 'index.csv': index, 'equity-exposure.csv': exposure } = equityMonth();

  folderOf({ 'exposure.csv': exposure, '~$lock.xlsx': '', 'bad.csv': 'month,TW\nx,y\n' }, inbox);
  const [overdue] = await until(() => heard('month.overdue'));
  expect(overdue).toMatchObject({ missing: ['equity_prices'], deadline: '2023-07-15' });
  expect(await runsOf(db)).toEqual([]);

  // A slow copy, each part of which would load as a shorter history.
  const lines = index.split(/(?<=\n)/);
  for (let i = 0; i < lines.length; i += 5) {
    appendFileSync(join(inbox, 'index.csv'), lines.slice(i, i + 5).join(''));
    await sleep(120);
  }
  await until(() => heard('run.published'));

  folderOf({ 'again.csv': index, 'exposure.csv': exposure.replace('800000', '900000') }, inbox);
  await until(() => heard('run.published').length === 2);
  await until(() => !readdirSync(inbox).includes('again.csv'));
  for (const { child, ended } of schedulers) {
    child.kill('SIGTERM');
    expect(await ended).toMatchObject({ code: 0, stderr: expect.not.stringContaining('s3cret') });
  }

  const published = { as_of: '2023-06-30', state: 'published' };
  expect(await runsOf(db)).toEqual([published, published]);
  expect((await computedIn(db, 2)).filter((name) => name.startsWith('estimate'))).toEqual([]);
  expect(await db.query('SELECT name FROM store.files')).toHaveLength(3);
  expect(heard('month.overdue')).toHaveLength(1);
  expect(heard('run.published').map((call) => call.runId)).toEqual([1, 2]);
  expect(hook.calls[0].authorization).toBe(`Basic ${btoa('monitor:s3cret')}`);
  expect(readdirSync(inbox).sort()).toEqual(['loaded', 'refused', '~$lock.xlsx']);
  expect(readFileSync(join(inbox, 'refused/bad.csv.reason.txt'), 'utf8')).toContain('bad.csv');
  expect((await db.tailwatch(['status'])).stdout).toMatch(/Refused: .*bad\.csv/);
});

test('after downtime the months are run oldest first, and a failed one is told once', async () => {
  const [db, hook] = [await testDatabase(), await webhook((n) => (n === 1 ? 503 : 200))];
  const files = {
    'index.csv': equityMonth()['index.csv'],
    'a.csv': exposures('2023-06', ['TW', 'HK'], [['SB1', 1, 1]]),
    'b.csv': equityMonth('2023-05')['equity-exposure.csv'],
  };
  folderOf(files, inboxOf(db));
  const command = ['schedule', '--once', ...config(hook.url)];
  expect(await db.tailwatch(command)).toMatchObject({ code: 1 });
  await db.tailwatch(command);
  expect(await runsOf(db)).toEqual([
    { as_of: '2023-05-31', state: 'published' },
    { as_of: '2023-06-30', state: 'failed' },
  ]);
  const calls = hook.calls.filter((call) => call.runId);
  expect(calls.map(({ event }) => event)).toEqual(['run.published', 'run.published', 'run.failed']);
  expect(calls[2].failures).toContainEqual(expect.objectContaining({ subject: 'equity/HK' }));
});

test('a month is renewed once when the month before it is corrected', async () => {
  const [db, hook] = [await testDatabase(), await webhook()];
  const may = equityMonth('2023-05')['equity-exposure.csv'];
  const inbox = folderOf({ ...equityMonth(), 'may.csv': may }, inboxOf(db));
  const once = () => db.tailwatch(['schedule', '--once', ...config(hook.url)]);
  const scored = async () =>
    (
      await db.query(
        `SELECT DISTINCT exposure FROM risk.outcomes WHERE (bank, factor) = ('SB1', 'TW')`,
      )
    )[0];
  await once();
  const corrected = folderOf({ 'may.csv': may.replace('800000', '-9000') });
  const { stdout } = await db.tailwatch(['run', corrected, ...config(hook.url)]);
  expect(stdout).toContain('2023-06 follows in run 4: published.');
  expect(JSON.parse((await db.tailwatch(['status', '--json'])).stdout).stale).toEqual([]);

  await once();
  await once();
  expect(await scored()).toEqual({ exposure: -9000 });
  expect(await runsOf(db)).toHaveLength(4);
  expect(readdirSync(join(inbox, 'loaded'))).toHaveLength(3);
});

test('a webhook that never answers fails no run, and its password is not logged', async () => {
  const [db, hook] = [await testDatabase(), await webhook(() => null)];
  const settings = config(hook.url, { timeout: 1 });
  expect(await db.tailwatch(['run', folderOf(equityMonth()), ...settings])).toMatchObject({
    code: 0,
  });
  expect(hook.calls).toHaveLength(2);
  const log = readFileSync(join(db.home, 'logs/run.log'), 'utf8');
  expect(log).toContain('The webhook could not be called');
  expect(log + JSON.stringify(await db.query('SELECT * FROM risk.runs'))).not.toContain('s3cret');
});
