import { bookChargeSteps } from '../../../src/engine/book/analysis/standardised';
import { blackScholes } from '../../../src/engine/book/instruments/black-scholes';
import {
  bond,
  bookOf,
  currency,
  expectNear,
  madeUpMarket,
  option,
  share,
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
