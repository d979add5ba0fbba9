import { POLICY_GROUP } from '../../../src/engine/scenarios/policy-group';
import { IRRBB_SHOCKS_BP, baselShockBp } from '../../../src/engine/scenarios/irrbb-shocks';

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
