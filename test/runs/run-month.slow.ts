import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { testDatabase } from '../support/database';
import { computedIn, figuresOf } from '../support/figures';
import { equityMonth, exposures, folderOf, settingsFile, smallMonth } from '../support/small-month';

describe('a month with all three classes', () => {
  const folder = folderOf(smallMonth());
  const FEW_DRAWS = 'rates: { draws: 2000 }';
  const quick = ['--config', settingsFile(FEW_DRAWS)];
  let db, first, figures;
  const figure = (bank, factor, method = 'univariate', riskClass = 'fx') =>
    figures.find(
      (row) =>
        `${row.risk_class} ${row.bank} ${row.factor} ${row.method} ${row.horizon_days}` ===
        `${riskClass} ${bank} ${factor} ${method} 10`,
    );

  beforeAll(async () => {
    db = await testDatabase();
    first = await db.tailwatch(['run', folder, ...quick, '--threads', '2'], {
      TZ: 'Pacific/Kiritimati',
    });
    figures = await figuresOf(db);
  });

  test('is published, with the headline and the path of the report on standard output', () => {
    expect(first).toMatchObject({ code: 0, stderr: '' });
    expect(first.stdout).toMatch(/^Equity +9\.500 /m);
    expect(existsSync(/^Report: (.*)$/m.exec(first.stdout)[1])).toBe(true);
  });

  test('without a sum row, the system is the banks added up', () => {
    expect(figure('ALL', 'USD').exposure).toBe(500_000 - 300_000 + 70_000);
  });

  test.each(['univariate', 'stress'])('factor ALL of %s is the plain sum', (method) => {
    const parts = figure('SB1', 'USD', method).var + figure('SB1', 'JPY', method).var;
    expect(figure('SB1', 'ALL', method).var).toBeCloseTo(parts, 6);
  });

  test('no exposure has no VaR, a short has one, and so do longs and shorts that cancel', () => {
    expect(figure('CB2', 'JPY').var).toBe(0);
    expect(figure('CB2', 'USD').var).toBeGreaterThan(0);
    for (const method of ['univariate', 'multivariate', 'challenger']) {
      expect(figure('FB3', 'ALL', method).exposure).toBe(0);
      expect(figure('FB3', 'ALL', method).var).toBeGreaterThan(0);
    }
  });

  test('the log is JSON that names run, stage and subject', () => {
    const lines = readFileSync(join(db.home, 'logs/run.log'), 'utf8').trim().split('\n');
    expect(lines.map((line) => JSON.parse(line))).toContainEqual(
      expect.objectContaining({ run: 1, stage: 'estimate', subject: 'fx/JPY' }),
    );
  });

  test('an empty database, one thread and another time zone give identical figures', async () => {
    const other = await testDatabase('template0');
    await other.tailwatch(['run', folder, ...quick, '--threads', '1'], { TZ: 'Pacific/Pago_Pago' });
    expect(await figuresOf(other)).toEqual(figures);
    expect(new Set(figures.map((row) => row.as_of))).toEqual(new Set(['2023-06-30']));
  });

  test('running again reuses every task and stores nothing new', async () => {
    const counts = () =>
      db.query(`SELECT (SELECT count(*) FROM store.results) AS results,
        (SELECT count(*) FROM store.files) AS files, (SELECT count(*) FROM risk.tasks) AS tasks`);
    const [before] = await counts();
    const again = await db.tailwatch(['run', folder, ...quick]);
    expect(again.stdout).toContain(`0 computed, ${before.tasks} reused`);
    expect(await counts()).toEqual([before]);
  });

  test('a corrected exposure file re-estimates nothing, and the first run stays in history', async () => {
    const corrected = exposures(
      '2023-06',
      ['USD', 'JPY'],
      [
        ['SB1', 1_000_000, 20_000],
        ['CB2', -300_000, 0],
      ],
    );
    await db.tailwatch(['run', folderOf({ 'corrected.csv': corrected }), ...quick]);
    const computed = await computedIn(db, 2);
    expect(computed).toContain('var fx/USD');
    expect(
      computed.filter(
        (name) => /^estimate |(equity|rates)\/[A-Z]{2,3}$/.test(name) && !name.endsWith('/ALL'),
      ),
    ).toEqual([]);
    expect(computed.filter((name) => name.startsWith('estimate'))).toEqual([]);

    const history = await db.query(
      `SELECT run_id, var FROM risk.var_history WHERE (risk_class, bank, factor, method,
       horizon_days) = ('fx', 'SB1', 'USD', 'univariate', 10) ORDER BY run_id`,
    );
    expect(history[1].var / history[0].var).toBeCloseTo(2, 12);
    expect(await db.query('SELECT DISTINCT run_id FROM risk.var')).toEqual([{ run_id: 2 }]);
    expect(await db.query(`SELECT bank FROM risk.data_quality WHERE code = 'bank_kept'`)).toEqual([
      { bank: 'FB3' },
    ]);
  });

  test('a trial is stored and not published, and diff shows what it changed', async () => {
    const config = settingsFile(
      `${FEW_DRAWS}\nconfidence: 0.95\nfx: { model: { variance: sGARCH } }`,
    );
    const trial = await db.tailwatch(['run', '--trial', '--config', config]);
    expect(trial).toMatchObject({ code: 0, stdout: expect.stringContaining('not published') });
    expect(await db.query('SELECT DISTINCT run_id FROM risk.var')).toEqual([{ run_id: 2 }]);

    const diff = JSON.parse((await db.tailwatch(['diff', '1', '3', '--json'])).stdout);
    expect(diff.inputs.map(({ path }) => path)).toEqual(['fx_exposures']);
    expect(diff.settings).toContainEqual({ path: 'confidence', before: 0.99, after: 0.95 });
    expect(diff.models.map(({ path }) => path)).toContain('fx/USD univariate');
    expect(diff.figures).toContainEqual(
      expect.objectContaining({
        bank: 'SB1',
        factor: 'USD',
        method: 'univariate',
        before: figure('SB1', 'USD').var,
      }),
    );
    const lower = diff.figures.find((f) => f.factor === 'TW' && f.method === 'univariate');
    expect(lower.after).toBeLessThan(lower.before);
    expect((await db.tailwatch(['diff', '1', '3'])).stdout).toMatch(/confidence +0\.99 +0\.95/);
  });

  test('verify agrees with an old run, and names a figure or an input that was tampered with', async () => {
    expect(await db.tailwatch(['verify', '1'])).toMatchObject({ code: 0 });
    await db.query(`UPDATE store.var_figures SET var = var * 1.000001
                    WHERE bank = 'FB3' AND factor = 'JPY' AND method = 'stress'`);
    await db.query(`UPDATE store.equity_prices SET price = 1 WHERE month = '2014-01'`);
    const { code, stdout } = await db.tailwatch(['verify', '1']);
    expect(code).toBe(1);
    expect(stdout).toMatch(/stress fx\/JPY +var_figures FB3 JPY stress: var/);
    expect(stdout).toMatch(/index\.csv +equity_prices TW 2014-01: price +1 /);
  });
});

describe('bad input', () => {
  test.each([
    [
      'a broken file',
      { 'index.csv': equityMonth()['index.csv'].replace(/^(2019-02),[\d.]+/m, '$1,oops') },
      /index\.csv.*B63.*"oops"/,
    ],
    [
      'market data that stops short of the exposures',
      { 'index.csv': equityMonth('2023-05')['index.csv'] },
      /equity exposures for 2023-06 need equity indices.*end in 2023-05/,
    ],
    [
      'two versions of one file',
      { 'copy.csv': equityMonth()['equity-exposure.csv'].replace('800000', '900000') },
      /copy\.csv and equity-exposure\.csv both give equity exposures for SB1/,
    ],
  ])('%s ends with exit 2 and the place, and stores nothing', async (_name, files, message) => {
    const db = await testDatabase();
    const result = await db.tailwatch(['run', folderOf({ ...equityMonth(), ...files })]);
    expect(result).toMatchObject({ code: 2, stdout: '', stderr: expect.stringMatching(message) });
    expect(await db.query('SELECT FROM store.files UNION ALL SELECT FROM store.runs')).toEqual([]);
  });
});

test('with the report folder unwritable the figures are kept, and the same command mends it', async () => {
  const db = await testDatabase();
  const command = ['run', folderOf(equityMonth())];
  writeFileSync(join(db.home, 'reports'), 'in the way');
  const blocked = await db.tailwatch(command);
  expect(blocked).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('could not be written'),
  });
  const figures = await figuresOf(db);
  expect(await db.tailwatch(['status'])).toMatchObject({ code: 1 });

  rmSync(join(db.home, 'reports'));
  expect(await db.tailwatch(command)).toMatchObject({ code: 0 });
  expect(await db.tailwatch(['status'])).toMatchObject({ code: 0 });
  expect(figures.length).toBeGreaterThan(0);
  expect(await figuresOf(db)).toEqual(figures);
});

test('made-up files never displace a month that was published from real ones', async () => {
  const db = await testDatabase();
  await db.tailwatch(['run', folderOf(equityMonth())]);
  const labelled = Object.entries(equityMonth()).map(([name, text]) => [name, `Made-up\n${text}`]);
  await db.tailwatch(['run', folderOf(Object.fromEntries(labelled))]);
  expect(await db.query('SELECT state, made_up FROM risk.runs ORDER BY run_id')).toEqual([
    { state: 'published', made_up: false },
    { state: 'trial', made_up: true },
  ]);
});
