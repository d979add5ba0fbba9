import { readFileSync } from 'node:fs';
import { attemptInMemory, fileAt, runInMemory, theRow, where } from '../../support/memory-run';
import {
  expectWithin,
  expectWithinShare,
  noise,
  pricesCsv,
  referenceReturns,
} from '../../support/return-series';
import { describeWithSharedData, sharedData } from '../../support/shared-data';
import { exposures } from '../../support/small-month';

const rowsOf = (run, view, factor) => where(run.rows[view], { risk_class: 'equity', factor });
const figure = (run, factor, method, bank = 'ALL', horizon_days = 20) =>
  theRow(rowsOf(run, 'var', factor), { method, bank, horizon_days });

const constantVariance = { variance: 'sGARCH', garch: [0, 0], arma: [0, 0], distribution: 'norm' };
const calm = noise('calm', 107, 0.02);
const storm = referenceReturns('a')
  .slice(93, 200)
  .map((value, t) => 0.05 * value * (t >= 87 ? 3 : 1));
const prices = pricesCsv({
  equity_TW: calm.with(100, 0.09),
  equity_US: noise('other', 107, 0.03),
  equity_JP: storm,
  equity_HK: storm,
  equity_KR: noise('new', 10, 0.03),
  equity_CN: new Array(107).fill(0),
});
const factors = ['TW', 'US', 'JP', 'AU', 'SG'];
const files = {
  'index.csv': prices,
  'equity.csv': exposures('2023-06', factors, [
    ['SB1', 3000, 0, 100, 0, 0],
    ['CB2', -1000, 1000, 0, 0, 0],
    ['FB3', 0, 500, 0, 0, 500],
  ]),
};
const equity = {
  model: constantVariance,
  factors: {
    TW: { parameters: { mu: 0.01, omega: 0.0004 } },
    HK: { pinned: true },
    NZ: { pinned: true },
  },
  proxies: { SG: 'US' },
};

describe('a month of equity exposures', () => {
  let run;
  beforeAll(async () => (run = await runInMemory(files, { settings: { equity } })));

  test('pinned parameters give the closed-form VaR and ES, long and short, at both horizons', () => {
    const long = figure(run, 'TW', 'univariate', 'SB1');
    expectWithin(long.var, 3000 * (0.02 * 2.326347874 - 0.01), 1e-6);
    expectWithin(long.es, 3000 * (0.02 * 2.66521422 - 0.01), 1e-6);
    expectWithin(
      figure(run, 'TW', 'univariate', 'CB2').var,
      1000 * (0.02 * 2.326347874 + 0.01),
      1e-6,
    );
    const system = figure(run, 'TW', 'univariate', 'ALL', 10);
    expect(system).toMatchObject({
      exposure: 2000,
      confidence: 0.99,
      model: 'ARMA(0,0)-sGARCH(0,0)-norm',
    });
    expectWithin(system.var, (long.var * 2) / 3 / Math.SQRT2, 1e-9);
  });

  test("a short position's stress VaR answers to the largest rise", () => {
    expectWithin(figure(run, 'TW', 'stress', 'CB2').var, 1000 * 0.09, 1e-6);
    const worstFall = Math.max(
      0.02 * 2.326347874 - 0.01,
      ...calm
        .with(100, 0)
        .slice(-36)
        .map((value) => -value),
    );
    expectWithin(figure(run, 'TW', 'stress', 'SB1').var, 3000 * worstFall, 1e-5);
  });

  test('longs and shorts that add up to zero have the VaR that the stored rows give', () => {
    const { mu, omega } = Object.fromEntries(
      rowsOf(run, 'parameters', 'US')
        .filter((row) => row.sample === 'full')
        .map((row) => [row.name, row.value]),
    );
    const { correlation } = rowsOf(run, 'correlations', 'TW').find(
      (row) => row.other_factor === 'US',
    );
    const sigma = Math.sqrt(0.0004 + omega - 2 * correlation * 0.02 * Math.sqrt(omega));
    const hedged = figure(run, 'ALL', 'multivariate', 'CB2');
    expect(hedged).toMatchObject({ exposure: 0, model: 'DCC(1,1)-mvnorm' });
    expectWithin(hedged.var, 1000 * (2.326347874 * sigma - mu + 0.01), 1e-6);
  });

  test('a zero exposure needs no series, and a useless series that nobody holds is passed over', () => {
    for (const method of ['univariate', 'multivariate', 'stress']) {
      expect(figure(run, 'AU', method)).toMatchObject({ exposure: 0, var: 0 });
    }
    expect([...rowsOf(run, 'models', 'KR'), ...rowsOf(run, 'models', 'CN')]).toEqual([]);
  });

  test('a proxy lends its returns, and is noted', () => {
    const [own, lent] = ['US', 'SG'].map((factor) => figure(run, factor, 'multivariate', 'FB3'));
    expect(lent.var).toBe(own.var);
    expectWithinShare(figure(run, 'ALL', 'multivariate', 'FB3').var, 2 * own.var, 1e-9);
    expect(rowsOf(run, 'model_notes', 'SG')).toContainEqual(
      expect.objectContaining({
        code: 'proxy',
        message_zh: expect.stringContaining('以 US 的報酬率代理'),
      }),
    );
  });

  test('a failed model is replaced, with every candidate stored and the reason in both languages', () => {
    const candidates = rowsOf(run, 'models', 'JP');
    const chosen = candidates.filter((row) => row.chosen);
    expect(candidates.length).toBeGreaterThan(20);
    expect(candidates.find((row) => row.step === 'configured').verdict).toBe('failed_backtest');
    expect(chosen).toMatchObject([
      { rank: 1, verdict: 'passed', model: figure(run, 'JP', 'univariate').model },
    ]);
    expect(rowsOf(run, 'backtest_results', 'JP')).toMatchObject([
      { passed: true, periods: 20, kupiec_p: chosen[0].kupiec_p },
    ]);
    const note = rowsOf(run, 'model_notes', 'JP').find(({ code }) => code === 'replaced');
    expect(note.message).toContain('ARMA(0,0)-sGARCH(0,0)-norm failed its backtest');
    expect(note.message).toContain(`replaced by ${chosen[0].model}`);
    expect(note.message_zh).toContain(`改用 ${chosen[0].model}`);
  });

  test('the same model, pinned, is warned of and kept', () => {
    expect(rowsOf(run, 'models', 'HK')).toMatchObject([
      { chosen: true, pinned: true, verdict: 'failed_backtest' },
    ]);
    expect(rowsOf(run, 'model_notes', 'HK')).toMatchObject([
      { code: 'pinned', severity: 'warning' },
    ]);
  });

  test('settings for a factor that is not there are warned of', () => {
    const note = rowsOf(run, 'model_notes', 'ALL').find(({ code }) => code === 'unused_setting');
    expect(note.message).toContain('The settings for NZ had no effect');
  });

  test('standard errors, diagnostics and the held-out months are stored', () => {
    const full = rowsOf(run, 'parameters', 'US').filter((row) => row.sample === 'full');
    const [mu, omega] = ['mu', 'omega'].map((name) => full.find((row) => row.name === name));
    expectWithinShare(mu.standard_error, Math.sqrt(omega.value / 107), 0.001);
    expect(rowsOf(run, 'diagnostics', 'US').map((row) => row.name)).toEqual(
      expect.arrayContaining([
        'bayes',
        'ljung_box',
        'ljung_box_squared',
        'arch_lm',
        'nyblom_joint',
        'sign_bias',
        'pearson',
      ]),
    );
    const months = rowsOf(run, 'backtest_months', 'TW');
    expect(months).toHaveLength(20 + 36);
    expectWithin(months.find((row) => row.month === '2022-12').loss, -0.09, 1e-12);
  });

  test('an exposure with no series, or too short a one, fails alone and names the setting', async () => {
    const failed = await attemptInMemory(
      { ...files, 'equity.csv': exposures('2023-06', ['US', 'KR', 'AU'], [['SB1', 1, 2, 3]]) },
      { settings: { equity } },
    );
    const task = (stage, factor) => theRow(failed.tasks, { stage, subject: `equity/${factor}` });
    expect(task('estimate', 'KR').error).toMatch(/KR has 11 month-ends.*equity\.proxies\.KR/);
    expect(task('estimate', 'AU').error).toMatch(/no AU price history.*equity\.proxies\.AU/);
    expect(task('var', 'US').state).toBe('done');
    expect(rowsOf(failed, 'var', 'ALL')).toEqual([]);
  });
});

describeWithSharedData("the central bank's published figures, through pinned parameters", () => {
  test('all ten come out within 0.2%, and those that are not admissible are warned of', async () => {
    const published = JSON.parse(readFileSync(sharedData('published_equity_2023-06.json'), 'utf8'));
    const codeOf = ({ market }) => (market === 'UK' ? 'GB' : market);
    const pins = {};
    for (const entry of published) {
      const key = entry.figure === 'stress' ? 'stressParameters' : 'parameters';
      pins[codeOf(entry)] = {
        ...pins[codeOf(entry)],
        distribution: entry.distribution,
        [key]: entry.parameters,
      };
    }
    const run = await runInMemory([fileAt(sharedData('workbooks/StockM2023Q2.xlsx'))], {
      settings: { equity: { factors: pins } },
    });
    expect(published).toHaveLength(10);
    for (const entry of published) {
      const row = figure(run, codeOf(entry), entry.figure, 'ALL', 10);
      expectWithinShare((100 * row.var) / row.exposure, entry.publishedPercent, 0.002);
    }
    expect(rowsOf(run, 'model_notes', 'JP')).toMatchObject([
      { code: 'pinned', severity: 'warning' },
    ]);
    expect(figure(run, 'AU', 'univariate')).toMatchObject({ exposure: 0, var: 0, es: 0 });
  });
});
