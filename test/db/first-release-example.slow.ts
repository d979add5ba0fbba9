import { join } from 'node:path';
import { restoreBackup } from '../../src/db/backup/restore-backup';
import { projectRoot } from '../support/cli';
import { testDatabase } from '../support/database';

let db;

beforeAll(async () => {
  db = await testDatabase('template0');
  await restoreBackup(db, join(projectRoot, 'test/fixtures/releases/0.1.0/example.backup'));
});

test('verify sums up what the corrections change in a run of 0.1.0, and nothing else', async () => {
  const { code, stdout } = await db.tailwatch(['verify', '1']);
  expect(code).toBe(1);
  expect(stdout).toMatch(/Another version \(0\.1\.0\+\w+\) made this run/);
  // The robust fit of TWD's curve is no longer accepted, and that reaches the class's total.
  expect(stdout).toMatch(/^var +var +\d+ +rates\/TWD +var, es/m);
  expect(stdout).toMatch(/^total +var +\d+ +rates\/ALL +var and es$/m);
  expect(stdout).toMatch(/^book-capital +book_capital +\d+ .* charge/m);
  expect(stdout).toMatch(/^loans +loan_performance +\d+ .* jensen_rank and treynor_rank$/m);
  expect(stdout).not.toMatch(
    /^(files|estimate|scenarios|challenger) |fx\/|equity\/|cannot be done/m,
  );
  expect(stdout.split('\n').length).toBeLessThan(40);
});
