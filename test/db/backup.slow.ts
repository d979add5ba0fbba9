import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { restoreBackup } from '../../src/db/backup/restore-backup';
import { projectRoot, scratchFolder, tailwatch } from '../support/cli';
import { testDatabase } from '../support/database';
import { FIGURES, figuresOf } from '../support/figures';
import { equityMonth, folderOf } from '../support/small-month';

const backup = join(scratchFolder(), 'month.backup');
let source;
let written;

beforeAll(async () => {
  source = await testDatabase();
  const { 'index.csv': prices, ...exposures } = equityMonth();
  // Some ways of reading lines end one at these characters.
  const folder = folderOf({ 'index\u2028\u2029.csv': prices, ...exposures });
  await source.tailwatch(['run', folder]);
  written = await source.tailwatch(['db', 'backup', backup]);
});

test('a backup restored into the embedded server passes verify, and takes the next run', async () => {
  const env = { TAILWATCH_HOME: scratchFolder() };
  expect(await tailwatch(['db', 'restore', backup], env)).toMatchObject({ code: 0 });
  expect(await tailwatch(['verify', '1'], env)).toMatchObject({ code: 0 });
  const { stdout } = await tailwatch(['sql', FIGURES, '--format', 'json'], env);
  expect(JSON.parse(stdout)).toEqual(await figuresOf(source));
  const next = await tailwatch(['run', folderOf(equityMonth('2023-07'))], env);
  expect(next.stdout).toMatch(/^Run 2 for 2023-07: published/);
});

test('a backup says what it holds and where from, and so does its restore', async () => {
  const contents = '2 files, 1 run and 1 published month (2023-06)';
  expect(written.stdout).toContain(`It holds ${contents}, from ${source.place}.`);
  const db = await testDatabase('template0');
  const { stdout } = await db.tailwatch(['db', 'restore', backup]);
  expect(stdout).toContain(`from ${source.place}.\nThere are now ${contents} in ${db.place}.`);
});

test('a database that was not there is neither made nor backed up', async () => {
  const [home, empty] = [scratchFolder(), await testDatabase('template0')];
  const args = ['db', 'backup', join(home, 'nothing.backup')];
  const refused = { code: 2, stderr: expect.stringContaining('There is nothing to back up') };
  expect(await tailwatch(args, { TAILWATCH_HOME: home })).toMatchObject(refused);
  expect(await empty.tailwatch(args)).toMatchObject(refused);
  expect(readdirSync(home)).toEqual([]);
  expect(await empty.query(`SELECT FROM pg_namespace WHERE nspname = 'store'`)).toEqual([]);
});

test("a shell reads the whole of the URL in the runbook's environment file", () => {
  const text = readFileSync(join(projectRoot, 'ops/tailwatch.env'), 'utf8');
  const script = `${text.replace('#DATABASE_URL', 'DATABASE_URL')}\nprintf %s "$DATABASE_URL"`;
  expect(execFileSync('sh', ['-c', script], { env: {} }).toString()).toMatch(/^postgresql:.*&/);
});

test('after a restore, status says that the reports are gone, and one command makes them all', async () => {
  const [before, after] = [await testDatabase(), await testDatabase()];
  await before.tailwatch(['db', 'restore', backup]);
  await before.tailwatch(['run', folderOf(equityMonth('2023-07'))]);
  const both = join(scratchFolder(), 'both.backup');
  await before.tailwatch(['db', 'backup', both]);
  await after.tailwatch(['db', 'restore', both]);
  expect(await after.tailwatch(['status'])).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(
      /gone from this home: 2023-06, 2023-07\n.*tailwatch report --all/,
    ),
  });

  expect(await after.tailwatch(['report', '--all'])).toMatchObject({ code: 0 });
  const status = JSON.parse((await after.tailwatch(['status', '--json'])).stdout);
  expect(status.ok).toBe(true);
  expect(
    status.months.map(({ report }) => report.startsWith(after.home) && existsSync(report)),
  ).toEqual([true, true]);
  const july = (db) => readFileSync(join(db.home, 'reports/2023-07/run-2/report.zh.html'), 'utf8');
  expect(july(after)).toBe(july(before));
});

test('a backup with the day first in its dates opens with the option that the error gives', async () => {
  const [db, dayFirst] = [await testDatabase(), join(scratchFolder(), 'day-first')];
  const text = gunzipSync(readFileSync(backup)).toString();
  writeFileSync(dayFirst, gzipSync(text.replaceAll(',2023-06-30,', ',30/06/2023,')));
  const { stderr } = await db.tailwatch(['db', 'restore', dayFirst]);
  const [option] = /options=\S+/.exec(stderr);
  const DATABASE_URL = db.url + (db.url.includes('?') ? '&' : '?') + option;
  expect(await db.tailwatch(['db', 'restore', dayFirst], { DATABASE_URL })).toMatchObject({
    code: 0,
  });
  expect(await figuresOf(db)).toEqual(await figuresOf(source));
});

test('a restore overwrites nothing', async () => {
  await expect(restoreBackup(source, backup)).rejects.toThrow('already holds files');
});

test.each([
  ['cut off', (bytes) => bytes.subarray(0, bytes.length - 200)],
  ['changed in its checksum', (bytes) => bytes.with(-6, bytes.at(-6) ^ 1)],
  ['something else', () => Buffer.from('hello')],
])('a backup that is %s restores nothing', async (_name, damage) => {
  const db = await testDatabase();
  const damaged = join(scratchFolder(), 'damaged');
  writeFileSync(damaged, damage(readFileSync(backup)));
  await expect(restoreBackup(db, damaged)).rejects.toThrow('Nothing was restored');
  expect(await db.query('SELECT FROM store.files')).toEqual([]);
});
