import { addMonths } from '../../../src/engine/calendar/month';
import { CHALLENGER_CONSTANTS } from '../../../src/engine/joint/joint-model';
import { DEFAULT_LADDER } from '../../../src/engine/evaluation/default-ladder';
import { monthlyMethods } from '../../../src/engine/evaluation/methods';
import { scoreRecord } from '../../../src/engine/evaluation/score-record';
import { walkForward } from '../../../src/engine/evaluation/walk-forward';
import { seededRandom } from '../../../src/engine/numerics/random';
import { madeUpCurves, TENORS } from '../../support/made-up-rates';

const options = {
  windowMonths: 60,
  methods: monthlyMethods.map(({ name }) => name),
  seed: '1',
  search: false,
  garch: {},
  curve: {
    robust: true,
    trim: 0.25,
    sharedLambda: false,
    backtestMonths: 12,
    backtestRobust: true,
    backtestTrim: 0.25,
    backtestDraws: 1000,
    draws: 2000,
  },
  challenger: CHALLENGER_CONSTANTS,
};

function pricesOf(returns) {
  let price = 100;
  return [0, ...returns].map((move, t) => ({
    month: addMonths('2014-01', t),
    price: (price *= Math.exp(move)),
  }));
}

const random = seededRandom('prices');
const prices = pricesOf(Array.from({ length: 63 }, () => 0.04 * random.normal()));
// The 5-year quote is missing in 2019-01, and must not be filled from the month after.
const quotes = madeUpCurves('walk', '2019-04')
  .flatMap(([month, yields]) =>
    yields.map((rate, j) => ({ month, tenor_years: TENORS[j], rate: rate / 100 })),
  )
  .filter(({ month, tenor_years }) => month !== '2019-01' || tenor_years !== 5);

const altered = (rows, name) =>
  rows.map((row, i) =>
    row.month >= '2019-02' ? { ...row, [name]: row[name] * (1.5 + (i % 3)) } : row,
  );
const priced = [prices, altered(prices, 'price')].map((each) => ({ factor: 'US', prices: each }));
const curved = [quotes, altered(quotes, 'rate')].map((each) => ({
  factor: 'USD',
  quotes: each,
  ladder: DEFAULT_LADDER,
}));

test.each([
  ['a price', priced, {}],
  ['a price with the menu search', priced, { search: true, methods: ['univariate'] }],
  ['a curve', curved, {}],
  ['a curve with a shared λ', curved, { curve: { ...options.curve, sharedLambda: true } }],
])('changing the future of %s moves no forecast', (_, pair, more) => {
  const months = ['2019-01', '2019-02', '2019-03'];
  const [real, changed] = pair.map((series) =>
    walkForward(series, { ...options, ...more }, months),
  );
  expect(real).toHaveLength(3 * (more.methods ?? options.methods).length);
  real.forEach((step, i) => {
    const same = changed[i].var === step.var && changed[i].es === step.es;
    if (step.month <= '2019-02') expect(same).toBe(true);
    else if (step.method === 'challenger') expect(same).toBe(false);
    if (step.month === '2019-02') expect(changed[i].loss).not.toBe(step.loss);
  });
});

test('the plain methods give their textbook values', () => {
  const losses = [...new Array(104).fill(0.01), 0.05, 0.08, -0.03];
  const series = { factor: 'US', prices: pricesOf([...losses, 0.02].map((loss) => -loss)) };
  const steps = walkForward(series, {
    ...options,
    windowMonths: 108,
    methods: ['normal', 'ewma', 'historical', 'bootstrap'],
  });
  const [normal, ewma, historical, bootstrap] = steps;
  expect(steps.map((step) => step.month)).toEqual(new Array(4).fill('2023-01'));
  expect(normal.loss).toBeCloseTo(0.02, 12);
  const sigma = Math.sqrt((104 * 1e-4 + 0.0025 + 0.0064 + 0.0009) / 107);
  expect([normal.var / sigma, normal.es / sigma]).toEqual([
    expect.closeTo(2.326348, 5),
    expect.closeTo(2.665214, 5),
  ]);
  const recent =
    0.03 * (0.0009 + 0.97 * 0.0064 + 0.97 ** 2 * 0.0025) + 1e-4 * (0.97 ** 3 - 0.97 ** 107);
  expect(ewma.var).toBeCloseTo(2.326348 * Math.sqrt(recent / (1 - 0.97 ** 107)), 7);
  expect(historical.var).toBeCloseTo(0.05, 12);
  const twiceAmong = (k) => 1 - (1 - k / 107) ** 107 - k * (1 - k / 107) ** 106;
  expect(
    Math.abs(bootstrap.var - (0.01 + 0.04 * twiceAmong(2) + 0.03 * twiceAmong(1))),
  ).toBeLessThan(0.003);
});

test('a price that never moves has VaR 0, and scores that are numbers or blank', () => {
  const steps = walkForward({ factor: 'HKD', prices: pricesOf(new Array(62).fill(0)) }, options);
  expect(steps.map((step) => Math.abs(step.var))).toEqual(new Array(3 * 6).fill(0));
  const scores = scoreRecord(steps);
  expect(JSON.parse(JSON.stringify(scores))).toEqual(scores);
  expect(scores[0]).toMatchObject({ exceedances: 0, pinballRatio: null, moc: null });
});

test('the pinball ratio is a geometric mean over factors', () => {
  const step = (factor, method, limit) => ({
    factor,
    method,
    month: '2020-01',
    var: limit,
    es: limit,
    loss: 0,
  });
  const steps = [
    step('A', 'normal', 1),
    step('A', 'historical', 2),
    step('B', 'normal', 80),
    step('B', 'historical', 10),
  ];
  expect(scoreRecord(steps).map((score) => score.pinballRatio)).toEqual([expect.closeTo(2, 12), 1]);
});
