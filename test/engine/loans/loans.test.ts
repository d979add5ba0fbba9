import { addMonths, monthOf } from '../../../src/engine/calendar/month';
import { testBeta } from '../../../src/engine/loans/beta-test';
import { loanReturns } from '../../../src/engine/loans/loan-returns';
import { coverageInSample, coverageOutOfSample, loanVar } from '../../../src/engine/loans/loan-var';
import { jarqueBera } from '../../../src/engine/loans/normality';
import { performanceRatios } from '../../../src/engine/loans/performance-ratios';
import { ranksFromHighest, spearman } from '../../../src/engine/loans/ranking';
import { expectNear, normals } from '../../support/made-up-book';

// The expected values were worked out in R, with diff, sd, lm, qnorm and cor.test.
const balances = [
  [100, 104, 103, 108, 110, 107, 112],
  [50, 50, 52, 51, 53, 54, 54],
  [10, 9, 9, 10, 8, 9, 10],
];
const rates = [
  [3, 3, 3.12, 3.12, 3.24, 3.24, 3.36],
  [6, 6, 6, 6.24, 6.24, 6.48, 6.48],
  Array(7).fill(2.4),
];
const months = balances[0].map((_, t) => ({
  month: addMonths(monthOf(2022, 10), t),
  lines: balances.map((line, i) => ({ balance: line[t], rate: rates[i][t] / 100 })),
}));
const returns = loanReturns(months).map(({ total }) => total);
const riskFree = [1.2, 1.2, 1.2, 1.32, 1.32, 1.44].map((rate) => rate / 1200);
const market = [2.4, 2.52, 2.64, 2.76, 3, 3].map((rate) => rate / 1200);
const varBy = (method) => loanVar(method, 2000, 'test');

test('the return counts growth and interest, and the interest-only return just interest', () => {
  const total = [
    0.02159509202454, 0.00938048780488, 0.03287692307692, 0.01506900584795, -0.00235764705882,
    0.03755227272727,
  ];
  const interest = [
    0.00325, 0.00330306748466, 0.00339146341463, 0.00341301775148, 0.00350409356725,
    0.00358352941176,
  ];
  expect(returns).toHaveLength(6);
  loanReturns(months.toReversed()).forEach((one, t) => {
    expectNear(one.total, total[t]);
    expectNear(one.interestOnly, interest[t]);
  });
});

test('a gap, a merger and an emptied book give no return for their months', () => {
  const monthsOf = (changed) => loanReturns(changed).map(({ month }) => month.slice(5));
  expect(monthsOf(months.toSpliced(2, 1))).toEqual(['11', '02', '03', '04']);
  expect(monthsOf(months.with(2, { ...months[2], merger: true } as never))).toEqual([
    '11',
    '01',
    '02',
    '03',
    '04',
  ]);
  const empty = { ...months[6], lines: months[6].lines.map((line) => ({ ...line, balance: 0 })) };
  expect(monthsOf(months.with(6, empty))).toEqual(['11', '12', '01', '02', '03']);
});

test('VaR is one-sided and measured from the mean', () => {
  expectNear(varBy('delta_normal')(returns), 0.0244815329203);
  expectNear(varBy('historical')(returns), 0.0213770027959);
  // The worst of six draws is the i-th worst month with chance ((7 − i)/6)⁶ − ((6 − i)/6)⁶.
  const worst = returns
    .toSorted((a, b) => a - b)
    .reduce((sum, r, i) => sum + r * (((6 - i) / 6) ** 6 - ((5 - i) / 6) ** 6), 0);
  expectNear(varBy('bootstrap')(returns), 0.0190193557371 - worst, 0.03);
});

test('the ratios put the excess return over the risk, and Jensen takes the premium off', () => {
  const expected = {
    meanReturn: 0.0190193557371,
    deviation: 0.0148837151946,
    beta: -20.1336932443,
    jensen: 0.0421131209637,
    sharpe: 1.20619676175,
    treynor: -0.000891673914596,
    sharpeVar: 0.733315561935,
    jensenVar: 0.01501490512,
  };
  const ratios = performanceRatios({ returns, riskFree, market }, 0.0244815329203);
  for (const [name, value] of Object.entries(expected)) expectNear(ratios[name], value, 1e-8);
});

// The expected values of the next three tests are from SciPy's jarque_bera, linregress and t.
test("Jarque and Bera's test uses the plain moments, and needs returns that vary", () => {
  const expected = {
    skewness: -0.111785644853,
    excessKurtosis: -1.17777626574,
    statistic: 0.359285263428,
    pValue: 0.835568763839,
  };
  for (const [name, value] of Object.entries(expected))
    expectNear(jarqueBera(returns)[name], value, 1e-8);
  expect(jarqueBera(Array(12).fill(0.003))).toBeNull();
});

// These two were worked out in NumPy and SciPy, by inverting each noise's whole covariance matrix.
test("β's error and p-value are averages over the kinds of noise", () => {
  const { standardError, pValue } = testBeta({ returns, riskFree, market }, -20.1336932443);
  expectNear(standardError, 72.3791761625, 1e-8);
  expectNear(pValue, 0.616234921198, 1e-8);
});

test('two slow series widen the error of β to five times that of least squares, 0.14', () => {
  const times = [...Array(48).keys()];
  const slow = {
    returns: times.map((t) => (Math.cos(t / 5) + 0.4 * Math.sin(t / 9)) / 1000),
    riskFree: times.map(() => 0),
    market: times.map((t) => Math.sin(t / 9) / 1000),
  };
  const { standardError, pValue } = testBeta(slow, 0.174958990766);
  expectNear(standardError, 0.692063112658, 1e-8);
  expect(pValue).toBe(1);
});

test('a ratio over no risk is null', () => {
  const flat = Array(6).fill(0.003);
  expect(
    performanceRatios({ returns: flat, riskFree, market: riskFree }, varBy('historical')(flat)),
  ).toMatchObject({ beta: null, sharpe: null, jensen: null, treynor: null, sharpeVar: null });
});

test("Kupiec's ratio is in natural logs, and is not 0 when nothing fails", () => {
  const coverage = coverageInSample(normals('loans', 228, 0.01), () => 1);
  expect(coverage.exceedances).toBe(0);
  expectNear(coverage.statistic, -2 * 228 * Math.log(0.95));
});

test('out of sample, a lasting fall is an exceedance until the window has seen it', () => {
  const falling = [...Array(24).fill(0.003), ...Array(6).fill(0.001)];
  expect(coverageOutOfSample(falling, varBy('historical'), 24)).toMatchObject({
    months: 6,
    exceedances: 2,
  });
  expect(coverageOutOfSample(falling, varBy('historical'), 30)).toBeNull();
});

test('ranks share ties and skip what is missing', () => {
  expect(ranksFromHighest([0.2, null, 0.5, 0.2, -1])).toEqual([2, null, 1, 2, 4]);
  const { pairs, correlation, pValue } = spearman([1, 2, 2, 4, 5, 7, null], [2, 1, 4, 3, 7, 7, 9]);
  expect(pairs).toBe(6);
  expectNear(correlation, 0.794117647059);
  expectNear(pValue, 0.0592178913088);
  expect(spearman([1, 2], [1, 2])).toBeNull();
  expect(spearman([1, 2, 3], [5, 5, 5])).toBeNull();
});
