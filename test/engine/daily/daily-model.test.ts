import { contributionsTo, DailyModel, dailyMoves, dailyTailRisk } from '../../../src/engine';
import { backtestDailyModel } from '../../../src/engine/daily/daily-backtest';
import { normals, seriesOf } from '../../support/made-up-book';

// 99% VaR and ES of a Student t(5) with variance 1, from tables.
const [VAR, ES] = [2.60646, 3.44884];
const near = (value, share = 1e-5) =>
  expect.closeTo(value, -Math.log10(2 * share * Math.abs(value)));
const swings = (size, length = 1500) => Array.from({ length }, (_, t) => (t % 2 ? size : -size));
const price = (name, moves) => seriesOf('price', name, 100, moves);
const latest = (series, horizon) =>
  new DailyModel(dailyMoves(series)).forecast('2023-06-30', horizon);
const varOf = (forecast, sensitivities) => dailyTailRisk(forecast, sensitivities, 0.01).var;

describe('moves', () => {
  const quotes = (name, byDay, tenorYears = undefined) => ({
    kind: tenorYears ? 'yield' : 'price',
    name,
    tenorYears,
    days: Object.keys(byDay).map((day) => `2023-${day}`),
    values: Object.values(byDay),
  });

  test("a closed market does not move and then catches up, and a Saturday's move counts on Monday", () => {
    const { days, moves } = dailyMoves([
      quotes('A', { '06-01': 1, '06-02': 2, '06-03': 4, '06-05': 8 }),
      quotes('B', { '06-01': 1, '06-05': 3 }),
    ]);
    expect(days).toEqual(['2023-06-01', '2023-06-02', '2023-06-05']);
    expect(moves.map((column) => [...column])).toEqual([
      [NaN, Math.log(2), Math.log(4)],
      [NaN, 0, Math.log(3)],
    ]);
  });

  test('the jump across a gap of months is no move', () => {
    const { moves } = dailyMoves([quotes('A', { '01-03': 1, '06-01': 2, '06-02': 6 })]);
    expect([...moves[0]]).toEqual([NaN, NaN, Math.log(3)]);
  });

  test('a yield moves between its tenors, and with its neighbour until it is quoted', () => {
    const curve = [
      quotes('USD', { '06-02': 0.01, '06-05': 0.05 }, 10),
      quotes('USD', { '06-01': 0.01, '06-02': 0.02, '06-05': 0.02 }, 2),
    ];
    const { moves } = dailyMoves(curve, [{ kind: 'yield', name: 'USD', tenorYears: 4 }]);
    expect([...moves[0]]).toEqual([NaN, near(0.01), near(0.01)]);
  });
});

test('a share that swings by 1% has the VaR of its days and weeks, more when long than when short', () => {
  const series = [price('A', swings(0.01))];
  expect(dailyTailRisk(latest(series, 1), [-1000], 0.01)).toEqual({
    var: near(1.05 * VAR * 10),
    es: near(1.05 * ES * 10),
  });
  // A week moves by 1% too, which is a fifth of the variance a day.
  const deviation = 0.95 * 10 * Math.sqrt((10 * (1 + 1 / 5)) / 2);
  expect([-1000, 1000].map((size) => varOf(latest(series, 10), [size]))).toEqual(
    [1.15, 0.85].map((tilt) => near(tilt * VAR * deviation, 1e-4)),
  );
});

test('a currency that rises by 0.1% a day is expected to go on', () => {
  const forecast = latest([seriesOf('fx', 'USD', 30, new Array(1500).fill(0.001))], 10);
  const deviation = 0.95 * Math.sqrt((10 * (1 + 25 / 5)) / 2);
  expect([1000, -1000].map((size) => varOf(forecast, [size]))).toEqual(
    [2, -2].map((tilt) => near(VAR * (deviation + tilt), 1e-3)),
  );
});

test('the last day has the mean weight of the three decays', () => {
  const [[variance]] = latest([price('A', [...new Array(6000).fill(0), 0.1])], 1).covariance;
  expect(variance).toEqual(near((0.01 * (0.15 + 0.03 + 0.002)) / 3));
});

test('a short history keeps its own variance beside a long one', () => {
  const { covariance } = latest([price('A', swings(0.01)), price('B', swings(0.02, 200))], 1);
  expect(covariance[1][1]).toEqual(near(0.0004));
});

test('a market that follows another by a day is uncorrelated over one day, and not over ten', () => {
  const moves = normals('leader', 3001, 0.01);
  const model = new DailyModel(
    dailyMoves([price('US', moves.slice(1)), price('TW', moves.slice(0, -1))]),
  );
  const days = price('US', moves).days.slice(1000);
  const [oneDay, tenDays] = [1, 10].map((horizon) => {
    const matrices = days.map((day) => model.forecast(day, horizon).covariance);
    const total = (i, j) => matrices.reduce((sum, matrix) => sum + matrix[i][j], 0);
    return total(0, 1) / total(0, 0);
  });
  // Their weeks share four days of five, and weeks have half the weight.
  expect([oneDay, tenDays]).toEqual([expect.closeTo(0, 1), expect.closeTo(0.4, 1)]);
});

test('a forecast knows nothing after its day, in whatever order the days are asked for', () => {
  const whole = price('A', normals('A', 400, 0.01));
  const day = whole.days[300];
  const cut = { ...whole, days: whole.days.slice(0, 301), values: whole.values.slice(0, 301) };
  const model = new DailyModel(dailyMoves([whole]));
  expect(model.forecast('2023-06-30', 10)).not.toEqual(latest([cut], 10));
  expect(model.forecast(day, 10)).toEqual(latest([cut], 10));
});

describe('a portfolio with a factor that has no daily history', () => {
  const forecast = {
    degreesOfFreedom: 5,
    covariance: [
      [9, 1, 0],
      [1, 4, 0],
      [0, 0, 0],
    ],
    tilt: [-0.4, 0.2, 0],
    monthly: {
      degreesOfFreedom: 5,
      covariance: [
        [4, 1, 5],
        [1, 9, -2],
        [5, -2, 25],
      ],
      only: [false, false, true],
    },
  };

  test('gives it its monthly volatility and correlation', () => {
    expect(varOf(forecast, [0, 0, 1])).toEqual(near(VAR * 5));
    // Volatilities of 3 and 5, with a correlation of 5 / (2 × 5).
    expect(varOf(forecast, [1, 0, 1])).toEqual(near(VAR * (7 - 0.4)));
  });

  test.each([
    ['a small tilt', forecast],
    ['a tilt at its bound', { ...forecast, tilt: [40, 0, 0] }],
  ])('has components that are the slopes of its VaR, with %s', (_, model) => {
    const whole = [-2, 3, 1];
    const scaled = (i, by) => varOf(model, whole.with(i, by * whole[i]));
    for (const i of whole.keys()) {
      const part = whole.map((size, j) => (i === j ? size : 0));
      expect(contributionsTo(model, whole, 0.01)(part)).toEqual({
        individual: near(varOf(model, part)),
        component: near((scaled(i, 1.0001) - scaled(i, 0.9999)) / 0.0002),
        incremental: near(scaled(i, 1) - scaled(i, 0)),
      });
    }
  });

  test('keeps half of its VaR under any tilt', () => {
    expect(varOf({ ...forecast, tilt: [40, 0, 0] }, [-1, 0, 0])).toEqual(near(VAR * 1.5));
  });
});

test("a backtest sets each day's loss against the VaR of the day before, once there are 100 days", () => {
  const history = dailyMoves([
    price('A', swings(0.01).with(-1, -0.2)),
    price('B', swings(0.01, 130)),
  ]);
  const [long, young, empty] = backtestDailyModel(
    history,
    [
      [-1000, 0],
      [-1000, 1],
      [0, 0],
    ].map((sensitivities) => ({ sensitivities, lossOn: (t) => -1000 * history.moves[0][t] })),
    0.01,
    250,
  );
  expect([long.length, young.length, empty.length]).toEqual([250, 30, 0]);
  expect(long.at(-1)).toEqual({ day: '2023-06-30', var: near(1.05 * VAR * 10), loss: near(200) });
});
