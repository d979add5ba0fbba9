import { bookChargeSteps } from '../../../src/engine/book/analysis/standardised';
import { blackScholes } from '../../../src/engine/book/instruments/black-scholes';
import { BASEL_1996 } from '../../../src/engine/capital/basel-tables';
import {
  bond,
  bookOf,
  currency,
  expectNear,
  madeUpMarket,
  normals,
  option,
  seriesOf,
  share,
  today,
} from '../../support/made-up-book';

const market = madeUpMarket(120);
const workingOf = (positions) => bookChargeSteps(bookOf(positions, market).holdings);
const chargeOf = (working, match) =>
  working
    .filter((step) => Object.entries(match).every(([key, value]) => step[key] === value))
    .reduce((sum, { charge }) => sum + charge, 0);

test.each([
  ['2023-07-31', 0, 0],
  ['2023-09-30', 0, 0.002],
  ['2023-12-31', 0, 0.004],
  ['2024-06-30', 0.05, 0.007],
  ['2025-06-30', 0.05, 0.0125],
  ['2025-06-30', 0.02, 0.0175],
  ['2043-06-30', 0.05, 0.0525],
  ['2044-06-30', 0.05, 0.06],
  ['2044-06-30', 0.02, 0.125],
])('debt due %s with coupon %d is weighted %d', (maturity, coupon, weight) => {
  const working = workingOf([bond(1000, maturity, coupon, { cleanPrice: 100 })]);
  expect(chargeOf(working, { assetClass: 'rates' })).toBeCloseTo(1000 * weight, 9);
});

test('specific risk goes by issuer and maturity, long or short', () => {
  const debt = (face, maturity, issuer) => bond(face, maturity, 0, { cleanPrice: 100, issuer });
  const working = workingOf([
    debt(1e4, '2030-06-30', 'government'),
    debt(400, '2023-10-31', 'qualifying'),
    debt(-1000, '2030-06-30', 'qualifying'),
    debt(100, '2024-06-30', 'other'),
  ]);
  expectNear(chargeOf(working, { step: 'specific_risk' }), 1 + 16 + 8);
});

test('shares net by name and market, and a foreign one is an open FX position', () => {
  const working = workingOf([
    share('A', 1000),
    share('A', -200, { instrument: 'future' }),
    share('B', -300),
    share('US', 10, { currency: 'USD' }),
    currency('USD', 5),
    currency('EUR', -10),
  ]);
  expectNear(chargeOf(working, { assetClass: 'equity' }), 0.08 * (500 + 1100) + 0.16 * 300);
  expectNear(chargeOf(working, { assetClass: 'fx' }), 0.08 * 450);
});

test('an option is charged its delta and vega, and its gamma only when sold', () => {
  const { delta, gamma, vega } = blackScholes({
    right: 'call',
    spot: 30,
    strike: 30,
    years: 91 / 365,
    volatility: 0.2,
    rate: 0,
    dividendYield: 0,
  });
  const [sold, bought] = [-1000, 1000].map((units) =>
    workingOf([option('call', 'USD', units, 30, { rate: 0, dividendYield: 0 })]),
  );
  expectNear(chargeOf(sold, { step: 'open_position' }), 0.08 * 30 * delta);
  expectNear(chargeOf(sold, { step: 'gamma' }), 0.5 * gamma * 2.4 ** 2);
  expectNear(chargeOf(bought, { step: 'vega' }), vega * 0.05);
  expect(chargeOf(bought, { step: 'gamma' })).toBe(0);
});

const dueIn = (days) => new Date(Date.parse(today) + days * 86_400_000).toISOString().slice(0, 10);

describe('the time bands of the 1996 amendment', () => {
  const bandOf = (years, coupon) => {
    const working = workingOf([bond(1000, dueIn(Math.round(365.25 * years)), coupon)]);
    return Number(working.find(({ step }) => step === 'within_band')?.part ?? 1);
  };

  test.each([
    [0.03, [1 / 12, 0.25, 0.5, 1, 2, 3, 4, 5, 7, 10, 15, 20]],
    [0.0299, [1 / 12, 0.25, 0.5, 1, 1.9, 2.8, 3.6, 4.3, 5.7, 7.3, 9.3, 10.6, 12, 20]],
  ])('with a coupon of %d, each band holds its end, and not three days more', (coupon, ends) => {
    expect(ends.map((end) => [bandOf(end, coupon), bandOf(end + 3 / 365, coupon)])).toEqual(
      ends.map((_, i) => [i + 1, i + 2]),
    );
  });
});

test.each([
  ['government', '2030-06-30', 0],
  ['qualifying', '2023-12-31', 0.25],
  ['qualifying', '2024-01-02', 1],
  ['qualifying', '2025-06-30', 1],
  ['qualifying', '2025-07-02', 1.6],
  ['other', '2023-07-31', 8],
])('specific risk of %s debt due %s is %d%%', (issuer, maturity, percent) => {
  const working = workingOf([bond(100, maturity, 0, { cleanPrice: 100, issuer })]);
  const expected = {
    assetClass: 'rates',
    factor: 'TWD',
    part: issuer,
    charge: expect.closeTo(percent, 9),
  };
  expect(working.filter(({ step }) => step === 'specific_risk')).toMatchObject(
    percent > 0 ? [expected] : [],
  );
});

test('debt offsets within a currency, and not across currencies', () => {
  const zero = (face, currency) => bond(face, '2024-06-30', 0, { cleanPrice: 100, currency });
  const rates = (positions) => chargeOf(workingOf(positions), { assetClass: 'rates' });
  const dayBefore = { ...zero(-3000, 'TWD'), maturity: '2024-06-29' };
  expectNear(rates([zero(3000, 'TWD'), dayBefore]), 0.1 * 21);
  expectNear(rates([zero(3000, 'TWD'), zero(-100, 'USD')]), 21 + 21);
});

describe('a long and a short of 400 in debt of other issuers, weighted 0.7%', () => {
  const held = (face, more = {}) =>
    bond(face, '2024-06-30', 0, { cleanPrice: 100, issuer: 'other', ...more });

  test('are charged on their net when they are one issue', () => {
    expectNear(chargeOf(workingOf([held(1000), held(-400)]), {}), 600 * (0.08 + 0.007));
  });

  test.each([
    [{ maturity: '2024-06-29' }, 400],
    [{ coupon: 0.01 }, 400],
    [{ cleanPrice: 99 }, 396],
  ])('both bear specific risk when the short has %j', (other, value) => {
    expectNear(
      chargeOf(workingOf([held(1000), held(-400, other)]), { step: 'specific_risk' }),
      0.08 * (1000 + value),
    );
  });
});

test('a book in NT$ alone has no FX steps', () => {
  expect(workingOf([share('A', 100)])).toMatchObject([
    { assetClass: 'equity', factor: 'TWD', step: 'general_risk' },
    { assetClass: 'equity', factor: 'TWD', step: 'specific_risk' },
  ]);
});

test('gold is charged beside the currencies, and offsets none', () => {
  const gold = seriesOf('fx', 'XAU', 60_000, normals('gold', 120, 0.01));
  const { holdings } = bookOf(
    [currency('USD', 10), currency('EUR', -5), currency('XAU', -0.01)],
    [...market, gold],
  );
  expectNear(chargeOf(bookChargeSteps(holdings), { assetClass: 'fx' }), 0.08 * (300 + 600));
});

test('a future on EUR priced in USD is long the one and short the other', () => {
  const working = workingOf([share('EUR', 10, { instrument: 'future', currency: 'USD' })]);
  expect(working).toMatchObject([
    { step: 'open_position', long: expect.closeTo(300, 9), short: expect.closeTo(300, 9) },
  ]);
});

describe('the delta-plus method', () => {
  const terms = { underlyingPrice: 500, expiry: dueIn(365), rate: 0.08 };
  const call = (underlying, units, more = {}) =>
    option('call', underlying, units, 490, { ...terms, ...more });

  test("gives the Greeks of Basel's worked call: delta 0.721, gamma 0.0034 and vega 168", () => {
    const working = workingOf([call('A', -1000)]);
    const equity = (step) => chargeOf(working, { assetClass: 'equity', factor: 'TWD', step });
    expect(equity('general_risk') / (0.08 * 500)).toBeCloseTo(0.721, 3);
    expect(equity('gamma') / (0.5 * (0.08 * 500) ** 2)).toBeCloseTo(0.0034, 4);
    expect(equity('vega')).toBeCloseTo(8.4, 2);
  });

  test('nets gamma and vega within a national market, and within a currency pair', () => {
    const vegas = workingOf([
      call('A', -3000),
      call('B', 1000),
      call('USD', -1000, { dividendYield: 0 }),
      call('EUR', 1000, { dividendYield: 0 }),
    ]).filter(({ step }) => step === 'vega');
    expect(vegas.map(({ factor, charge }) => [factor, charge])).toEqual([
      ['TWD', expect.closeTo(16.8, 2)],
      ['TWD/USD', expect.closeTo(8.4, 2)],
      ['TWD/EUR', expect.closeTo(8.4, 2)],
    ]);
  });

  test("moves each underlying by its own class's rate", () => {
    const { holdings } = bookOf([call('A', -1000), call('USD', -1000)], market);
    const working = bookChargeSteps(holdings, { ...BASEL_1996, equityGeneral: 0.5, fx: 0.25 });
    expect(working.filter(({ step }) => step === 'gamma')).toMatchObject([
      { assetClass: 'equity', rate: 0.5 ** 2 / 2 },
      { assetClass: 'fx', rate: 0.25 ** 2 / 2 },
    ]);
  });
});
