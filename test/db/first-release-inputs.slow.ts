import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { restoreBackup } from '../../src/db/backup/restore-backup';
import { projectRoot, scratchFolder } from '../support/cli';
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

const CORRECTED_STAGES = ['capital', 'watch-list', 'reverse-stress', 'outcomes'];

/** TW's model came from the search. The floor under it leaves its VaR, but changes its stress VaR. */
const isFromTheFloor = ({ view, column, figure }) =>
  view === 'models' ? ['rank', 'verdict'].includes(column) : /\bstress\b/.test(figure);

async function verified() {
  const { discrepancies } = JSON.parse((await db.tailwatch(['verify', '7', '--json'])).stdout);
  return discrepancies.filter(
    (one) => !CORRECTED_STAGES.includes(one.stage) && !isFromTheFloor(one),
  );
}

test('its runs still verify, but for the results that have since been corrected', async () => {
  expect(await verified()).toEqual([]);
});

test('verify still names a figure of theirs that was tampered with', async () => {
  const scale = (by) =>
    db.query(
      `UPDATE store.var_figures SET es = es * $1 WHERE bank = 'SB1' AND factor = 'TW' AND method = 'univariate' AND horizon_days = 10`,
      [by],
    );
  await scale(2);
  const found = await verified();
  await scale(0.5);
  expect(found).toMatchObject([{ source: 'var equity/TW', view: 'var', column: 'es' }]);
});

test('verify names a stored row of their files that was tampered with', async () => {
  const add = (amount) =>
    db.query(`UPDATE store.equity_exposures SET amount = amount + $1 WHERE bank = 'FB3'`, [amount]);
  await add(1);
  const { code, stdout } = await db.tailwatch(['verify', '7']);
  await add(-1);
  expect(code).toBe(1);
  expect(stdout).toMatch(/^files +equity_exposures +1 +june-fb3.csv +amount$/m);
  expect(stdout).toContain('june-fb3.csv: Its SHA-256 agrees, but its stored rows differ.');
});

test('their reports are made again, with every month on the front page', async () => {
  const env = { TAILWATCH_HOME: scratchFolder() };
  expect(await db.tailwatch(['report', '--all'], env)).toMatchObject({ code: 0 });
  const front = readFileSync(join(env.TAILWATCH_HOME, 'reports/index.html'), 'utf8');
  for (const month of Object.keys(USED)) expect(front).toContain(`href="${month}/run-`);
  expect(front).not.toMatch(/NaN|undefined|>Quiet</);
  const june = readFileSync(
    join(env.TAILWATCH_HOME, 'reports/2023-06/run-7/report.en.html'),
    'utf8',
  );
  expect(june).toContain('a multiple of VaR, with no term for stressed VaR');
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

test('the month after that correction is renewed, and its change rests on the new figures', async () => {
  expect((await db.tailwatch(['status'])).stdout).toContain('tailwatch rerun --month 2023-05');
  expect(await db.tailwatch(['rerun', '--month', '2023-05'])).toMatchObject({ code: 0 });
  const of = `bank = 'CB2' AND factor = 'TW' AND method = 'univariate' AND horizon_days = 10`;
  const [april] = await db.query(`SELECT var FROM risk.var WHERE run_id = 8 AND ${of}`);
  const [may] = await db.query(
    `SELECT previous_var FROM risk.var_changes WHERE as_of = '2023-05-31' AND ${of}`,
  );
  expect(may.previous_var).toBeCloseTo(april.var, 9);
});

test('a new run on their files verifies, and says so if one of them cannot be read today', async () => {
  const verify = (...flags) => db.tailwatch(['verify', '9', ...flags]);
  expect((await verify()).stdout).toMatch(/: 5 files read again, .*: every figure agrees.\n$/);

  // 0.1.0 ignored a remark in a heading's brackets, so it stored the same rows for these bytes.
  const [{ bytes }] = await db.query(`SELECT bytes FROM store.files WHERE name = 'funds.csv'`);
  const remarked = Buffer.from(String(bytes).replace(/^(.*bank.*)$/m, '$1 (see note 4)'));
  await db.query(`UPDATE store.files SET bytes = $1 WHERE name = 'funds.csv'`, [remarked]);
  expect(await verify()).toMatchObject({ code: 1, stdout: expect.stringContaining('SHA-256') });

  await db.query(`UPDATE store.files SET sha256 = encode(sha256(bytes), 'hex')`);
  const { code, stdout } = await verify();
  expect(code).toBe(0);
  expect(stdout).toMatch(/: 4 of 5 files read again, .*: the figures that were checked agree/);
  expect(stdout).toMatch(/^funds.csv: .* rows were not checked.* refuses it: .*see note 4/m);
  expect(JSON.parse((await verify('--json')).stdout)).toMatchObject({
    discrepancies: [],
    unconfirmed: [{ file: 'funds.csv', compared: false }],
  });
});
