import { blackScholes } from '../../../src/engine/book/instruments/black-scholes';
import { FactorMoves } from '../../../src/engine/book/valuation/factor-moves';
import { Revaluer } from '../../../src/engine/book/valuation/revaluer';
import {
  bond,
  bookOf,
  currency,
  expectNear,
  madeUpMarket,
  mixedPositions,
  normals,
  option,
  seriesOf,
  share,
} from '../../support/made-up-book';

const market = madeUpMarket();
const valueOf = (position, series = market) => bookOf([position], series).holdings[0].value;

/** The loss when the named factors move and the rest stay. */
function lossOf(positions, moves) {
  const book = bookOf(positions, market);
  const columns = book.factors.map(({ name, tenorYears }) =>
    Float64Array.of(moves[`${name}${tenorYears ?? ''}`] ?? 0),
  );
  return new Revaluer(book.holdings).losses(new FactorMoves(columns))[0];
}

const without = (series, drop) => ({
  ...series,
  days: series.days.filter((_, t) => !drop(t)),
  values: series.values.filter((_, t) => !drop(t)),
});
const changed = (name, drop) =>
  market.map((series) => (series.name === name ? without(series, drop) : series));

describe('valuation', () => {
  test('a quantity is valued at the last price and FX rate', () => {
    expect(valueOf(share('US', 0, { currency: 'USD', size: { quantity: 500 } }))).toBeCloseTo(
      60_000,
      6,
    );
    expect(valueOf(currency('EUR', -10))).toBeCloseTo(-330, 9);
  });

  test('debt is discounted on the interpolated curve', () => {
    expectNear(valueOf(bond(-300, '2026-06-29', 0)), -300 / 1.0115 ** 3);
  });

  test('a bond with a price is worth that price and its accrued interest', () => {
    const priced = bond(1000, '2030-03-15', 0.02, { cleanPrice: 97 });
    expectNear(valueOf(priced), 970 + (20 * 107) / 366);
  });

  test('a foreign share carries its FX risk, and a foreign future only on its gain', () => {
    const moves = { US: Math.log(0.9), USD: Math.log(0.95) };
    const held = share('US', 100, { currency: 'USD' });
    expectNear(lossOf([held], moves), 3000 * (1 - 0.9 * 0.95));
    expectNear(lossOf([{ ...held, instrument: 'future' }], moves), 300 * 0.95);
  });

  test('an option on a currency pair moves with the cross rate and takes both curves', () => {
    const call = option('call', 'USD', 1000, 0.9, {
      currency: 'EUR',
      rate: 0.03,
      expiry: '2024-06-29',
    });
    const priceAt = (spot) =>
      blackScholes({
        right: 'call',
        spot,
        strike: 0.9,
        years: 1,
        volatility: 0.2,
        rate: Math.log(1.03),
        dividendYield: Math.log(1.0405),
      }).price;
    const loss = lossOf([call], { USD: Math.log(1.02), EUR: Math.log(1.1) });
    expectNear(loss, 33 * priceAt(30 / 33) - 36.3 * priceAt(30.6 / 36.3), 1e-8);
  });

  test('a long bond is revalued under a twist as by discounting again', () => {
    const loss = lossOf([bond(100, '2043-06-25', 0)], { TWD10: 0.02, TWD30: 0.005 });
    expectNear(loss, 100 * (1.02 ** -20 - 1.0325 ** -20), 1e-6);
  });

  test('deltas are the slopes of the full revaluation', () => {
    const book = bookOf(mixedPositions(), market);
    const revaluer = new Revaluer(book.holdings);
    book.factors.forEach((_, factor) => {
      const columns = book.factors.map((_, f) =>
        Float64Array.of(-1e-5, 1e-5).map((step) => (f === factor ? step : 0)),
      );
      const [down, up] = revaluer.losses(new FactorMoves(columns));
      expectNear(revaluer.deltas.get(factor), (down - up) / 2e-5, 1e-5);
    });
  });
});

describe('history', () => {
  test('only days on which every needed market traded are used, and counted', () => {
    const series = changed('US', (t) => t === 100 || t === 300);
    const { history, factors } = bookOf(
      [share('A', 1), share('US', 1, { currency: 'USD' })],
      series,
    );
    expect(history).toMatchObject({ commonDays: 499, partialDays: 2 });
    expectNear(history.moves[0][99], Math.log(factors[0].values[101] / factors[0].values[99]));
    expect(bookOf([share('A', 1)], series).history).toMatchObject({
      commonDays: 501,
      partialDays: 0,
    });
  });

  test('a hole of weeks is not taken for one day', () => {
    const { history } = bookOf(
      [share('A', 1)],
      changed('A', (t) => t > 100 && t < 131),
    );
    expect(history.holes).toEqual([{ from: market[0].days[100], to: market[0].days[131] }]);
    expect(history.days).toHaveLength(469);
  });

  test('quotes after the day are not seen', () => {
    const later = market.map((series) => ({
      ...series,
      days: [...series.days, '2023-07-03'],
      values: [...series.values, 1],
    }));
    const positions = mixedPositions();
    expect(bookOf(positions, later)).toEqual(bookOf(positions, market));
  });

  test('a tenor that is seldom quoted does not cost days', () => {
    const series = [...market, seriesOf('yield', 'TWD', 0.5, normals('new', 30, 0.001), 7)];
    expect(bookOf([bond(1, '2030-03-15', 0.02)], series).history.commonDays).toBe(501);
  });

  test('a proxy stands in for a missing or short history, and not for a full one', () => {
    const series = changed('B', (t) => t < 480);
    const positions = ['NEW', 'B', 'A'].map((name) => share(name, 1, { proxy: 'TW' }));
    positions[1].size = { quantity: 1000 };
    const { holdings, history } = bookOf(positions, series);
    expect(holdings.map(({ proxy }) => proxy)).toEqual(['TW', 'TW', undefined]);
    expect(holdings[1].value).toBeCloseTo(200, 9);
    expect(history.commonDays).toBe(501);
  });

  test('a currency and a curve take proxies too', () => {
    const positions = [
      currency('HKD', 10, { proxy: 'USD', underlyingPrice: 4 }),
      bond(100, '2024-06-29', 0, { currency: 'EUR', proxy: 'USD', cleanPrice: 97 }),
    ];
    expectNear(lossOf(positions.slice(0, 1), { USD: Math.log(0.9) }), 4);
    expectNear(
      lossOf(positions.slice(1), { USD1: 0.01 }),
      3300 * (0.97 - 1 / (1 / 0.97 + 0.01)),
      1e-7,
    );
  });
});

describe('a position that cannot be valued is refused with its row', () => {
  test.each([
    [share('X', 1), /no daily prices of X .* or name a proxy/],
    [share('X', 1, { proxy: 'Y' }), /no daily prices of Y .* another proxy/],
    [share('A', 1, { currency: 'JPY' }), /no daily FX rates of JPY/],
    [share('A', 1, { index: 'Z' }), /no daily prices of Z .* another index/],
    [share('X', 0, { proxy: 'A', size: { quantity: 1 } }), /enter underlying_price/],
    [currency('HKD', 1, { proxy: 'USD' }), /NT\$ for one HKD/],
    [bond(1, '2023-06-30', 0.02), /matured on 2023-06-30/],
    [bond(1, '2025-06-30', 0.02, { currency: 'EUR' }), /no daily yields of EUR/],
    [bond(1, '2025-06-30', 0.02, { currency: 'EUR', proxy: 'USD' }), /Enter its price/],
    [bond(1, '2025-06-30', 0.02, { cleanPrice: 0.99 }), /price 0.99 is far from/],
    [option('put', 'A', 1, 50, { expiry: '2023-06-30' }), /expired/],
    [option('put', 'EUR', 1, 33), /enter dividend_percent/],
  ])('%#: %p', (position, cause) => {
    expect(() => bookOf([position], market)).toThrow(cause);
    expect(() => bookOf([position], market)).toThrow(`book.csv, row 2 (${position.name}): `);
  });

  test('a stale price, a short history and two indexes for one share', () => {
    expect(() =>
      bookOf(
        [share('A', 1)],
        changed('A', (t) => t > 480),
      ),
    ).toThrow(/A end on 2023-06-02/);
    expect(() =>
      bookOf(
        [share('B', 1), share('A', 1)],
        changed('A', (t) => t < 450),
      ),
    ).toThrow(/50 daily moves.*shortest series is A/);
    expect(() =>
      bookOf([share('A', 1, { index: 'TW' }), share('A', 1, { index: 'US' })], market),
    ).toThrow(/gives A the index TW/);
  });

  test('all are told at once', () => {
    const positions = Array.from({ length: 23 }, (_, i) => share(`X${i}`, 1));
    expect(() => bookOf(positions, market)).toThrow(/X0 [^]*X19 [^]*and 3 more/);
  });
});
