import { curvesCsv, laddersCsv, madeUpCurves } from '../../support/made-up-rates';
import { runInMemory, theRow, where } from '../../support/memory-run';
import { exposures, smallMonth } from '../../support/small-month';

// May keeps April's positions. In June equities crash, SB1
// doubles its Taiwan shares, CB2 leaves the equity file and FB9 joins it.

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

const runs = {};
const one = (view, values, run = runs.june) => theRow(run.rows[view], values);
const total = (rows, name) => rows.reduce((sum, row) => sum + row[name], 0);

const key = (risk_class, bank, factor, method = 'challenger') => ({
  risk_class,
  bank,
  factor,
  method,
});
const monthly = (values, run) => one('var', { ...values, horizon_days: 20 }, run).var;
const runOf = (files, month, previous, settings = {}) =>
  runInMemory(files, { month, previous, settings: { rates: { draws: 2000 }, ...settings } });

beforeAll(async () => {
  runs.april = await runOf(filesOf('2023-04'), '2023-04');
  runs.may = await runOf(filesOf('2023-05'), '2023-05', runs.april);
  runs.june = await runOf(june, '2023-06', runs.may);
});

describe('the challenger', () => {
  test("values a factor, and a bank's positions across the three classes", () => {
    const short = monthly(key('fx', 'CB2', 'USD'));
    expect(short / challengerVar(usd.map((move) => 300_000 * move))).toBeCloseTo(1, 5);
    const perYield = (800_000 * 5) / (1 + 5 * fiveYears.at(-1));
    const losses = usd.map(
      (_, t) =>
        -500_000 * usd[t] -
        20_000 * jpy[t] -
        1_600_000 * taiwan[t] +
        perYield * (fiveYears[t + 1] - fiveYears[t]),
    );
    expect(monthly(key('ALL', 'SB1', 'ALL')) / challengerVar(losses)).toBeCloseTo(1, 5);
  });

  test('components add up to the VaR in every dimension', () => {
    expect(new Set(runs.june.rows.contributions.map((row) => row.dimension))).toEqual(
      new Set(['class', 'factor', 'band', 'bank']),
    );
    for (const run of Object.values(runs)) {
      for (const { risk_class, bank, method, horizon_days, dimension } of run.rows.contributions) {
        const portfolio = { risk_class, bank, method, horizon_days };
        const parts = where(run.rows.contributions, { ...portfolio, dimension });
        const whole = one('var', { ...portfolio, factor: 'ALL' }, run).var;
        expect(total(parts, 'component_var') / whole).toBeCloseTo(1, 10);
        expect(total(parts, 'share')).toBeCloseTo(1, 10);
      }
    }
  });

  test('individual, marginal and incremental VaR agree with the VaRs of the parts', () => {
    const part = one('contributions', { ...key('fx', 'SB1', 'USD'), dimension: 'factor' });
    const [whole, dollars, yen] = ['ALL', 'USD', 'JPY'].map((factor) =>
      monthly(key('fx', 'SB1', factor)),
    );
    expect(part.individual_var * Math.SQRT2).toBeCloseTo(dollars, 6);
    expect(part.incremental_var * Math.SQRT2).toBeCloseTo(whole - yen, 6);
    const at = (dollar) => challengerVar(usd.map((move, t) => dollar * move + 20_000 * jpy[t]));
    expect(part.marginal_var * Math.SQRT2).toBeCloseTo((at(500_001) - at(499_999)) / 2, 6);
  });

  test('what the system reports beyond its banks is a part of its own', () => {
    const unlisted = where(runs.june.rows.contributions, { dimension: 'bank', part_bank: null });
    expect(unlisted.filter((row) => row.risk_class !== 'ALL')).toMatchObject([
      { risk_class: 'fx', exposure: 200_000 },
    ]);
  });

  test('diversification between classes is the sum of their VaRs less the joint VaR', () => {
    const [joint, ...classes] = ['ALL', 'fx', 'equity', 'rates'].map((name) =>
      monthly(key(name, 'ALL', 'ALL')),
    );
    const { benefit } = one('diversification', {
      risk_class: 'ALL',
      bank: 'ALL',
      dimension: 'class',
    });
    expect(benefit).toBeGreaterThan(0);
    expect(benefit * Math.SQRT2).toBeCloseTo(classes.reduce((a, b) => a + b) - joint, 6);
  });
});

describe('outcomes', () => {
  test("score last month's published VaR on last month's positions, for every method", () => {
    for (const method of ['univariate', 'multivariate', 'stress', 'challenger']) {
      const outcome = one('outcomes', key('equity', 'SB1', 'TW', method));
      expect(outcome.var).toBe(monthly(key('equity', 'SB1', 'TW', method), runs.may));
      expect(outcome.loss).toBeCloseTo(-800_000 * Math.expm1(taiwan.at(-1)), 5);
      expect(outcome).toMatchObject({ exposure: 800_000, exceeded: true });
    }
    expect(runs.april.rows.outcomes).toEqual([]);
  });

  test('a short, a ladder and the total across classes lose what the market says', () => {
    expect(one('outcomes', key('fx', 'CB2', 'ALL')).loss).toBeCloseTo(
      300_000 * Math.expm1(usd.at(-1)),
      5,
    );
    const [before, after] = fiveYears.slice(-2);
    const ladder = (800_000 * 5 * (after - before)) / (1 + 5 * before);
    expect(one('outcomes', key('rates', 'SB1', 'TWD', 'univariate')).loss).toBeCloseTo(ladder, 5);
    const prices =
      -500_000 * Math.expm1(usd.at(-1)) -
      20_000 * Math.expm1(jpy.at(-1)) -
      800_000 * Math.expm1(taiwan.at(-1));
    expect(one('outcomes', key('ALL', 'SB1', 'ALL')).loss).toBeCloseTo(ladder + prices, 5);
  });
});

describe('the change from last month', () => {
  test('leads from the one published VaR to the other, and adds up', () => {
    const publishedIn = (run, { risk_class, bank, factor, method, horizon_days }) =>
      where(run.rows.var, { risk_class, bank, factor, method, horizon_days })[0]?.var ?? 0;
    const rows = [
      [runs.april, runs.may],
      [runs.may, runs.june],
    ].flatMap(([before, now]) =>
      now.rows.var_changes.map((row) => ({
        ...row,
        published: publishedIn(now, row),
        published_before: publishedIn(before, row),
      })),
    );
    expect(runs.april.rows.var_changes).toEqual([]);
    expect(new Set(rows.map((row) => `${row.risk_class} ${row.method}`)).size).toBe(9);
    for (const row of rows) {
      expect(row.var).toBeCloseTo(row.published, 7);
      expect(row.previous_var).toBeCloseTo(row.published_before, 7);
      expect(
        row.previous_var + row.exposure_effect + row.market_effect + row.model_effect,
      ).toBeCloseTo(row.var, 7);
    }
  });

  test('unchanged positions have no exposure effect, and the challenger no model effect', () => {
    const rows = runs.may.rows.var_changes.filter((row) => row.var > 0);
    expect(rows.length).toBeGreaterThan(40);
    for (const row of rows) {
      expect(row.exposure_effect).toBe(0);
      expect(row.market_effect).not.toBe(0);
      expect(row.model_effect === 0).toBe(row.method === 'challenger');
    }
  });

  test.each(['univariate', 'multivariate', 'challenger'])(
    '%s: doubling, leaving and joining are exposure',
    (method) => {
      const doubled = one('var_changes', key('equity', 'SB1', 'TW', method));
      expect(doubled.exposure_effect).toBeCloseTo(doubled.previous_var, 6);
      const gone = one('var_changes', key('equity', 'CB2', 'ALL', method));
      expect(gone).toMatchObject({ exposure_effect: -gone.previous_var, market_effect: 0, var: 0 });
      const joined = one('var_changes', key('equity', 'FB9', 'US', method));
      const perUnit = monthly(key('equity', 'CB2', 'US', method), runs.may) / 50_000 / Math.SQRT2;
      expect(joined).toMatchObject({
        previous_var: 0,
        exposure_effect: expect.closeTo(30_000 * perUnit, 6),
      });
    },
  );
});

test("the challenger's settings move its VaR, and show as a model effect alone", async () => {
  const run = await runOf(june, '2023-06', runs.may, {
    challenger: { fastDecay: 0.6, slowDecay: 0.9, degreesOfFreedom: 10, margin: 1.3 },
  });
  const held = key('equity', 'SB1', 'TW');
  const expected = challengerVar(
    taiwan.map((move) => 1_600_000 * move),
    [0.6, 0.9, 1.3, 2.763769 * Math.sqrt(0.8)],
  );
  expect(monthly(held, run) / expected).toBeCloseTo(1, 5);
  const [published, trial] = [runs.june, run].map((each) => one('var_changes', held, each));
  expect(trial).toMatchObject({
    exposure_effect: published.exposure_effect,
    market_effect: published.market_effect,
  });
  expect(trial.model_effect).toBeCloseTo(trial.var - published.var, 6);
});

test('a month with one class is valued, and what has no quote is not scored', async () => {
  const july = smallMonth('2023-07');
  const equities = { 'index.csv': july['index.csv'], 'held.csv': july['equity-exposure.csv'] };
  const run = await runOf(equities, '2023-07', runs.june);
  expect(monthly(key('ALL', 'ALL', 'ALL'), run)).toBe(monthly(key('equity', 'ALL', 'ALL'), run));
  const scored = where(run.rows.outcomes, { bank: 'ALL' }).map((row) => row.risk_class);
  expect(new Set(scored)).toEqual(new Set(['equity']));
  expect(
    where(run.rows.model_notes, { risk_class: 'rates', factor: 'TWD', code: 'not_scored' }),
  ).toHaveLength(1);
  expect(one('var_changes', key('ALL', 'ALL', 'ALL'), run).model_effect).toBe(0);
});

test("the factors far below the challenger's VaR, and no others, carry a warning", async () => {
  const wary = await runOf(june, '2023-06', runs.may, { challenger: { margin: 2 } });
  const names = (rows) => rows.map((row) => `${row.risk_class} ${row.factor}`).sort();
  const low = (run) =>
    where(run.rows.var, { method: 'univariate', bank: 'ALL', horizon_days: 20 }).filter(
      (own) =>
        own.factor !== 'ALL' && own.var < monthly(key(own.risk_class, 'ALL', own.factor), run) / 2,
    );
  expect(low(wary)).not.toEqual([]);
  for (const run of [wary, ...Object.values(runs)])
    expect(names(where(run.rows.model_notes, { code: 'below_challenger' }))).toEqual(
      names(low(run)),
    );
});
