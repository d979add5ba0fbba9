import { trafficLight } from '../../../../src/engine/scoring/traffic-light';
import { testDatabase } from '../../../support/database';
import { curvesCsv, laddersCsv, madeUpCurves } from '../../../support/made-up-rates';
import { exposures, folderOf, settingsFile, smallMonth } from '../../../support/small-month';

// Runs 1 to 3 are April, May and June. May keeps April's positions. In June equities crash, SB1
// doubles its Taiwan shares, CB2 leaves the equity file and FB9 joins it.

const BASE = 'rates: { draws: 2000 }\n';
const curves = madeUpCurves('calm');

function filesOf(month) {
  const files = {
    ...smallMonth(month),
    'curves.csv': curvesCsv({ TWD: curves.filter(([quoted]) => quoted <= month) }),
    'ladders.csv': laddersCsv(
      [
        ['SB1', 'TWD', 9, 900_000, 100_000, ''],
        ['CB2', 'TWD', 3, 0, 400_000, ''],
      ],
      month,
    ),
    'fx-exposure.csv': exposures(
      month,
      ['USD', 'JPY'],
      [
        ['sum', 400_000, 20_000],
        ['SB1', 500_000, 20_000],
        ['CB2', -300_000, 0],
      ],
    ),
  };
  if (month !== '2023-06') return files;
  return {
    ...files,
    'index.csv': files['index.csv'].replace(/^2023-06,([\d.]+)/m, (_, tw) => `2023-06,${0.7 * tw}`),
    'equity-exposure.csv': exposures(
      month,
      ['TW', 'US'],
      [
        ['SB1', 1_600_000, 0],
        ['FB9', 0, 30_000],
      ],
    ),
  };
}

const column = (csv, j) =>
  csv
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => Number(line.split(',')[j]));
const returnsOf = (prices) =>
  prices
    .slice(1)
    .map((price, t) => Math.log(price / prices[t]))
    .slice(-107);
const june = filesOf('2023-06');
const usd = returnsOf(column(june['fx.csv'], 1));
const jpy = returnsOf(column(june['fx.csv'], 2)).map((perDollar, t) => usd[t] - perDollar);
const taiwan = returnsOf(column(june['index.csv'], 1));
const fiveYears = curves.map(([, yields]) => yields[3] / 100).slice(-108);

/** The challenger as the manual states it, for a series of monthly losses. */
function challengerVar(
  losses,
  [fast, slow, margin, quantile] = [0.8, 0.97, 1.1, 3.36493 * Math.sqrt(3 / 5)],
) {
  const weights = losses
    .map((_, age) => (1 - fast) * fast ** age + (1 - slow) * slow ** age)
    .reverse();
  const variance = losses.reduce((sum, loss, t) => sum + weights[t] * loss * loss, 0);
  return margin * quantile * Math.sqrt(variance / weights.reduce((a, b) => a + b));
}

let db;

async function one(view, where, run = 3) {
  const tests = Object.keys(where).map((name, i) => `${name} = $${i + 2}`);
  const rows = await db.query(
    `SELECT * FROM risk.${view}_history WHERE run_id = $1 AND ${tests.join(' AND ')}`,
    [run, ...Object.values(where)],
  );
  expect(rows).toHaveLength(1);
  return rows[0];
}

const key = (risk_class, bank, factor, method = 'challenger') => ({
  risk_class,
  bank,
  factor,
  method,
});
const monthly = async (where, run) => (await one('var', { ...where, horizon_days: 20 }, run)).var;
const run = async (files, yaml = BASE, ...more) =>
  expect(
    await db.tailwatch(['run', folderOf(files), '--config', settingsFile(yaml), ...more]),
  ).toMatchObject({ code: 0 });

beforeAll(async () => {
  db = await testDatabase();
  for (const month of ['2023-04', '2023-05', '2023-06']) await run(filesOf(month));
});

describe('the challenger', () => {
  test("values a factor, and a bank's positions across the three classes", async () => {
    const short = await monthly(key('fx', 'CB2', 'USD'));
    expect(short / challengerVar(usd.map((move) => 300_000 * move))).toBeCloseTo(1, 5);
    const perYield = (800_000 * 5) / (1 + 5 * fiveYears.at(-1));
    const losses = usd.map(
      (_, t) =>
        -500_000 * usd[t] -
        20_000 * jpy[t] -
        1_600_000 * taiwan[t] +
        perYield * (fiveYears[t + 1] - fiveYears[t]),
    );
    expect((await monthly(key('ALL', 'SB1', 'ALL'))) / challengerVar(losses)).toBeCloseTo(1, 5);
  });

  test('components add up to the VaR in every dimension', async () => {
    const sums = await db.query(`
      SELECT c.dimension, sum(c.component_var) / min(v.var) AS total, sum(c.share) AS share
      FROM risk.contributions c JOIN risk.var v USING (run_id, risk_class, bank, method, horizon_days)
      WHERE v.factor = 'ALL' GROUP BY run_id, risk_class, bank, c.dimension`);
    expect(new Set(sums.map((row) => row.dimension))).toEqual(
      new Set(['class', 'factor', 'band', 'bank']),
    );
    for (const { total, share } of sums)
      expect([total, share]).toEqual([expect.closeTo(1, 10), expect.closeTo(1, 10)]);
  });

  test('individual, marginal and incremental VaR agree with the VaRs of the parts', async () => {
    const part = await one('contributions', { ...key('fx', 'SB1', 'USD'), dimension: 'factor' });
    const [whole, dollars, yen] = await Promise.all(
      ['ALL', 'USD', 'JPY'].map((factor) => monthly(key('fx', 'SB1', factor))),
    );
    expect(part.individual_var * Math.SQRT2).toBeCloseTo(dollars, 6);
    expect(part.incremental_var * Math.SQRT2).toBeCloseTo(whole - yen, 6);
    const at = (dollar) => challengerVar(usd.map((move, t) => dollar * move + 20_000 * jpy[t]));
    expect(part.marginal_var * Math.SQRT2).toBeCloseTo((at(500_001) - at(499_999)) / 2, 6);
  });

  test('what the system reports beyond its banks is a part of its own', async () => {
    const unlisted = await db.query(`SELECT risk_class, exposure FROM risk.contributions
      WHERE run_id = 3 AND dimension = 'bank' AND part_bank IS NULL AND risk_class <> 'ALL'`);
    expect(unlisted).toEqual([{ risk_class: 'fx', exposure: 200_000 }]);
  });

  test('diversification between classes is the sum of their VaRs less the joint VaR', async () => {
    const [joint, ...classes] = await Promise.all(
      ['ALL', 'fx', 'equity', 'rates'].map((name) => monthly(key(name, 'ALL', 'ALL'))),
    );
    const { benefit } = await one('diversification', {
      risk_class: 'ALL',
      bank: 'ALL',
      dimension: 'class',
    });
    expect(benefit).toBeGreaterThan(0);
    expect(benefit * Math.SQRT2).toBeCloseTo(classes.reduce((a, b) => a + b) - joint, 6);
  });
});

describe('outcomes', () => {
  test("score last month's published VaR on last month's positions, for every method", async () => {
    for (const method of ['univariate', 'multivariate', 'stress', 'challenger']) {
      const outcome = await one('outcomes', key('equity', 'SB1', 'TW', method));
      expect(outcome.var).toBe(await monthly(key('equity', 'SB1', 'TW', method), 2));
      expect(outcome.loss).toBeCloseTo(-800_000 * taiwan.at(-1), 5);
      expect(outcome).toMatchObject({ exposure: 800_000, exceeded: true });
    }
    expect(await db.query('SELECT * FROM risk.outcomes WHERE run_id = 1')).toEqual([]);
  });

  test('a short, a ladder and the total across classes lose what the market says', async () => {
    expect((await one('outcomes', key('fx', 'CB2', 'ALL'))).loss).toBeCloseTo(
      300_000 * usd.at(-1),
      5,
    );
    const [before, after] = fiveYears.slice(-2);
    const ladder = (800_000 * 5 * (after - before)) / (1 + 5 * before);
    expect((await one('outcomes', key('rates', 'SB1', 'TWD', 'univariate'))).loss).toBeCloseTo(
      ladder,
      5,
    );
    const prices = -500_000 * usd.at(-1) - 20_000 * jpy.at(-1) - 800_000 * taiwan.at(-1);
    expect((await one('outcomes', key('ALL', 'SB1', 'ALL'))).loss).toBeCloseTo(ladder + prices, 5);
  });

  test('the running record counts the months so far', async () => {
    expect(await one('outcome_record', key('equity', 'SB1', 'TW'))).toMatchObject({
      since: '2023-05-31',
      months: 2,
      exceedances: 1,
      p_value: expect.closeTo(1 - 0.99 ** 2, 12),
    });
    const [current, history] = await Promise.all(
      ['', '_history'].map((suffix) =>
        db.query(`SELECT * FROM risk.outcome_record${suffix} ORDER BY 1, 2, 3, 4, 5, 6`),
      ),
    );
    expect(history).toEqual(current);
  });

  test("the record's zones are Basel's", async () => {
    const rows = await db.query(
      'SELECT k, store.binomial_cdf(k, 250, 0.01) AS p FROM generate_series(0, 11) k',
    );
    expect(rows.map(({ p }) => (p < 0.95 ? 'green' : p < 0.9999 ? 'yellow' : 'red'))).toEqual(
      rows.map(({ k }) => trafficLight(k, 250, 0.01).zone),
    );
  });
});

describe('the change from last month', () => {
  test('leads from the one published VaR to the other, and adds up', async () => {
    const rows = await db.query(`
      SELECT c.*, coalesce(now.var, 0) AS published, coalesce(earlier.var, 0) AS published_before
      FROM risk.var_changes c
      LEFT JOIN risk.var now USING (run_id, risk_class, bank, factor, method, horizon_days)
      LEFT JOIN (SELECT run_id + 1 AS run_id, risk_class, bank, factor, method, horizon_days, var FROM risk.var) earlier
        USING (run_id, risk_class, bank, factor, method, horizon_days)`);
    expect(new Set(rows.map((row) => `${row.risk_class} ${row.method}`)).size).toBe(9);
    for (const row of rows) {
      expect(row.var).toBeCloseTo(row.published, 7);
      expect(row.previous_var).toBeCloseTo(row.published_before, 7);
      expect(
        row.previous_var + row.exposure_effect + row.market_effect + row.model_effect,
      ).toBeCloseTo(row.var, 7);
    }
  });

  test('unchanged positions have no exposure effect, and the challenger no model effect', async () => {
    const rows = await db.query(`SELECT * FROM risk.var_changes WHERE run_id = 2 AND var > 0`);
    expect(rows.length).toBeGreaterThan(40);
    for (const row of rows) {
      expect(row.exposure_effect).toBe(0);
      expect(row.market_effect).not.toBe(0);
      expect(row.model_effect === 0).toBe(row.method === 'challenger');
    }
  });

  test.each(['univariate', 'multivariate', 'challenger'])(
    '%s: doubling, leaving and joining are exposure',
    async (method) => {
      const doubled = await one('var_changes', key('equity', 'SB1', 'TW', method));
      expect(doubled.exposure_effect).toBeCloseTo(doubled.previous_var, 6);
      const gone = await one('var_changes', key('equity', 'CB2', 'ALL', method));
      expect(gone).toMatchObject({ exposure_effect: -gone.previous_var, market_effect: 0, var: 0 });
      const joined = await one('var_changes', key('equity', 'FB9', 'US', method));
      const perUnit = (await monthly(key('equity', 'CB2', 'US', method), 2)) / 50_000 / Math.SQRT2;
      expect(joined).toMatchObject({
        previous_var: 0,
        exposure_effect: expect.closeTo(30_000 * perUnit, 6),
      });
    },
  );
});

test("the challenger's settings move its VaR, and show as a model effect alone", async () => {
  await run(
    june,
    `${BASE}challenger: { fastDecay: 0.6, slowDecay: 0.9, degreesOfFreedom: 10, margin: 1.3 }`,
    '--trial',
  );
  const where = key('equity', 'SB1', 'TW');
  const expected = challengerVar(
    taiwan.map((move) => 1_600_000 * move),
    [0.6, 0.9, 1.3, 2.763769 * Math.sqrt(0.8)],
  );
  expect((await monthly(where, 4)) / expected).toBeCloseTo(1, 5);
  const [published, trial] = await Promise.all([3, 4].map((id) => one('var_changes', where, id)));
  expect(trial).toMatchObject({
    exposure_effect: published.exposure_effect,
    market_effect: published.market_effect,
  });
  expect(trial.model_effect).toBeCloseTo(trial.var - published.var, 6);
  expect(await one('outcome_record', where, 4)).toMatchObject({ months: 2, exceedances: 1 });
});

test('a month with one class is valued, and what has no quote is not scored', async () => {
  const july = smallMonth('2023-07');
  await run({ 'index.csv': july['index.csv'], 'equity-exposure.csv': july['equity-exposure.csv'] });
  expect(await monthly(key('ALL', 'ALL', 'ALL'), 5)).toBe(
    await monthly(key('equity', 'ALL', 'ALL'), 5),
  );
  const scored = await db.query(
    `SELECT DISTINCT risk_class FROM risk.outcomes WHERE run_id = 5 AND bank = 'ALL'`,
  );
  expect(scored).toEqual([{ risk_class: 'equity' }]);
  await one('model_notes', { risk_class: 'rates', factor: 'TWD', code: 'not_scored' }, 5);
  expect((await one('var_changes', key('ALL', 'ALL', 'ALL'), 5)).model_effect).toBe(0);
});

test("the factors far below the challenger's VaR, and no others, carry a warning", async () => {
  await run(june, `${BASE}challenger: { margin: 2 }`, '--trial');
  const low = await db.query(
    `SELECT run_id, risk_class, factor FROM risk.var_history own
     JOIN risk.var_history rival USING (run_id, risk_class, bank, factor, horizon_days)
     WHERE own.method = 'univariate' AND rival.method = 'challenger' AND bank = 'ALL'
       AND factor <> 'ALL' AND horizon_days = 10 AND own.var < rival.var / 2 ORDER BY 1, 2, 3`,
  );
  expect(low).not.toEqual([]);
  expect(
    await db.query(
      `SELECT run_id, risk_class, factor FROM risk.model_notes_history
       WHERE code = 'below_challenger' ORDER BY 1, 2, 3`,
    ),
  ).toEqual(low);
});
