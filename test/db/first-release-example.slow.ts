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
  // The models that the search had found for two currencies give way under the floor.
  expect(stdout).toMatch(/^estimate +models +\d+ +fx\/AUD and fx\/KRW /m);
  // The robust fit of TWD's curve is no longer accepted. Both reach their class's total.
  expect(stdout).toMatch(/^total +var +\d+ +fx\/ALL and rates\/ALL +var and es$/m);
  expect(stdout).toMatch(/^book-capital +book_capital +\d+ .* charge/m);
  expect(stdout).toMatch(/^loans +loan_performance +\d+ .* jensen_rank and treynor_rank$/m);
  // Foreign ladders are converted at the scenario's FX rate.
  expect(stdout).toMatch(/^scenarios +scenario_losses +\d+ +ALL +loss/m);
  expect(stdout).not.toMatch(/^(files|challenger) |equity\/|cannot be done/m);
  expect(stdout.split('\n').length).toBeLessThan(50);
});
