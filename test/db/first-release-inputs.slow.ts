import { join } from 'node:path';
import { restoreBackup } from '../../src/db/backup/restore-backup';
import { projectRoot } from '../support/cli';
import { testDatabase } from '../support/database';
import { exposures, folderOf, settingsFile } from '../support/small-month';

// Three made-up months, as release 0.1.0 left them under its own rules. April: a draft, mended by
// naming the right file again. May: a shorter list of banks, which dropped FB3. June: a late bank
// that the total does not hold, and own funds for one bank that took the other's away.
const BACKUP = join(projectRoot, 'test/fixtures/corrected-by-0.1.0.backup');
const USED = {
  '2023-04':
    'ALL april.csv, CB2 april.csv, CB2 funds.csv, SB1 april.csv, SB1 funds.csv, TW index-2023-04.csv',
  '2023-05': 'CB2 funds.csv, CB2 may-2.csv, SB1 funds.csv, SB1 may-2.csv, TW index-2023-05.csv',
  '2023-06':
    'ALL june.csv, CB2 funds-cb2.csv, CB2 june.csv, FB3 june-fb3.csv, SB1 june.csv, TW index-2023-06.csv',
};
const TAILWATCH_CONFIG = settingsFile(
  'operations: { schedule: { expect: [equity_prices, equity_exposures] } }',
);
let db;

beforeAll(async () => {
  db = await testDatabase('template0');
  await restoreBackup(db, BACKUP);
});

test.each(Object.entries(USED))(
  '%s resolves to the files that its published run used',
  async (month, used) => {
    const { files } = JSON.parse(
      (await db.tailwatch(['status', '--month', month, '--json'])).stdout,
    );
    expect(
      files
        .map(({ series, file }) => `${series} ${file}`)
        .sort()
        .join(', '),
    ).toBe(used);
  },
);

test('its runs still verify', async () => {
  expect(await db.tailwatch(['verify', '7'])).toMatchObject({ code: 0 });
});

test('a scheduler finds nothing to run, and a correction goes on from those files', async () => {
  await db.tailwatch(['schedule', '--once'], { TAILWATCH_CONFIG });
  expect(await db.query('SELECT FROM risk.runs')).toHaveLength(7);
  await db.tailwatch([
    'run',
    folderOf({ 'cb2.csv': `Made-up\n${exposures('2023-04', ['TW'], [['CB2', 310]])}` }),
  ]);
  expect(
    await db.query(`SELECT bank, amount FROM risk.equity_exposures WHERE run_id = 8 ORDER BY 1`),
  ).toEqual([
    { bank: 'ALL', amount: 1010 },
    { bank: 'CB2', amount: 310 },
    { bank: 'SB1', amount: 700 },
  ]);
});
