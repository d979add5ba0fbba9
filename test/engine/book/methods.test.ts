import { backtestBook } from '../../../src/engine/book/analysis/backtest';
import { bookVar } from '../../../src/engine/book/analysis/book-var';
import { decompose } from '../../../src/engine/book/analysis/decomposition';
import { bookMethods } from '../../../src/engine/book/methods';
import { incompleteBeta } from '../../../src/engine/numerics/beta';
import { bootstrapRankWeights } from '../../../src/engine/numerics/bootstrap-tail';
import { seededRandom } from '../../../src/engine/numerics/random';
import {
  bookOf,
  currency,
  expectNear,
  forecastOf,
  madeUpMarket,
  methodNamed,
  methodOptions,
  mixedPositions,
  normals,
  option,
  seriesOf,
  share,
} from '../../support/made-up-book';

const [Z95, Z99, ES99] = [1.6448536269514722, 2.3263478740408408, 2.665214220345808];
const market = madeUpMarket();
const names = bookMethods.map(({ name }) => name);
const sum = (values) => values.reduce((a, b) => a + b, 0);

function figure(book, method, { confidence = 0.99, horizonDays = 1, ...options } = {}) {
  return bookVar(book, forecastOf(book, method, options)).find(
    (one) =>
      one.part.assetClass === 'ALL' &&
      one.confidence === confidence &&
      one.horizonDays === horizonDays,
  );
}

describe('one share', () => {
  const moves = normals('one', 300, 0.02);
  const window = moves.slice(-250);
  const book = bookOf([share('S', 1000)], [seriesOf('price', 'S', 10, moves)]);
  const deviation = 1000 * Math.sqrt(sum(window.map((r) => r * r)) / 250);

  test('delta-normal VaR is z·σ·√days', () => {
    expectNear(figure(book, 'delta_normal').var, Z99 * deviation);
    expectNear(figure(book, 'delta_normal').es, ES99 * deviation);
    expectNear(
      figure(book, 'delta_normal', { confidence: 0.95, horizonDays: 10 }).var,
      Z95 * deviation * Math.sqrt(10),
    );
  });

  test('EWMA follows the RiskMetrics recursion', () => {
    const variance = window.reduce((before, r) => 0.94 * before + 0.06 * r * r, 0);
    expectNear(figure(book, 'ewma').var, 1000 * Z99 * Math.sqrt(variance), 1e-6);
  });

  test('historical VaR is the third worst of 250 days, and ES the mean of the worst two and a half', () => {
    const losses = window.map((r) => -1000 * Math.expm1(r)).sort((a, b) => b - a);
    expectNear(figure(book, 'historical').var, losses[2]);
    expectNear(figure(book, 'historical').es, (losses[0] + losses[1] + losses[2] / 2) / 2.5);
    expectNear(
      figure(book, 'historical', { horizonDays: 10, horizonScaling: 'var' }).var,
      losses[2] * Math.sqrt(10),
    );
  });

  test('Monte Carlo VaR is the lognormal quantile', () => {
    const simulated = figure(book, 'monte_carlo', {
      draws: 200_000,
      monteCarloWeights: 'equal',
      horizonDays: 10,
    });
    expectNear(simulated.var, -1000 * Math.expm1((-Z99 * deviation * Math.sqrt(10)) / 1000), 0.01);
  });

  test('bootstrap VaR is the mean of the VaRs of actual resamples', () => {
    const losses = window.map((r) => -1000 * Math.expm1(r));
    const random = seededRandom('resample');
    const worst = Array.from({ length: 3000 }, () =>
      Float64Array.from(losses, () => losses[random.below(250)])
        .sort()
        .reverse(),
    );
    const bootstrap = figure(book, 'bootstrap', { resamples: 3000 });
    expectNear(bootstrap.var, sum(worst.map((one) => one[2])) / 3000, 0.01);
    expectNear(bootstrap.es, sum(worst.map(([a, b, c]) => a + b + c / 2)) / 7500, 0.01);
  });
});

test('bootstrap weights approach the binomial chance of each rank', () => {
  const weights = bootstrapRankWeights(100, 0.05, 20_000, seededRandom('weights'));
  const atLeastFiveAmong = (top) => incompleteBeta(top / 100, 5, 96);
  for (let rank = 1; rank < 15; rank++) {
    expect(weights.var[rank - 1]).toBeCloseTo(
      atLeastFiveAmong(rank) - atLeastFiveAmong(rank - 1),
      1.8,
    );
  }
  expect(sum(weights.es)).toBeCloseTo(1, 9);
});

test('the single-index model ignores the correlation of residuals', () => {
  // Patterns that are exactly orthogonal: both shares have the same residual.
  const index = Array.from({ length: 200 }, (_, t) => (t % 2 ? 0.01 : -0.01));
  const withBeta = (beta) => index.map((r, t) => beta * r + (t % 4 < 2 ? 0.02 : -0.02));
  const series = [
    seriesOf('price', 'TW', 1, index),
    seriesOf('price', 'A', 1, withBeta(1.5)),
    seriesOf('price', 'B', 1, withBeta(0.5)),
  ];
  const book = bookOf([share('A', 100), share('B', 300)], series);
  expectNear(figure(book, 'single_index').var, Z99 * Math.hypot(3, 2, 6));
  expectNear(figure(book, 'delta_normal').var, Z99 * Math.hypot(3, 2 + 6));
});

test('with EWMA, the single-index model takes its betas and variances from the RiskMetrics recursion', () => {
  const index = normals('index', 250, 0.01);
  const [a, b] = ['A', 'B'].map((seed) =>
    normals(seed, 250, 0.01).map((own, t) => own + (t < 200 ? 0.2 : 2) * index[t]),
  );
  const moment = (x, y) => x.reduce((before, _, t) => 0.94 * before + 0.06 * x[t] * y[t], 0);
  const [betaA, betaB] = [a, b].map((x) => moment(x, index) / moment(index, index));
  const variance =
    100 ** 2 * moment(a, a) +
    300 ** 2 * moment(b, b) -
    2 * 100 * 300 * betaA * betaB * moment(index, index);
  const series = Object.entries({ TW: index, A: a, B: b }).map(([name, moves]) =>
    seriesOf('price', name, 1, moves),
  );
  const book = bookOf([share('A', 100), share('B', -300)], series);
  expectNear(figure(book, 'ewma_single_index').var, Z99 * Math.sqrt(variance), 1e-6);
});

test('full revaluation sees the gamma of a sold straddle, which delta-normal misses', () => {
  const book = bookOf(
    [option('call', 'TW', -1000, 17_130), option('put', 'TW', -1000, 17_130)],
    market,
  );
  const [day, tenDays] = [1, 10].map(
    (horizonDays) => figure(book, 'monte_carlo', { horizonDays }).var,
  );
  expect(day).toBeGreaterThan(10 * figure(book, 'delta_normal').var);
  expect(tenDays / day).toBeGreaterThan(7);
});

describe.each(names)('%s', (name) => {
  test('takes a singular covariance: twins, a peg and more factors than days', () => {
    const moves = normals('twin', 100, 0.01);
    const many = Array.from({ length: 110 }, (_, i) =>
      seriesOf('price', `S${i}`, 1, normals(`S${i}`, 100, 0.01)),
    );
    const series = [
      ...many,
      seriesOf('price', 'A', 5, moves),
      seriesOf('price', 'B', 7, moves),
      seriesOf(
        'fx',
        'HKD',
        4,
        moves.map(() => 0),
      ),
    ];
    const rest = [currency('HKD', 1e6), ...many.map((one) => share(one.name, 1e-6))];
    const hedged = bookOf([share('A', 1000), share('B', -1000), ...rest], series);
    const doubled = bookOf([share('A', 1000), share('B', 1000), ...rest], series);
    expect(Math.abs(figure(hedged, name).var)).toBeLessThan(1e-4);
    expectNear(
      figure(doubled, name).var,
      figure(bookOf([share('A', 2000)], series), name).var,
      { monte_carlo: 0.1, daily: 0.005 }[name] ?? 1e-6,
    );
  });

  const many = { draws: 20_000 };
  const positions = mixedPositions();
  const book = bookOf(positions, market);
  const { holdings, parts } = decompose(book, forecastOf(book, name, many), 0.01);
  const total = figure(book, name, many).var;

  test('components add up to VaR, and diversification to what is saved', () => {
    expectNear(sum(holdings.map((one) => one.component)), total);
    expectNear(sum(parts.slice(0, -1).map((one) => one.component)), total);
    const all = parts.at(-1);
    expectNear(all.within + all.between, sum(holdings.map((one) => one.individual)) - total);
    expectNear(all.between, sum(parts.slice(0, -1).map((one) => one.individual)) - total);
  });

  test('marginal VaR is the slope of VaR, and incremental VaR the step to none', () => {
    const varWith = (amount) =>
      figure(bookOf([share('A', amount), ...positions.slice(1)], market), name, many).var;
    expectNear(holdings[0].incremental, total - varWith(0));
    const [step, tolerance] = { monte_carlo: [1000, 0.15], daily: [1000, 0.05] }[name] ?? [
      0.01, 1e-5,
    ];
    expectNear(
      holdings[0].marginal,
      (varWith(5000 + step) - varWith(5000 - step)) / (2 * step),
      tolerance,
    );
  });

  test("a backtest forecasts each day without that day's move or any later", () => {
    const calm = normals('calm', 280, 0.01);
    const recordOf = (moves) =>
      backtestBook(
        bookOf([share('S', 1000)], [seriesOf('price', 'S', 10, moves)]),
        methodNamed(name),
        { ...methodOptions, draws: 1000 },
        250,
      ).records[1];
    const [before, after] = [calm, calm.with(270, -0.5)].map(recordOf);
    expect(after).toHaveLength(30);
    after.slice(0, 21).forEach((day, t) => expectNear(day.var, before[t].var));
    expectNear(after[20].loss, -1000 * Math.expm1(-0.5));
    expect(after[21].es).toBeGreaterThan(2 * before[21].es);
  });

  test('is exceeded about as often as it promises on normal moves', () => {
    const long = bookOf([share('A', 5000), share('B', 2000), currency('USD', 100)], longMarket, {
      backtestDays: 1000,
    });
    const [record] = backtestBook(
      long,
      methodNamed(name),
      { ...methodOptions, draws: 500 },
      1000,
    ).records;
    expect(Math.abs(record.filter((day) => day.loss > day.var).length - 50)).toBeLessThan(20);
  });
});

test('the daily model gives a share that swings by 0.1% the VaR of its days and weeks', () => {
  const moves = Array.from({ length: 350 }, (_, t) => (t % 2 ? 0.001 : -0.001));
  const [long, short] = [1000, -1000].map((amount) =>
    bookOf([share('S', amount)], [seriesOf('price', 'S', 10, moves)]),
  );
  expectNear(figure(long, 'daily').var, -1000 * Math.expm1(-1.05 * 2.60646e-3), 2e-4);
  expectNear(
    figure(short, 'daily', { horizonDays: 10 }).es,
    1000 * Math.expm1(0.85 * 0.95 * Math.sqrt(6) * 3.44884e-3),
    1e-3,
  );
});

describe('the daily model revalues, on an index at 100 that swings by 1%', () => {
  const moves = Array.from({ length: 350 }, (_, t) => (t % 2 ? 0.01 : -0.01));
  const varOf = (positions, horizonDays) =>
    figure(bookOf(positions, [seriesOf('price', 'S', 100, moves)]), 'daily', {
      horizonDays,
      draws: 100_000,
    }).var;
  const straddle = (quantity) =>
    ['call', 'put'].map((kind) => option(kind, 'S', quantity, 100.5, { rate: 0 }));

  // The right values are from SciPy: Black–Scholes with 91 days, 20% and no interest, at a million
  // evenly spaced quantiles of the tilted Student t(5).
  test.each([
    ['a sold straddle over one day', straddle(-1e6), 1, 387.7],
    ['a sold straddle over ten days', straddle(-1e6), 10, 2083.3],
    [
      'a sold put that is far out of the money',
      [option('put', 'S', -1e6, 85, { rate: 0 })],
      10,
      645.6,
    ],
    ['a bought call', [option('call', 'S', 1e6, 110, { rate: 0 })], 10, 743.2],
  ])('%s', (_, positions, horizonDays, right) => {
    expectNear(varOf(positions, horizonDays), right, 0.04);
  });

  test('a share, which loses less than its log return', () => {
    const fall = 1.15 * 0.95 * Math.sqrt(6) * 0.01 * 2.60646;
    expectNear(varOf([share('S', 1000)], 10), 1000 * (1 - Math.exp(-fall)), 2e-3);
  });
});

test('the internal-model charge gets the ten-day 99% VaR of the 59 days before today', () => {
  const moves = Array.from({ length: 350 }, (_, t) => (t % 2 ? 0.01 : -0.01));
  const book = bookOf([share('S', 1000)], [seriesOf('price', 'S', 10, moves)]);
  const { recentTenDayVars } = backtestBook(book, methodNamed('delta_normal'), methodOptions, 250);
  const tenDayVar = 1000 * 0.01 * 2.3263478740408408 * Math.sqrt(10);
  expect(recentTenDayVars).toEqual(new Array(59).fill(expect.closeTo(tenDayVar, 8)));
});

const longMarket = madeUpMarket(1250);
