import { backtestResult } from '../../../src/measures/backtests/backtest-result';
import { bookCapitalStage } from '../../../src/measures/capital/charge-book';
import { rowsOf } from '../../../src/measures/contract/stage';
import { runSettings } from '../../../src/settings/settings';
import { weekdays } from '../../support/made-up-book';
import { csvFile, runInMemory, theRow, where } from '../../support/memory-run';
import { about, swings } from '../../support/plain-month';

/** The internal-model rows for a record whose VaR has always been the same. */
function internalRows(
  days,
  exceedances,
  capital = {},
  { latest = 100, stressedVar = null, dailyLosses = [0] } = {},
) {
  const tested = { kind: 'book', method: 'ewma', confidence: 0.99 };
  const outcomes = Array.from({ length: days }, (_, t) => ({
    var: 1,
    loss: t < exceedances ? 2 : 0,
  }));
  const record = { ...backtestResult(tested, outcomes), vars: new Array(60).fill(latest) };
  const settings = runSettings.parse({ capital }).capital;
  const result = bookCapitalStage.compute(
    { bank: 'SB4', settings, holdings: [], records: [record], stressedVar, dailyLosses },
    '',
  );
  return where(rowsOf(result, 'book_capital'), { approach: 'internal' });
}

// Basel's backtesting framework of 1996, table 2.
test.each([
  [4, 'green', 300],
  [5, 'yellow', 340],
  [6, 'yellow', 350],
  [7, 'yellow', 365],
  [8, 'yellow', 375],
  [9, 'yellow', 385],
  [10, 'red', 400],
])(
  '%d exceedances in 250 days are %s, and a VaR of 100 is charged %d',
  (exceedances, zone, charge) => {
    expect(internalRows(250, exceedances)).toMatchObject([{ zone, charge: about(charge) }]);
  },
);

test('the add-on comes on top of the set multiplier', () => {
  expect(internalRows(250, 7, { multiplier: 5 })).toMatchObject([
    { multiplier: about(5.65), charge: about(565) },
  ]);
});

test('stressed VaR is a second term, with the same multiplier', () => {
  expect(internalRows(250, 5, {}, { stressedVar: 250 })).toMatchObject([
    {
      var_charge: about(340),
      stressed_var: 250,
      charge: about(1190),
      risk_weighted_assets: about(14_875),
    },
  ]);
});

// The paper's table 7, where the largest loss was 1.9657 times VaR.
test('a one-day VaR of 216,667 is charged 2,055,484, which covers every loss', () => {
  const [latest, dailyLosses] = [216_667 * Math.sqrt(10), [-3e6, 0, 1.9657 * 216_667]];
  const [row] = internalRows(250, 0, {}, { latest, dailyLosses });
  expect(row).toMatchObject({ charge: expect.closeTo(2_055_484, 0), loss_cover: 1 });
  expect(internalRows(250, 0, {}, { latest, dailyLosses: [...dailyLosses, 2.1e6] })).toMatchObject([
    { loss_cover: 0.75, worst_loss: 2.1e6 },
  ]);
});

test('there is no internal-model charge before 60 days have been backtested', () => {
  expect([59, 60].map((days) => internalRows(days, 0).length)).toEqual([0, 1]);
});

test("a book's three falls in 60 days raise its multiplier, beside its standardised charge", async () => {
  let price = 100;
  const moves = swings(0.01, { 5: -0.06, 25: -0.06, 45: -0.06 }, 161);
  const { rows } = await runInMemory(
    [
      csvFile(
        'date,A,NTD/USD',
        ...weekdays(161).map(
          (day, t) => `${day},${(price *= Math.exp(moves[t]))},${30 + (t % 2) / 100}`,
        ),
      ),
      csvFile(
        'month,bank,position,instrument,currency,underlying,amount',
        '202306,SB4,Shares,share,TWD,A,1000',
        '202306,SB4,Cash,fx,USD,,1',
      ),
    ],
    {
      settings: {
        book: {
          windowDays: 100,
          backtestDays: 60,
          draws: 1000,
          backtestDraws: 500,
          resamples: 100,
        },
      },
      only: [bookCapitalStage],
    },
  );
  const ewma = { method: 'ewma', confidence: 0.99 };
  const latest = theRow(rows.book_var, { ...ewma, asset_class: 'ALL', horizon_days: 10 }).var;
  const days = where(rows.book_backtest_days, ewma).slice(-59);
  const mean = days.reduce((sum, day) => sum + day.var * Math.sqrt(10), latest) / 60;
  // P(X ≤ 3) is 99.69% in 60 days, which lies between those of 7 and 8 in 250.
  expect(theRow(rows.book_capital, { method: 'ewma' })).toMatchObject({
    ...{ exceedances: 3, zone: 'yellow', latest_var: latest },
    ...{ mean_var: about(mean), charge: about(3.65 * mean) },
  });
  expect(where(rows.book_capital, { approach: 'standardised' })).toMatchObject([
    { asset_class: 'ALL', charge: about(162.4), specific_charge: about(80) },
    { asset_class: 'equity', charge: about(160), specific_charge: about(80) },
    { asset_class: 'fx', charge: about(2.4), specific_charge: 0 },
  ]);
  expect(where(rows.book_capital, { approach: 'simplified' })).toMatchObject([
    { asset_class: 'ALL', charge: about(3.5 * 160 + 1.2 * 2.4), specific_charge: about(280) },
    { asset_class: 'equity', charge: about(560) },
    { asset_class: 'fx', charge: about(2.88) },
  ]);
  expect(where(rows.book_capital, { approach: 'frtb' })).toMatchObject([
    { asset_class: 'ALL', charge: about(704.5), risk_weighted_assets: about(8806.25) },
    { asset_class: 'equity', charge: about(700) },
    { asset_class: 'fx', charge: about(4.5) },
  ]);
  expect(where(rows.book_frtb_working, { binding: true, asset_class: 'equity' })).toMatchObject([
    { measure: 'delta', bucket: '11', weighted_sum: about(700) },
    { measure: 'delta', bucket: 'ALL', charge: about(700) },
  ]);
  expect(theRow(rows.model_notes, { code: 'no_equity_bucket' }).message).toMatch(/: A\.$/);
  expect(theRow(rows.model_notes, { code: 'book_stress' }).message).toContain('no full year');
  expect(theRow(rows.book_capital_working, { step: 'specific_risk' })).toMatchObject({
    bank: 'SB4',
    asset_class: 'equity',
    base: about(1000),
    rate: 0.08,
  });
});
