import { testDatabase } from '../../../support/database';
import { computedIn } from '../../../support/figures';
import {
  curvesCsv,
  exchangeRatesCsv,
  laddersCsv,
  madeUpCurves,
} from '../../../support/made-up-rates';
import { describeWithSharedData, sharedData } from '../../../support/shared-data';
import { folderOf, settingsFile } from '../../../support/small-month';

const fewDraws = (more = '') => settingsFile(`rates:\n  draws: 4000\n${more}`);

async function figure(db, run, factor, method = 'univariate', bank = 'ALL', horizon = 20) {
  const [row] = await db.query(
    `SELECT * FROM risk.var_history WHERE run_id = $1 AND risk_class = 'rates' AND factor = $2
       AND method = $3 AND bank = $4 AND horizon_days = $5`,
    [run, factor, method, bank, horizon],
  );
  return row;
}

const rowsOf = (db, view, run, factor) =>
  db.query(`SELECT * FROM risk.${view}_history WHERE run_id = $1 AND factor = $2`, [run, factor]);

describe('a month of rate exposures', () => {
  const others = ['JPY', 'GBP', 'HKD', 'KRW', 'CNY', 'AUD', 'EUR'];
  const currencies = ['TWD', 'USD', ...others];
  const curves = Object.fromEntries(currencies.map((currency) => [currency, madeUpCurves('calm')]));
  curves.TWD = madeUpCurves('calm', '2023-06', (month) => (month > '2020-06' ? 0.4 : 0.05));
  const ladders = (scale) =>
    laddersCsv(
      currencies.flatMap((currency) => [
        ['SB1', currency, 9, 3000 * scale, 1000, 4000],
        ['CB2', currency, 9, 0, 500, -500],
        ['FB3', currency, 3, 700, 0, 700],
        ['FB3', currency, 12, 0, 700, -700],
        ['FB4', currency, 1, 0, 0, 0],
      ]),
    );
  const market = { 'curves.csv': curvesCsv(curves), 'fx.csv': exchangeRatesCsv(others) };
  const overrides = `  currencies:
    JPY: { backtestMonths: 24 }
    GBP: { stressRank: 1 }
    HKD: { draws: 5000 }
    KRW: { robust: false, position: reportedNet }
    CNY: { trim: 0.45 }
    AUD: { position: gross }
    EUR: { sharedLambda: true }
`;
  let db;

  beforeAll(async () => {
    db = await testDatabase();
    const folder = folderOf({
      ...market,
      'ladders.csv': ladders(1),
    });
    for (const settings of [fewDraws(), fewDraws(overrides)]) {
      expect(await db.tailwatch(['run', '--trial', folder, '--config', settings])).toMatchObject({
        code: 0,
      });
    }
  });

  test('the exposure is long + short in NT$, and 10 days are a month ÷ √2', async () => {
    const [month, tenDays] = await Promise.all(
      [20, 10].map((days) => figure(db, 1, 'USD', 'univariate', 'SB1', days)),
    );
    expect(month.exposure).toBeCloseTo(4000 * 30, 6);
    expect(month.es).toBeGreaterThan(month.var);
    expect(tenDays.var).toBeCloseTo(month.var / Math.SQRT2, 8);
  });

  test.each(['univariate', 'stress', 'challenger'])(
    '%s: shorts and a ladder that nets to zero have a VaR, and an empty one has none',
    async (method) => {
      for (const bank of ['CB2', 'FB3'])
        expect((await figure(db, 1, 'USD', method, bank)).var).toBeGreaterThan(0);
      expect(await figure(db, 1, 'USD', method, 'FB4')).toMatchObject({ exposure: 0, var: 0 });
    },
  );

  test("stores each month's curve, and both VAR fits on both samples", async () => {
    const counts = await db.query(
      `SELECT model || ' ' || sample AS fit, count(*)::int AS n FROM risk.parameters_history
       WHERE run_id = 1 AND risk_class = 'rates' AND factor = 'USD' GROUP BY 1`,
    );
    expect(Object.fromEntries(counts.map(({ fit, n }) => [fit, n]))).toEqual({
      'Nelson-Siegel full': 4 * 108,
      'Nelson-Siegel-VAR(1)-MLTS full': 20 + 10,
      'Nelson-Siegel-VAR(1)-MLTS backtest': 20 + 10,
      'Nelson-Siegel-VAR(1)-OLS full': 20 + 10,
      'Nelson-Siegel-VAR(1)-OLS backtest': 20 + 10,
    });
  });

  test('keeps the robust fit when it passes, and otherwise falls back on OLS and says so', async () => {
    expect(await rowsOf(db, 'backtests', 1, 'USD')).toMatchObject([{ months: 36, passed: true }]);
    expect(await rowsOf(db, 'model_notes', 1, 'USD')).toEqual([]);
    for (const method of ['univariate', 'stress']) {
      expect((await figure(db, 1, 'USD', method)).model).toMatch(/MLTS$/);
      expect((await figure(db, 1, 'TWD', method)).model).toMatch(/OLS$/);
    }
    const notes = await rowsOf(db, 'model_notes', 1, 'TWD');
    expect(notes.map((note) => note.code)).toEqual(
      expect.arrayContaining(['ols_fallback', 'backtest_failed']),
    );
    expect(notes.find((note) => note.code === 'ols_fallback').message_zh).toContain(
      '未通過回顧測試',
    );
  });

  test('the backtest is against observed yields, and stress VaR follows from its stored months', async () => {
    const months = (await rowsOf(db, 'backtest_months', 1, 'USD')).filter(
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
    expect(months.find((row) => row.month === '2023-06-30').loss).toBeCloseTo(loss / 5900, 12);
    const second = months.map((row) => row.var).sort((a, b) => b - a)[1];
    const excess = Math.max(0, ...months.map((row) => row.loss - row.var));
    expect((await figure(db, 1, 'USD', 'stress')).var).toBeCloseTo(
      (second + excess) * 5900 * 30,
      6,
    );
  });

  describe("one currency's setting", () => {
    const ratio = async (...which) =>
      (await figure(db, 2, ...which)).var / (await figure(db, 1, ...which)).var;

    test('leaves the other currencies alone', async () => {
      expect((await computedIn(db, 2)).filter((task) => /rates\/(USD|TWD)/.test(task))).toEqual([]);
    });

    test('backtestMonths', async () => {
      expect(await rowsOf(db, 'backtests', 2, 'JPY')).toMatchObject([{ months: 24 }]);
      expect(await rowsOf(db, 'backtest_months', 2, 'JPY')).toHaveLength(2 * 24);
    });

    test('stressRank', async () => {
      expect(await ratio('GBP', 'stress')).toBeGreaterThan(1);
      expect(await ratio('GBP')).toBe(1);
    });

    test('draws', async () => {
      expect(await ratio('HKD')).not.toBe(1);
      expect(await ratio('HKD')).toBeCloseTo(1, 1);
    });

    test('robust', async () => {
      expect((await figure(db, 2, 'KRW')).model).toMatch(/OLS$/);
      expect((await rowsOf(db, 'model_notes', 2, 'KRW')).map((note) => note.code)).not.toContain(
        'ols_fallback',
      );
    });

    test('trim', async () => {
      const [before, after] = await Promise.all(
        [1, 2].map((run) => rowsOf(db, 'parameters', run, 'CNY')),
      );
      const values = (rows, model) =>
        rows
          .filter((row) => row.model.endsWith(model))
          .map((row) => row.value)
          .sort();
      expect(values(after, 'MLTS')).not.toEqual(values(before, 'MLTS'));
      expect(values(after, 'OLS')).toEqual(values(before, 'OLS'));
    });

    test('position', async () => {
      expect(await ratio('AUD', 'challenger', 'SB1')).toBeCloseTo(4000 / 2000, 10);
      expect(await ratio('KRW', 'challenger', 'SB1')).toBeCloseTo(4000 / 2000, 10);
      expect(await ratio('KRW', 'challenger', 'FB3')).toBeCloseTo(1, 10);
      expect(await ratio('AUD', 'univariate', 'FB3')).not.toBeCloseTo(1, 2);
    });

    test('sharedLambda, which the held-out fit takes from its own months', async () => {
      const lambdas = (await rowsOf(db, 'parameters', 2, 'EUR')).filter(
        (row) => row.name === 'lambda',
      );
      expect(lambdas).toHaveLength(2 * 108);
      expect(new Set(lambdas.map((row) => row.value)).size).toBe(2);
      expect((await figure(db, 2, 'EUR')).var).toBeGreaterThan(0);
    });
  });

  test('a corrected exposure file estimates nothing, and is valued with the stored rows', async () => {
    await db.query(
      `UPDATE store.parameters SET value = 0 WHERE factor = 'GBP' AND sample = 'full' AND name LIKE 'covariance.%'`,
    );
    await db.tailwatch([
      'run',
      '--trial',
      folderOf({ ...market, 'ladders.csv': ladders(2) }),
      '--config',
      fewDraws(),
    ]);
    expect((await computedIn(db, 3)).filter((task) => task.startsWith('estimate'))).toEqual([]);
    const [before, after] = await Promise.all(
      [1, 3].map((run) => figure(db, run, 'USD', 'stress', 'SB1')),
    );
    expect(after.var / before.var).toBeCloseTo(5000 / 2000, 10);
    // With no shocks left, one of a long and a short position is sure to gain.
    const sure = await Promise.all(
      ['SB1', 'CB2'].map((bank) => figure(db, 3, 'GBP', 'univariate', bank)),
    );
    for (const row of sure) expect(row.es).toBeCloseTo(row.var, 6);
    expect(Math.min(...sure.map((row) => row.var))).toBe(0);
    const notes = await rowsOf(db, 'model_notes', 3, 'GBP');
    expect(notes.map((note) => note.code)).toContain('var_floored');
    // Every bank's page shows these notes.
    expect(JSON.stringify(notes)).not.toMatch(/SB1|CB2/);
  });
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
  let db;

  beforeAll(async () => {
    db = await testDatabase();
  });

  test('fails alone, with the mend, and no total is shown', async () => {
    const folder = folderOf({
      ...market,
      'ladders.csv': laddersCsv(held(['USD', 'JPY', 'HKD', 'KRW', 'EUR', 'GBP'])),
    });
    expect((await db.tailwatch(['run', '--trial', folder, '--config', fewDraws()])).code).toBe(1);
    const failed = await db.query(
      `SELECT subject, error FROM risk.tasks WHERE state = 'failed' AND stage IN ('estimate', 'backtest') ORDER BY 1`,
    );
    expect(failed).toEqual([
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
    expect((await figure(db, 1, 'USD')).var).toBeGreaterThan(0);
    expect(await db.query(`SELECT * FROM risk.var_history WHERE factor = 'ALL'`)).toEqual([]);
  });

  test('runs on a proxy; a shorter history shortens the backtest; an empty ladder needs nothing', async () => {
    const folder = folderOf({
      ...market,
      'ladders.csv': laddersCsv(held(['USD', 'JPY', 'HKD', 'KRW'])),
    });
    const settings = fewDraws('  proxies: { JPY: USD, HKD: USD }\n');
    expect((await db.tailwatch(['run', '--trial', folder, '--config', settings])).code).toBe(0);
    const [usd, jpy] = await Promise.all(
      ['USD', 'JPY'].map((code) => figure(db, 2, code, 'challenger')),
    );
    expect(jpy.var).toBeCloseTo(usd.var / 2, 8);
    expect((await figure(db, 2, 'ALL', 'challenger')).var).toBeLessThanOrEqual(
      2.5 * usd.var * 1.01,
    );
    const notes = await db.query(
      `SELECT factor || ' ' || code AS note FROM risk.model_notes_history WHERE run_id = 2`,
    );
    expect(notes.map(({ note }) => note)).toEqual(
      expect.arrayContaining(['JPY proxy', 'HKD proxy', 'KRW short_history', 'ALL classes_absent']),
    );
    expect(await rowsOf(db, 'backtests', 2, 'KRW')).toMatchObject([{ months: 18 }]);
    expect(await figure(db, 2, 'AUD', 'stress')).toMatchObject({ exposure: 0, var: 0 });
  });
});

describeWithSharedData('the real month', () => {
  test('has 243,434.446 億 in TWD, and no VaR or stress VaR above 2% of its exposure', async () => {
    const db = await testDatabase();
    const files = ['fx_monthly.csv', 'workbooks/IRM2023Q2.xlsx', 'workbooks/IRD2023Q2.xlsx'];
    expect(
      (await db.tailwatch(['run', '--trial', ...files.map((name) => sharedData(name))])).code,
    ).toBe(0);
    expect((await figure(db, 1, 'TWD')).exposure / 1e5).toBeCloseTo(243_434.446, 3);
    const rows = await db.query(`SELECT * FROM risk.var_history WHERE risk_class = 'rates'`);
    expect(rows).toHaveLength(28 * 10 * 3 * 2);
    expect(rows.filter((row) => !(row.var >= 0 && row.var <= 0.02 * row.exposure))).toEqual([]);
    expect(rows.filter((row) => row.bank === 'ALL' && row.var === 0)).toEqual([]);
  });
});
