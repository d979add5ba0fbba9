import { bookSensitivities } from '../../../src/engine/book/analysis/frtb-sensitivities';
import { frtbCharge } from '../../../src/engine/capital/frtb/frtb-charge';
import { BASEL_FRTB } from '../../../src/engine/capital/frtb/rules';
import {
  bond,
  bookOf,
  currency,
  madeUpMarket,
  normals,
  option,
  seriesOf,
  share,
} from '../../support/made-up-book';
import { about } from './about';

const market = [...madeUpMarket(120), seriesOf('fx', 'XAU', 60_000, normals('gold', 120, 0.01))];

/** The medium case's charges, under keys such as `equity delta 4`. */
function chargesOf(positions) {
  const { working } = frtbCharge(bookSensitivities(bookOf(positions, market).holdings, BASEL_FRTB));
  const medium = working.filter(({ correlations }) => correlations === 'medium');
  return Object.fromEntries(
    medium.map((step) => [`${step.riskClass} ${step.measure} ${step.bucket}`, step.charge]),
  );
}

test('a four-year bill is shared between the tenors of three and five years', () => {
  const slope = (4 * 1000) / 1.012 ** 5;
  const [three, five] = [0.012, 0.011].map((weight) => (weight * slope) / 2 / Math.SQRT2);
  const charge = Math.sqrt(three ** 2 + five ** 2 + 2 * Math.exp(-0.02) * three * five);
  expect(chargesOf([bond(1000, '2027-06-29', 0)])).toEqual({
    'rates delta TWD': about(charge),
    'rates delta ALL': about(charge),
  });
});

test('everything valued in a currency is its FX delta, at 15%', () => {
  const charges = chargesOf([
    share('US', 10, { currency: 'USD' }),
    currency('USD', 10),
    currency('EUR', -10),
  ]);
  expect(charges['fx delta ALL']).toEqual(
    about(0.15 * Math.sqrt(600 ** 2 + 330 ** 2 - 2 * 0.6 * 600 * 330)),
  );
});

test('gold is a commodity at 20%, which no currency offsets, and so is an option on it', () => {
  expect(chargesOf([currency('USD', 20), currency('XAU', -0.01)])).toMatchObject({
    'fx delta ALL': about(0.15 * 600),
    'commodity delta ALL': about(0.2 * 600),
  });
  const names = Object.keys(
    chargesOf([option('call', 'XAU', -10, 2000, { currency: 'USD', dividendYield: 0 })]),
  );
  expect(names).toEqual(expect.arrayContaining(['commodity vega XAU', 'commodity curvature XAU']));
  expect(names.filter((name) => /^fx (vega|.*XAU)/.test(name))).toEqual([]);
});

describe('equities', () => {
  test("net by name, and take a bucket from any of the name's rows", () => {
    const charges = chargesOf([
      share('A', -200, { instrument: 'future' }),
      share('A', 1000, { equityBucket: 3 }),
      share('B', -300, { equityBucket: 3 }),
    ]);
    expect(charges['equity delta ALL']).toEqual(
      about(0.45 * Math.sqrt(800 ** 2 + 300 ** 2 - 2 * 0.15 * 800 * 300)),
    );
  });

  test('with no bucket are indices by their market, or else offset nothing', () => {
    expect(
      chargesOf([share('TW', 100), share('US', 100), share('A', 100), share('B', -100)]),
    ).toMatchObject({
      'equity delta 13': about(25),
      'equity delta 12': about(15),
      'equity delta 11': about(140),
    });
    expect(chargesOf([share('TW', 100, { equityBucket: 12 })])['equity delta 12']).toEqual(
      about(15),
    );
  });

  test.each([
    [
      [share('A', 1, { equityBucket: 3 }), share('A', 1, { equityBucket: 4 })],
      /row 2 .* puts A in equity bucket 3/,
    ],
    [[share('USD', 1, { instrument: 'future', equityBucket: 4 })], /row 2 .* USD is a currency/],
  ])('%#: a bucket that cannot hold is refused', (positions, cause) => {
    expect(() => chargesOf(positions)).toThrow(cause);
  });
});

// A one-year call struck at 100, with a volatility of 20% and no interest, is worth 7.965567 at 100,
// 55.124239 at 155 and 0.000099 at 45. At 100 its delta is 0.5398278, and its vega 39.695255.
const plain = { expiry: '2024-06-29', rate: 0, dividendYield: 0 };
const near = (value) => expect.closeTo(value, 4);

describe('a call on a share of bucket 4', () => {
  const call = (units) =>
    option('call', 'A', units, 100, { ...plain, underlyingPrice: 100, equityBucket: 4 });

  test('sold, has delta, vega, curvature and the rate risk of its strike', () => {
    const [up, down] = [
      55.124239 - 7.965567 - 55 * 0.5398278,
      0.000099 - 7.965567 + 55 * 0.5398278,
    ];
    expect(chargesOf([call(-1000)])).toMatchObject({
      'equity delta 4': near(55 * 0.5398278),
      'equity vega 4': near(0.55 * Math.SQRT2 * 0.2 * 39.695255),
      'equity curvature 4': near(Math.max(up, down)),
      'rates delta TWD': near(((53.98278 - 7.965567) * 0.016) / Math.SQRT2),
    });
  });

  test('bought, has no curvature charge', () => {
    expect(chargesOf([call(1000)])['equity curvature ALL']).toBe(0);
  });
});

describe('the same call, sold, on 33 of EUR priced in USD', () => {
  const terms = { ...plain, currency: 'USD' };
  const sold = option('call', 'EUR', -1000, 1.1, terms);

  test('moves with each currency against NT$, and with both curves', () => {
    // At 85 it is worth 2.161318, and at 115 18.061946, so the fall of 15% is the worse side.
    const curvature = near(0.33 * (2.161318 - 7.965567 + 15 * 0.5398278));
    const [euros, dollars] = [33 * 0.5398278, 0.33 * (53.98278 - 7.965567)];
    expect(chargesOf([sold])).toMatchObject({
      'fx delta EUR': near(0.15 * euros),
      'fx delta USD': near(0.15 * dollars),
      'fx vega EUR/USD': near(0.33 * 0.2 * 39.695255),
      'fx curvature EUR': curvature,
      'fx curvature USD': curvature,
      'rates delta EUR': near((euros * 0.016) / Math.SQRT2),
      'rates delta USD': near((dollars * 0.016) / Math.SQRT2),
    });
  });

  test('is closed by the same option, bought as a put on USD priced in EUR', () => {
    const mirror = option('put', 'USD', 1100, 1 / 1.1, { ...terms, currency: 'EUR' });
    expect(Math.max(...Object.values<number>(chargesOf([sold, mirror])))).toBeCloseTo(0, 5);
  });
});
