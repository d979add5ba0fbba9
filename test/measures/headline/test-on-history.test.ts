import { verdictOn } from '../../../src/measures/backtests/backtest-result';
import { testOnHistory } from '../../../src/measures/headline/test-on-history';
import { seriesOf } from '../../support/made-up-book';
import { csvFile, runInMemory, theRow, where } from '../../support/memory-run';
import { about, heldIn, pinned, pricesOf, swings, Z_99 } from '../../support/plain-month';

// Each pinned factor has a monthly VaR of 4.65% of the position.
const settings = { equity: pinned('TW', 'US') };
const testsOf = async (...files) =>
  where((await runInMemory(files, { settings, only: [testOnHistory] })).rows.backtest_results, {
    kind: 'history',
  });
const headlineOf = (rows, bank) => theRow(rows, { bank, risk_class: 'ALL', method: 'univariate' });

test('a VaR that three of 60 months would have passed is too low, but not for the other side', async () => {
  const falls = { 5: Math.log(0.9), 17: Math.log(0.95), 31: Math.log(0.94) };
  const rows = await testsOf(
    pricesOf({ equity_TW: swings(0.01, falls) }),
    heldIn(['TW'], { SB1: 1000, CB2: -400 }),
  );
  expect(headlineOf(rows, 'SB1')).toMatchObject({
    ...{
      horizon_days: 20,
      periods: 60,
      exceedances: 3,
      var: about(20 * Z_99),
      worst_loss: about(100),
    },
    ...{
      zone: 'yellow',
      passed: false,
      fault: 'too_low',
      first_day: '2018-07-31',
      last_day: '2023-06-30',
    },
  });
  expect(headlineOf(rows, 'CB2')).toMatchObject({ exceedances: 0, passed: true, fault: null });
  expect(
    where(rows, { bank: 'SB1' })
      .map((row) => `${row.method} ${row.risk_class}`)
      .sort(),
  ).toEqual(['challenger ALL', 'stress ALL', 'univariate ALL', 'univariate equity']);
});

test('VaRs that are added up for a hedged bank are too high, and a stress VaR is not called so', async () => {
  const moves = swings(0.04, {}, 120);
  const rows = await testsOf(
    pricesOf({ equity_TW: moves, equity_US: moves }),
    heldIn(['TW', 'US'], { SB1: [1000, -900], CB2: [1000, 0] }),
  );
  expect(headlineOf(rows, 'SB1')).toMatchObject({
    worst_loss: about(100 * (1 - Math.exp(-0.04))),
    passed: false,
    fault: 'too_high',
  });
  expect(theRow(rows, { bank: 'SB1', method: 'stress' })).toMatchObject({ passed: true });
  // Never exceeded either, but its worst month came to 84% of it.
  expect(headlineOf(rows, 'CB2')).toMatchObject({ exceedances: 0, passed: true });
});

test('a daily history gives ten-day periods, and a bank that it does not cover is tested on months', async () => {
  // Ten days of the swings add up to nothing, so one fall is met in full by ten periods.
  const { days, values } = seriesOf(
    'price',
    'TW',
    100,
    swings(0.001, { 700: Math.log(0.8) + 0.001 }, 1500),
  );
  const rows = await testsOf(
    pricesOf({ equity_TW: swings(0.01), equity_US: swings(0.01) }),
    csvFile('date,TW', ...days.map((day, t) => `${day},${values[t]}`)),
    heldIn(['TW', 'US'], { SB1: [1000, 0], CB2: [100, 900] }),
  );
  expect(headlineOf(rows, 'SB1')).toMatchObject({
    horizon_days: 10,
    periods: 1491,
    exceedances: 10,
    worst_loss: about(200),
    passed: true,
  });
  expect(headlineOf(rows, 'CB2')).toMatchObject({
    horizon_days: 20,
    periods: 60,
    share_replayed: about(1),
  });
});

// 0.99^298 is 5.003%, and 0.99^299 is 4.95%.
test.each([
  [1, 1, 20, null, null],
  [3, 11, 20, null, null],
  [1, 12, 20, false, 'too_low'],
  [0, 298, 20, true, null],
  [0, 299, 20, false, 'too_high'],
  [0, 2980, 10, true, null],
  [40, 2500, 10, true, null],
  [50, 2500, 10, false, 'too_low'],
])(
  '%d exceedances in %d periods of %d days: passed is %s, fault %s',
  (exceedances, periods, horizon_days, passed, fault) => {
    expect(verdictOn({ exceedances, periods, horizon_days, tail_probability: 0.01 })).toMatchObject(
      { passed, fault },
    );
  },
);
