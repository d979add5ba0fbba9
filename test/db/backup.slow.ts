import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { restoreBackup } from '../../src/db/backup/restore-backup';
import { scratchFolder, tailwatch } from '../support/cli';
import { testDatabase } from '../support/database';
import { FIGURES, figuresOf } from '../support/figures';
import { equityMonth, folderOf } from '../support/small-month';

const backup = join(scratchFolder(), 'month.backup');
let source;

beforeAll(async () => {
  source = await testDatabase();
  await source.tailwatch(['run', folderOf(equityMonth())]);
  expect(await source.tailwatch(['db', 'backup', backup])).toMatchObject({ code: 0 });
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
