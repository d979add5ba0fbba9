import { challengerVar } from '../../../src/measures/var/joint-var';
import { totals } from '../../../src/measures/var/totals';
import { curvesCsv, exchangeRatesCsv, laddersCsv, madeUpCurves } from '../../support/made-up-rates';
import { attemptInMemory, fileAt, runInMemory, theRow, where } from '../../support/memory-run';
import { describeWithSharedData, sharedData } from '../../support/shared-data';

const fewDraws = (more = {}) => ({ settings: { rates: { draws: 4000, ...more } } });
const rowsOf = (run, view, factor) => where(run.rows[view], { risk_class: 'rates', factor });
const figure = (run, factor, method = 'univariate', bank = 'ALL', horizon_days = 20) =>
  theRow(rowsOf(run, 'var', factor), { method, bank, horizon_days });

describe('a month of rate exposures', () => {
  const others = ['JPY', 'GBP', 'HKD', 'KRW', 'CNY', 'AUD', 'EUR'];
  const currencies = ['TWD', 'USD', ...others];
  const curves = Object.fromEntries(currencies.map((currency) => [currency, madeUpCurves('d')]));
  curves.TWD = madeUpCurves('calm', '2023-06', (month) => (month > '2020-06' ? 0.4 : 0.05));
  const ladders = laddersCsv(
    currencies.flatMap((currency) => [
      ['SB1', currency, 9, 3000, 1000, 4000],
      ['CB2', currency, 9, 0, 500, -500],
      ['FB3', currency, 3, 700, 0, 700],
      ['FB3', currency, 12, 0, 700, -700],
      ['FB4', currency, 1, 0, 0, 0],
    ]),
  );
  const files = {
    'curves.csv': curvesCsv(curves),
    'fx.csv': exchangeRatesCsv(others),
    'ladders.csv': ladders,
  };
  const overrides = {
    JPY: { backtestMonths: 24 },
    GBP: { stressRank: 1 },
    HKD: { draws: 5000 },
    KRW: { robust: false, position: 'reportedNet' },
    CNY: { trim: 0.45 },
    AUD: { position: 'gross' },
    EUR: { sharedLambda: true },
  };
  let usual, changed;

  beforeAll(async () => {
    usual = await runInMemory(files, fewDraws());
    changed = await runInMemory(files, fewDraws({ currencies: overrides }));
  });

  test('the exposure is long + short in NT$, and 10 days are a month ÷ √2', () => {
    const [month, tenDays] = [20, 10].map((days) =>
      figure(usual, 'USD', 'univariate', 'SB1', days),
    );
    expect(month.exposure).toBeCloseTo(4000 * 30, 6);
    expect(month.es).toBeGreaterThan(month.var);
    expect(tenDays.var).toBeCloseTo(month.var / Math.SQRT2, 8);
  });

  test.each(['univariate', 'stress', 'challenger'])(
    '%s: shorts and a ladder that nets to zero have a VaR, and an empty one has none',
    (method) => {
      for (const bank of ['CB2', 'FB3'])
        expect(figure(usual, 'USD', method, bank).var).toBeGreaterThan(0);
      expect(figure(usual, 'USD', method, 'FB4')).toMatchObject({ exposure: 0, var: 0 });
    },
  );

  test("stores each month's curve, and both VAR fits on both samples", () => {
    const counts = {};
    for (const { model, sample } of rowsOf(usual, 'parameters', 'USD'))
      counts[`${model} ${sample}`] = (counts[`${model} ${sample}`] ?? 0) + 1;
    expect(counts).toEqual({
      'Nelson-Siegel full': 4 * 108,
      'Nelson-Siegel-VAR(1)-MLTS full': 20 + 10,
      'Nelson-Siegel-VAR(1)-MLTS backtest': 20 + 10,
      'Nelson-Siegel-VAR(1)-OLS full': 20 + 10,
      'Nelson-Siegel-VAR(1)-OLS backtest': 20 + 10,
    });
  });

  test('keeps the robust fit when it passes, and otherwise falls back on OLS and says so', () => {
    expect(rowsOf(usual, 'backtest_results', 'USD')).toMatchObject([{ periods: 36, passed: true }]);
    expect(rowsOf(usual, 'model_notes', 'USD')).toEqual([]);
    for (const method of ['univariate', 'stress']) {
      expect(figure(usual, 'USD', method).model).toMatch(/MLTS$/);
      expect(figure(usual, 'TWD', method).model).toMatch(/OLS$/);
    }
    const notes = rowsOf(usual, 'model_notes', 'TWD');
    expect(notes.map((note) => note.code)).toEqual(
      expect.arrayContaining(['ols_fallback', 'backtest_failed']),
    );
    expect(notes.find((note) => note.code === 'ols_fallback').message_zh).toContain(
      '未通過回顧測試',
    );
  });

  test('the backtest is against observed yields, and stress VaR follows from its stored months', () => {
    const months = rowsOf(usual, 'backtest_months', 'USD').filter(
      (row) => row.purpose === 'stress',
    );
    const [may, june] = curves.USD.slice(-2).map(([, y]) =>
      [y[0], y[3], y[3] + 0.99 * (y[4] - y[3])].map((r) => r / 100),
    );
    const loss = [
      [700, 0.375],
      [1500, 5],
      [-700, 9.95],
    ].reduce((sum, [net, T], i) => sum + (net * T * (june[i] - may[i])) / (1 + T * may[i]), 0);
    expect(months.find((row) => row.month === '2023-06').loss).toBeCloseTo(loss / 5900, 12);
    const second = months.map((row) => row.var).sort((a, b) => b - a)[1];
    const excess = Math.max(0, ...months.map((row) => row.loss - row.var));
    expect(figure(usual, 'USD', 'stress').var).toBeCloseTo((second + excess) * 5900 * 30, 6);
  });

  describe("one currency's setting", () => {
    const ratio = (...which) => figure(changed, ...which).var / figure(usual, ...which).var;

    test('leaves the other currencies alone', () => {
      for (const currency of ['USD', 'TWD'])
        expect(rowsOf(changed, 'var', currency)).toEqual(rowsOf(usual, 'var', currency));
    });

    test('backtestMonths', () => {
      expect(rowsOf(changed, 'backtest_results', 'JPY')).toMatchObject([{ periods: 24 }]);
      expect(rowsOf(changed, 'backtest_months', 'JPY')).toHaveLength(2 * 24);
    });

    test('stressRank', () => {
      expect(ratio('GBP', 'stress')).toBeGreaterThan(1);
      expect(ratio('GBP')).toBe(1);
    });

    test('draws', () => {
      expect(ratio('HKD')).not.toBe(1);
      expect(ratio('HKD')).toBeCloseTo(1, 1);
    });

    test('robust', () => {
      expect(figure(changed, 'KRW').model).toMatch(/OLS$/);
      expect(rowsOf(changed, 'model_notes', 'KRW').map((note) => note.code)).not.toContain(
        'ols_fallback',
      );
    });

    test('trim', () => {
      const [before, after] = [usual, changed].map((run) => rowsOf(run, 'parameters', 'CNY'));
      const values = (rows, model) =>
        rows
          .filter((row) => row.model.endsWith(model))
          .map((row) => row.value)
          .sort();
      expect(values(after, 'MLTS')).not.toEqual(values(before, 'MLTS'));
      expect(values(after, 'OLS')).toEqual(values(before, 'OLS'));
    });

    test('position', () => {
      expect(ratio('AUD', 'challenger', 'SB1')).toBeCloseTo(4000 / 2000, 10);
      expect(ratio('KRW', 'challenger', 'SB1')).toBeCloseTo(4000 / 2000, 10);
      expect(ratio('KRW', 'challenger', 'FB3')).toBeCloseTo(1, 10);
      expect(ratio('AUD', 'univariate', 'FB3')).not.toBeCloseTo(1, 2);
    });

    test('sharedLambda, which the held-out fit takes from its own months', () => {
      const lambdas = rowsOf(changed, 'parameters', 'EUR').filter((row) => row.name === 'lambda');
      expect(lambdas).toHaveLength(2 * 108);
      expect(new Set(lambdas.map((row) => row.value)).size).toBe(2);
      expect(figure(changed, 'EUR').var).toBeGreaterThan(0);
    });
  });
});

describe("the backtest's own settings", () => {
  const files = {
    'curves.csv': curvesCsv({ USD: madeUpCurves('d') }),
    'fx.csv': exchangeRatesCsv([]),
    'ladders.csv': laddersCsv([['SB1', 'USD', 9, 3000, 1000, 2000]]),
  };
  const resultsWith = async (settings) => {
    const run = await runInMemory(files, fewDraws(settings));
    return {
      inUse: figure(run, 'USD'),
      heldOut: [
        figure(run, 'USD', 'stress'),
        rowsOf(run, 'backtest_results', 'USD'),
        rowsOf(run, 'backtest_months', 'USD'),
      ],
      notes: rowsOf(run, 'model_notes', 'USD').map(({ code }) => code),
    };
  };

  test.each([
    ['draws', 'backtestDraws', 4000, 5000, []],
    ['robust', 'backtestRobust', true, false, ['backtest_differs']],
    ['trim', 'backtestTrim', 0.25, 0.02, ['backtest_differs']],
  ])(
    '%s moves the VaR, and %s the backtest and stress VaR',
    async (name, own, usual, other, notes) => {
      const [neither, both] = [await resultsWith({}), await resultsWith({ [name]: other })];
      expect(both.inUse).not.toEqual(neither.inUse);
      expect(both.heldOut).not.toEqual(neither.heldOut);
      expect(await resultsWith({ currencies: { USD: { [own]: other } } })).toEqual({
        inUse: neither.inUse,
        heldOut: both.heldOut,
        notes,
      });
      expect(await resultsWith({ [name]: other, [own]: usual })).toEqual({
        inUse: both.inUse,
        heldOut: neither.heldOut,
        notes,
      });
    },
  );
});

describe('a currency that cannot be modelled', () => {
  const history = madeUpCurves('calm');
  const market = {
    'curves.csv': curvesCsv({
      USD: history,
      HKD: history.slice(-20),
      KRW: history.slice(-42),
      EUR: history,
      GBP: history.map(([month]) => [month, history[0][1]]),
    }),
    'fx.csv': exchangeRatesCsv(['JPY', 'HKD', 'KRW', 'GBP']),
  };
  const held = (currencies) => [
    ...currencies.map((currency) => ['SB1', currency, 9, 1000, 0, 1000]),
    ['SB1', 'AUD', 9, 0, 0, 0],
  ];

  test('fails alone, with the mend, and no total is shown', async () => {
    const ladders = laddersCsv(held(['USD', 'JPY', 'HKD', 'KRW', 'EUR', 'GBP']));
    const run = await attemptInMemory({ ...market, 'ladders.csv': ladders }, fewDraws());
    const failed = where(run.tasks, { state: 'failed' })
      .filter(({ stage }) => ['estimate', 'backtest'].includes(stage))
      .sort((a, b) => a.subject.localeCompare(b.subject));
    expect(failed).toMatchObject([
      {
        subject: 'rates/EUR',
        error: expect.stringMatching(/no EUR exchange rate for 2023-06.*Load/),
      },
      { subject: 'rates/GBP', error: expect.stringMatching(/same in every month/) },
      {
        subject: 'rates/HKD',
        error: expect.stringMatching(/has 20 months.*needs 36.*rates\.proxies/),
      },
      { subject: 'rates/JPY', error: expect.stringMatching(/no usable yields.*rates\.proxies/) },
    ]);
    expect(figure(run, 'USD').var).toBeGreaterThan(0);
    expect(where(run.rows.var, { factor: 'ALL' })).toEqual([]);
  });

  test('runs on a proxy; a shorter history shortens the backtest; an empty ladder needs nothing', async () => {
    const run = await runInMemory(
      { ...market, 'ladders.csv': laddersCsv(held(['USD', 'JPY', 'HKD', 'KRW'])) },
      fewDraws({ proxies: { JPY: 'USD', HKD: 'USD' } }),
    );
    const [usd, jpy] = ['USD', 'JPY'].map((code) => figure(run, code, 'challenger'));
    expect(jpy.var).toBeCloseTo(usd.var / 2, 8);
    expect(figure(run, 'ALL', 'challenger').var).toBeLessThanOrEqual(2.5 * usd.var * 1.01);
    expect(run.rows.model_notes.map(({ factor, code }) => `${factor} ${code}`)).toEqual(
      expect.arrayContaining(['JPY proxy', 'HKD proxy', 'KRW short_history', 'ALL classes_absent']),
    );
    expect(rowsOf(run, 'backtest_results', 'KRW')).toMatchObject([{ periods: 18 }]);
    expect(figure(run, 'AUD', 'stress')).toMatchObject({ exposure: 0, var: 0 });
  });
});

describeWithSharedData('the real month', () => {
  test('has 243,434.446 億 in TWD, and no VaR or stress VaR above 2% of its exposure', async () => {
    const files = ['fx_monthly.csv', 'workbooks/IRM2023Q2.xlsx', 'workbooks/IRD2023Q2.xlsx'];
    const run = await runInMemory(
      files.map((name) => fileAt(sharedData(name))),
      { ...fewDraws(), only: [totals, challengerVar] },
    );
    expect(figure(run, 'TWD').exposure / 1e5).toBeCloseTo(243_434.446, 3);
    const rows = where(run.rows.var, { risk_class: 'rates' });
    expect(rows).toHaveLength(28 * 10 * 3 * 2);
    expect(rows.filter((row) => !(row.var >= 0 && row.var <= 0.02 * row.exposure))).toEqual([]);
    expect(rows.filter((row) => row.bank === 'ALL' && row.var === 0)).toEqual([]);
  });
});
