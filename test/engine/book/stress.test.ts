import { exitCost } from '../../../src/engine/book/analysis/exit-cost';
import { histogram } from '../../../src/engine/book/analysis/histogram';
import { bookStress } from '../../../src/engine/book/analysis/stressed-var';
import {
  bond,
  bookOf,
  currency,
  madeUpMarket,
  option,
  seriesOf,
  share,
  weekdays,
} from '../../support/made-up-book';
import { about } from './about';

describe('the stressed year', () => {
  // Eight still years, in which the price jumps on a few days.
  const days = weekdays(2100);
  const jumping = (jumps) =>
    seriesOf(
      'price',
      'S',
      10,
      days.map((day) => Math.log(jumps[day] ?? 1)),
    );
  const stressOf = (amount, series) => bookStress(bookOf([share('S', amount)], [series]), 14);
  const series = jumping({ '2017-03-14': 0.9, '2017-03-21': 0.8, '2021-10-12': 1.25 });

  test("is the book's own, even beyond the five years that VaR keeps", () => {
    const [{ year, ...risk }] = stressOf(1000, series).parts;
    expect(year.first <= '2017-03' && year.last >= '2017-03').toBe(true);
    // Five periods hold both falls, and the rest of the year's worst 2.5% hold the second alone.
    const tail = 0.025 * days.filter((day) => day > year.first && day < `${year.last}-32`).length;
    expect(risk).toMatchObject({ var: about(280), es: about((5 * 280 + (tail - 5) * 200) / tail) });
    expect(stressOf(-1000, series).parts[0]).toMatchObject({
      year: { first: expect.stringMatching(/^202[01]/) },
      var: about(250),
      es: about(250),
    });
  });

  test('does not join the falls on the two sides of a hole', () => {
    const apart = jumping({ '2016-03-15': 0.9, '2016-04-06': 0.8 });
    const kept = (_, t) => apart.days[t] <= '2016-03-15' || apart.days[t] >= '2016-04-05';
    const holed = { ...apart, days: apart.days.filter(kept), values: apart.values.filter(kept) };
    expect(stressOf(1000, holed).parts[0].var).toBeLessThan(201);
  });

  test('needs a full year', () => {
    expect(bookStress(bookOf([share('A', 1)], madeUpMarket(200)), 14).parts).toEqual([]);
  });
});

test('closing a position costs half the spread of what it is priced on', () => {
  const spreads = {
    equityBp: 50,
    fxBp: 10,
    governmentYieldBp: 5,
    otherYieldBp: 25,
    volatilityPoints: 2,
  };
  const { holdings } = bookOf(
    [
      share('A', -1000),
      currency('USD', 100),
      bond(1000, '2026-06-29', 0, { repurchase: 1000 }),
      bond(-1000, '2026-06-29', 0, { issuer: 'other' }),
      option('call', 'A', -1000, 100, { underlyingPrice: 100, expiry: '2024-06-29', rate: 0 }),
    ],
    madeUpMarket(120),
  );
  const perBp = 0.3 / 1.0115 ** 4;
  expect(holdings.map((holding) => exitCost(holding, spreads))).toEqual(
    [5, 3, 5 * perBp, 0, 25 * perBp, 0.005 * 53.982784 + 0.02 * 39.695255].map(about),
  );
});

describe('the histogram', () => {
  test('of returns from −10% to 10% has twenty bins of 1%, and loses no day', () => {
    const bins = histogram(Float64Array.of(10, -10, -9, -8.5, 0, 9.5), 20);
    expect(bins.map(({ lower, upper }) => [lower, upper])).toEqual(
      Array.from({ length: 20 }, (_, i) => [i - 10, i - 9]),
    );
    expect(bins.map(({ count }) => count).join('')).toBe('12000000001000000002');
  });

  test('of a flat book is empty', () => {
    expect(histogram(new Float64Array(100), 20)).toEqual([]);
  });
});
