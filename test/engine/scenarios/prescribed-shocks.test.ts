import { CRISES } from '../../../src/engine/scenarios/crises';
import { POLICY_GROUP, twistShare } from '../../../src/engine/scenarios/policy-group';
import { IRRBB_SHOCKS_BP, baselShockBp } from '../../../src/engine/scenarios/irrbb-shocks';
import { referenceCsv, sharedCsv } from '../../support/return-series';
import { describeWithSharedData } from '../../support/shared-data';

const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

test("the IRRBB shock sizes are the Basel Committee's of 2024, which has none for TWD", () => {
  const table = Object.entries(IRRBB_SHOCKS_BP).map(
    ([currency, { parallel, short, long }]) => `${currency} ${parallel}/${short}/${long}`,
  );
  expect(table.sort()).toEqual([
    'AUD 350/425/300',
    'CNY 225/300/150',
    'EUR 225/350/200',
    'GBP 275/425/250',
    'HKD 225/375/200',
    'JPY 100/100/100',
    'KRW 225/350/225',
    'USD 200/300/225',
  ]);
});

// The short shape is whole at 0, halved at 4·ln 2 years, and gone in the limit.
test.each([
  ['parallel_up', 200, 200, 200],
  ['parallel_down', -200, -200, -200],
  ['short_up', 300, 150, 0],
  ['short_down', -300, -150, 0],
  ['steepener', -195, 3.75, 202.5],
  ['flattener', 240, 52.5, -135],
])('the IRRBB %s shock of 200/300/225 bp runs from %d through %d to %d', (shape, ...expected) => {
  const sizes = { parallel: 200, short: 300, long: 225 };
  expect([0, 4 * Math.LN2, 1000].map((years) => baselShockBp(shape, sizes, years))).toEqual(
    expected.map((bp) => expect.closeTo(bp, 9)),
  );
});

test("Basel's example: 100 bp at 3.5 years is +25.4 steeper and −1.6 flatter", () => {
  const sizes = { parallel: 100, short: 100, long: 100 };
  expect(
    ['steepener', 'flattener', 'short_up'].map((shape) => baselShockBp(shape, sizes, 3.5)),
  ).toEqual(near([25.4, -1.6, 41.7], 1));
});

// Worked out apart from the engine, from SRP31's formulas: short = S·e^(−t/4), long = L·(1 − e^(−t/4)),
// steepener = −0.65·short + 0.9·long, and flattener = 0.8·short − 0.6·long.
test.each([
  ['USD', 0.375, 200, 273.15, -159.43, 206.44],
  ['EUR', 0.875, 225, 281.23, -147.44, 201.41],
  ['JPY', 1.75, 100, 64.56, -10.08, 30.39],
  ['GBP', 2.5, 275, 227.49, -43.3, 112.28],
  ['HKD', 4.5, 225, 121.74, 42.43, 16.35],
  ['KRW', 7.5, 225, 53.67, 136.56, -71.36],
  ['CNY', 12.5, 225, 13.18, 120.5, -75.5],
  ['AUD', 25, 350, 0.82, 268.95, -179],
])(
  'the six IRRBB shocks to %s at %d years',
  (currency, years, parallel, short, steepener, flattener) => {
    const shapes = [
      'parallel_up',
      'parallel_down',
      'short_up',
      'short_down',
      'steepener',
      'flattener',
    ];
    expect(shapes.map((shape) => baselShockBp(shape, IRRBB_SHOCKS_BP[currency], years))).toEqual(
      near([parallel, -parallel, short, -short, steepener, flattener], 2),
    );
  },
);

test("the Derivatives Policy Group's moves are those of 1995", () => {
  expect(POLICY_GROUP).toEqual({
    parallelBp: 100,
    twistBp: 25,
    equityPercent: 10,
    majorCurrencyPercent: 6,
    otherCurrencyPercent: 20,
    majorCurrencies: ['USD', 'EUR', 'JPY', 'GBP', 'CHF', 'CAD', 'AUD'],
    volatilityPercent: 20,
    swapSpreadBp: 20,
  });
});

test("the Policy Group's twist widens the spread of 10 years over 2 by 25 bp, about 6 years", () => {
  const moves = [0.5, 2, 4, 6, 8, 10, 25].map((years) => POLICY_GROUP.twistBp * twistShare(years));
  expect(moves).toEqual([-12.5, -12.5, -6.25, 0, 6.25, 12.5, 12.5]);
});

test('the crises have the days and the moves of the reference table', () => {
  const shipped = CRISES.flatMap(({ from, to, fx, equity, rates }) =>
    [
      ...Object.entries(fx).map(([currency, move]) => ['fx', currency, '', move, '%']),
      ...Object.entries(equity).map(([market, move]) => ['equity', market, '', move, '%']),
      ...Object.entries(rates).flatMap(([currency, curve]) =>
        Object.entries(curve).map(([years, move]) => ['rates', currency, years, move, 'bp']),
      ),
    ].map((row) => [from, to, ...row].join()),
  );
  const reference = referenceCsv('episodes.csv').map((row) =>
    [
      row.from,
      row.to,
      row.risk_class,
      row.factor,
      row.tenor_years,
      Number(row.move),
      row.unit,
    ].join(),
  );
  expect(shipped.sort()).toEqual(reference.sort());
});

describeWithSharedData('the crises that the real daily closes reach', () => {
  /** The percent change of a price between the last closes on or before two days. */
  function percentMove(rows, priceOf, { from, to }) {
    const [start, end] = [from, to].map((day) =>
      priceOf(
        rows.findLast((row) => row.date <= day && priceOf(row) > 0 && priceOf(row) < Infinity),
      ),
    );
    return 100 * (end / start - 1);
  }

  const inTwd = (currency) => (row) => {
    if (currency === 'USD') return Number(row['NTD/USD']);
    return row['NTD/USD'] * (row[`USD/${currency}`] ?? 1 / row[`${currency}/USD`]);
  };

  test.each([
    ['equity', (market) => (row) => Number(row[market])],
    ['fx', inTwd],
  ])('%s moves agree to their one decimal', (riskClass, priceOf) => {
    const rows = sharedCsv(`daily/${riskClass}.csv`);
    const covered = CRISES.filter(({ to }) => to <= rows.at(-1).date);
    expect(covered.length).toBeGreaterThanOrEqual(6);
    const wrong = covered.flatMap((crisis) =>
      Object.entries<number>(crisis[riskClass]).flatMap(([factor, shipped]) => {
        const real = percentMove(rows, priceOf(factor), crisis);
        return Math.abs(real - shipped) <= 0.05 ? [] : `${crisis.name} ${factor}: ${real}`;
      }),
    );
    expect(wrong).toEqual([]);
  });
});
