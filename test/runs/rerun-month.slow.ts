import { testDatabase } from '../support/database';
import { computedIn, figuresOf, onStoringResult } from '../support/figures';
import { equityMonth, exposures, folderOf, settingsFile } from '../support/small-month';

const MONTH = ['--month', '2023-06'];

describe('a month with an exposure that has no market series', () => {
  const withHongKong = exposures(
    '2023-06',
    ['TW', 'HK'],
    [
      ['SB1', 800_000, 100_000],
      ['CB2', 5000, 0],
    ],
  );
  let db, failed;
  beforeAll(async () => {
    db = await testDatabase();
    const files = { ...equityMonth(), 'equity-exposure.csv': withHongKong };
    failed = await db.tailwatch(['run', folderOf(files)]);
  });

  test('fails that subject at the first try, finishes the others, and shows no total', async () => {
    expect(failed).toMatchObject({ code: 1, stderr: expect.stringMatching(/equity\/HK.*proxies/) });
    expect(
      await db.query(`SELECT subject, state, attempts FROM risk.tasks
                      WHERE stage = 'estimate' AND subject IN ('equity/HK', 'equity/TW') ORDER BY 1`),
    ).toEqual([
      { subject: 'equity/HK', state: 'failed', attempts: 1 },
      { subject: 'equity/TW', state: 'done', attempts: 1 },
    ]);
    expect(await db.query('SELECT DISTINCT factor FROM risk.var_history')).toEqual([
      { factor: 'TW' },
    ]);
    expect(await figuresOf(db)).toEqual([]);
  });

  test('status says why, names the mend, and exits with 1', async () => {
    const text = await db.tailwatch(['status']);
    expect(text).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/State +failed\nRun +1\n +estimate +1 FAILED/),
    });
    const { ok, months } = JSON.parse((await db.tailwatch(['status', '--json'])).stdout);
    expect(ok).toBe(false);
    expect(months[0].failures).toContainEqual(expect.objectContaining({ subject: 'equity/HK' }));
    expect(months[0].missing).toContain('yields');
    expect(months[0].mend.command).toBe('tailwatch rerun --month 2023-06 --current');
  });

  test("rerun keeps the run's settings until told to take the current ones", async () => {
    const config = ['--config', settingsFile('equity: { proxies: { HK: TW } }')];
    expect(await db.tailwatch(['rerun', ...MONTH, ...config])).toMatchObject({ code: 1 });
    expect(await db.tailwatch(['rerun', ...MONTH, ...config, '--current'])).toMatchObject({
      code: 0,
    });
    expect(await computedIn(db, 2)).not.toContain('estimate equity/TW');
    expect(await db.tailwatch(['status'])).toMatchObject({ code: 0 });
  });

  test("a forced part is computed afresh from the run's own inputs, and the rest reused", async () => {
    const before = await figuresOf(db);
    await db.tailwatch(['ingest', folderOf(equityMonth())]);
    await db.tailwatch(['rerun', ...MONTH, '--stage', 'estimate', '--subject', 'TW']);
    // The checks now have a published run to compare with.
    expect(await computedIn(db, 3)).toEqual(['check ALL', 'estimate equity/TW']);
    expect(await figuresOf(db)).toEqual(before);
  });

  test('a part that the run does not have is bad usage', async () => {
    expect(await db.tailwatch(['rerun', ...MONTH, '--subject', 'XXX'])).toMatchObject({ code: 2 });
  });
});

test('a passing fault is tried again by itself; a lasting one fails, and rerun does the rest', async () => {
  const db = await testDatabase();
  await db.query('CREATE SEQUENCE store.calls');
  await onStoringResult(db, `IF nextval('store.calls') <= 2 THEN RAISE 'disk hiccup'; END IF`);
  await db.query(
    `ALTER TABLE store.backtest_results ADD CONSTRAINT lasting CHECK (factor <> 'US')`,
  );
  expect(await db.tailwatch(['run', folderOf(equityMonth())])).toMatchObject({ code: 1 });
  const retried = await db.query(
    'SELECT state, attempts FROM risk.tasks WHERE attempts > 1 ORDER BY 2',
  );
  expect(retried).toEqual([
    { state: 'done', attempts: 2 },
    { state: 'done', attempts: 2 },
    { state: 'failed', attempts: 4 },
  ]);

  await db.query('ALTER TABLE store.backtest_results DROP CONSTRAINT lasting');
  const mended = await db.tailwatch(['rerun', ...MONTH]);
  expect(mended.stdout).toMatch(/^Run 1 for 2023-06: published/);
  expect(
    await db.query(`SELECT FROM risk.tasks WHERE stage = 'estimate' AND attempts > 2`),
  ).toEqual([]);
});

test('backfill runs oldest first, and later history moves no figure', async () => {
  const [late, onTime] = [await testDatabase(), await testDatabase()];
  const files = {
    'index.csv': equityMonth('2023-06')['index.csv'],
    'march.csv': equityMonth('2020-03')['equity-exposure.csv'],
    'february.csv': equityMonth('2020-02')['equity-exposure.csv'],
  };
  const [filled] = await Promise.all([
    late.tailwatch(['backfill', folderOf(files), '--from', '2020-01', '--to', '2020-03']),
    onTime.tailwatch(['run', folderOf(equityMonth('2020-02'))]),
  ]);
  expect(filled).toMatchObject({ code: 0, stdout: expect.stringContaining('2020-01  skipped') });
  expect(await late.query('SELECT as_of, previous_run_id FROM risk.runs ORDER BY run_id')).toEqual([
    { as_of: '2020-02-29', previous_run_id: null },
    { as_of: '2020-03-31', previous_run_id: 1 },
  ]);
  const february = (await figuresOf(late)).filter((row) => row.as_of === '2020-02-29');
  expect(february.length).toBeGreaterThan(0);
  expect(february).toEqual(await figuresOf(onTime));
  expect(await late.query('SELECT FROM risk.equity_prices WHERE month > as_of')).toEqual([]);
});
