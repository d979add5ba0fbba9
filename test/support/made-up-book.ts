import { buildBook } from '../../src/engine/book/book';
import { bookMethods } from '../../src/engine/book/methods';
import { type BookMethodOptions, windowOf } from '../../src/engine/book/methods/book-method';
import { seededRandom } from '../../src/engine/numerics/random';

export const today = '2023-06-30';

/** The last `count` weekdays up to `today`. */
export function weekdays(count) {
  const days = [];
  for (let at = Date.parse(today); days.length < count; at -= 86_400_000) {
    if (new Date(at).getUTCDay() % 6 !== 0) days.unshift(new Date(at).toISOString().slice(0, 10));
  }
  return days;
}

/** A series that makes these daily moves and ends at `last`. */
export function seriesOf(kind, name, last, moves, tenorYears?) {
  const values = [last];
  for (const move of moves.toReversed()) {
    values.push(kind === 'yield' ? values.at(-1) - move : values.at(-1) / Math.exp(move));
  }
  return { kind, name, tenorYears, days: weekdays(values.length), values: values.reverse() };
}

export function normals(seed, count, deviation) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => deviation * random.normal());
}

/** An index, two shares that follow it, two currencies and two curves, all with normal moves. */
export function madeUpMarket(count = 500) {
  const index = normals('TW', count, 0.01);
  const follow = (leader, beta, seed, own) =>
    normals(seed, count, own).map((move, t) => move + beta * leader[t]);
  const curve = (currency, level) =>
    [0.25, 1, 5, 10, 30].map((tenor) => {
      const moves = follow(normals(currency, count, 0.0004), 1, `${currency}${tenor}`, 0.0002);
      return seriesOf('yield', currency, level + tenor / 2000, moves, tenor);
    });
  return [
    seriesOf('price', 'TW', 17_000, index),
    seriesOf('price', 'A', 50, follow(index, 1.2, 'A', 0.01)),
    seriesOf('price', 'B', 200, follow(index, 0.7, 'B', 0.015)),
    seriesOf('price', 'US', 4000, follow(index, 0.3, 'US', 0.01)),
    seriesOf('fx', 'USD', 30, normals('fx', count, 0.003)),
    seriesOf('fx', 'EUR', 33, normals('euro', count, 0.005)),
    ...curve('TWD', 0.01),
    ...curve('USD', 0.04),
  ];
}

let row = 1;
const position = (terms) => ({
  name: `P${++row}`,
  place: 'book.csv, row 2',
  currency: 'TWD',
  ...terms,
});

export const share = (underlying, amount, more = {}) =>
  position({ instrument: 'share', underlying, size: { amount }, ...more });
export const currency = (code, amount, more = {}) =>
  position({ instrument: 'fx', currency: code, amount, ...more });
export const option = (instrument, underlying, quantity, strike, more = {}) =>
  position({
    instrument,
    underlying,
    size: { quantity },
    strike,
    expiry: '2023-09-29',
    volatility: 0.2,
    ...more,
  });
export const bond = (outright, maturity, coupon, more = {}) =>
  position({
    ...{ instrument: 'bond', outright, resale: 0, repurchase: 0, maturity, coupon },
    ...{ couponsPerYear: 1, issuer: 'government', ...more },
  });

export const mixedPositions = () => [
  share('A', 5000),
  share('B', -2000),
  share('US', 100, { currency: 'USD' }),
  share('TW', -1500, { instrument: 'future' }),
  option('put', 'TW', -200, 16_500),
  currency('EUR', 150),
  option('call', 'EUR', 80_000, 1.1, { currency: 'USD', dividendYield: 0.03 }),
  bond(30_000, '2030-03-15', 0.02),
  bond(-400, '2041-11-15', 0.04, { currency: 'USD', couponsPerYear: 2, issuer: 'other' }),
  bond(90_000, '2023-08-10', 0, { instrument: 'bill' }),
];

export const history = { windowDays: 250, backtestDays: 250, staleDays: 14 };
export const methodOptions: BookMethodOptions = {
  decay: 0.94,
  draws: 4000,
  monteCarloWeights: 'ewma',
  resamples: 500,
  horizonScaling: 'moves',
  seed: 'test',
};

export const bookOf = (positions, market = madeUpMarket(), more = {}) =>
  buildBook(positions, market, today, { ...history, ...more });
export const methodNamed = (name) => bookMethods.find((method) => method.name === name);
export const forecastOf = (book, name, more = {}) =>
  methodNamed(name).forecaster(book, { ...methodOptions, ...more })(windowOf(book));

/** Within a share of the expected value. */
export function expectNear(actual, expected, tolerance = 1e-9) {
  expect(Math.abs(actual / expected - 1)).toBeLessThan(tolerance);
}
