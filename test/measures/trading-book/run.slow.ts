import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot, scratchFolder } from '../../support/cli';
import { testDatabase } from '../../support/database';

const names = [
  'book-positions',
  'daily-prices',
  'daily-yields',
  'loan-balances',
  'reference-rates',
];

test('a missing price fails one bank with its row, and the corrected file publishes every view', async () => {
  const db = await testDatabase();
  const folder = scratchFolder();
  for (const name of names)
    copyFileSync(join(projectRoot, `examples/${name}.csv`), join(folder, `${name}.csv`));
  const settings = join(folder, 'quick.yaml');
  writeFileSync(settings, 'book: { backtestDays: 60, backtestDraws: 500, draws: 1000 }\n');
  const positions = join(folder, 'book-positions.csv');
  const good = readFileSync(positions, 'utf8');

  writeFileSync(positions, good.replace(',STEEL,', ',STEAL,'));
  const failed = await db.tailwatch(['run', folder, '--config', settings]);
  expect(failed.code).toBe(1);
  expect(failed.stdout + failed.stderr).toContain(
    'Positions file, row 4 (Steel mill): there are no daily prices of STEAL',
  );
  expect(await db.query('SELECT DISTINCT bank FROM risk.book_var_history')).toEqual([
    { bank: 'CB1' },
  ]);
  expect(await db.query('SELECT * FROM risk.book_var')).toEqual([]);

  writeFileSync(positions, good);
  expect((await db.tailwatch(['run', folder, '--config', settings])).code).toBe(0);
  const computed = await db.query(
    `SELECT DISTINCT subject FROM risk.tasks WHERE run_id = 2 AND NOT reused AND subject <> 'ALL'`,
  );
  expect(computed).toEqual([{ subject: 'book/SB4' }]);
  expect(await db.query('SELECT made_up FROM risk.runs WHERE is_current')).toEqual([
    { made_up: true },
  ]);
  // Two banks, three classes and the whole, eight methods and their average, two levels and two horizons.
  expect(await db.query('SELECT 1 FROM risk.book_var WHERE es >= var AND var > 0')).toHaveLength(
    2 * 4 * 9 * 2 * 2,
  );
  const views = await db.query<{ name: string }>(
    `SELECT viewname AS name FROM pg_views WHERE schemaname = 'risk' AND viewname ~ '^(book|loan)_' AND viewname !~ '_history$'`,
  );
  for (const { name } of views) {
    expect([name, (await db.query(`SELECT 1 FROM risk.${name} LIMIT 1`)).length]).toEqual([
      name,
      1,
    ]);
  }
});
