import { chargeCapital } from '../../../src/measures/capital/charge-capital';
import { queryReturns } from '../../../src/measures/queries/query-returns';
import { csvFile, runInMemory, theRow, where } from '../../support/memory-run';
import {
  about,
  heldIn,
  pinned,
  pinnedVar,
  pricesOf,
  quickRates,
  swings,
  swingVar,
} from '../../support/plain-month';

const calm = pricesOf({ equity_TW: swings(0.01) });
const runOf = (files, settings = {}, more = {}) =>
  runInMemory(files, {
    settings: { equity: pinned('TW', 'US'), fx: pinned('USD'), rates: quickRates, ...settings },
    only: [chargeCapital],
    ...more,
  });
/** The term on VaR. */
const chargeOf = ({ rows }, bank = 'SB1', riskClass = 'equity') =>
  where(rows.capital_working, { approach: 'internal', bank })
    .filter((row) => row.risk_class === riskClass && !row.step.includes('stressed'))
    .reduce((sum, row) => sum + row.charge, 0);
const notesOf = ({ rows }, code) => where(rows.capital_notes, { code }).map((row) => row.message);

/** Runs the months up to June, each with its banks' Taiwan shares and its settings. */
async function monthsOf(...months) {
  let previous;
  for (const [i, [banks, settings]] of months.entries()) {
    const month = `2023-0${7 - months.length + i}`;
    previous = await runOf([calm, heldIn(['TW'], banks, month)], settings, { month, previous });
  }
  return previous;
}

test('a first month is charged three times its 10-day VaR, and says what stands in', async () => {
  const run = await monthsOf([{ SB1: 1000, CB2: -400 }]);
  expect(['SB1', 'CB2', 'ALL'].map((bank) => chargeOf(run, bank))).toEqual(
    [1000, 400, 600].map((amount) => about(3 * pinnedVar(amount))),
  );
  expect(run.rows.capital_notes.map(({ code }) => code)).toEqual([
    'equity_nets_only',
    'frtb_left_out',
    'monthly_mean',
    'monthly_stress',
  ]);
  expect(notesOf(run, 'monthly_mean')[0]).toContain('has 1 of them');
});

test('the mean leaves out a month whose return is under query', async () => {
  let run;
  for (const [i, amount] of [1000, 1_000_000, 2000].entries()) {
    const month = `2023-0${4 + i}`;
    const more = { month, previous: run, only: [chargeCapital, queryReturns] };
    run = await runOf([calm, heldIn(['TW'], { SB1: amount }, month)], {}, more);
  }
  expect(chargeOf(run)).toEqual(about(3 * pinnedVar(1500)));
});

test('the mean is of the last three month-ends, or of those in which a bank was there', async () => {
  const run = await monthsOf(
    [{ SB1: 9000 }],
    [{ SB1: 1000, FB3: 5 }],
    [{ SB1: 2000, CB2: 100 }],
    [{ SB1: 6000, CB2: 300 }],
  );
  expect(chargeOf(run)).toEqual(about(3 * pinnedVar(3000)));
  expect(chargeOf(run, 'CB2')).toEqual(about(3 * pinnedVar(200)));
  expect(where(run.rows.capital, { bank: 'FB3' })).toEqual([]);
  expect(notesOf(run, 'monthly_mean')[0]).toContain('has 3 of them');
});

test('after a gap, a month more than two before is left out of the mean', async () => {
  let previous;
  for (const [month, amount] of [
    ['2023-03', 9000],
    ['2023-04', 1000],
    ['2023-06', 3000],
  ])
    previous = await runOf([calm, heldIn(['TW'], { SB1: amount }, month)], {}, { month, previous });
  expect(chargeOf(previous)).toEqual(about(3 * pinnedVar(2000)));
});

test("a merged bank's earlier months are the sum of its parts' VaRs", async () => {
  const previous = await runOf(
    [calm, heldIn(['TW'], { SB1: 1000, CB2: -400 }, '2023-05')],
    {},
    { month: '2023-05' },
  );
  const register = csvFile('bank,last_month,successor', 'SB1,,', 'CB2,2023-05,SB1');
  const run = await runOf([calm, register, heldIn(['TW'], { SB1: 600 })], {}, { previous });
  expect(chargeOf(run)).toEqual(about(3 * pinnedVar((1400 + 600) / 2)));
});

test('the latest VaR is the charge when it is above the multiple of the mean', async () => {
  const run = await monthsOf([{ SB1: 1000 }], [{ SB1: 9000 }, { capital: { multiplier: 1.5 } }]);
  expect(chargeOf(run)).toEqual(about(pinnedVar(9000)));
});

test("a VaR at another level, even last month's, is rescaled to 99% with a warning", async () => {
  const run = await monthsOf([{ SB1: 1000 }, { confidence: 0.95 }], [{ SB1: 1000 }]);
  expect(chargeOf(run)).toEqual(about(3 * pinnedVar(1000)));
  expect(notesOf(run, 'confidence_rescaled')).toHaveLength(1);
});

describe("the backtest's add-on", () => {
  // A log return of −5% loses 4.88%, which is past the monthly VaR of 4.65%.
  const falling = (times) =>
    swings(0.01, Object.fromEntries(Array.from({ length: times }, (_, i) => [3 * i + 1, -0.05])));

  // Basel's table for 250 days: from 95.88%, 3.40; 98.63%, 3.50; 99.60%, 3.65; 99.89%, 3.75; 99.99%, 4.
  test.each([
    [1, '87.88%', 3],
    [2, '97.76%', 3.4],
    [3, '99.69%', 3.65],
    [5, '99.997%', 4],
  ])('%d exceedances in 60 months (%s) make the multiplier %d', async (times, _, multiplier) => {
    const run = await runOf([
      pricesOf({ equity_TW: falling(times) }),
      heldIn(['TW'], { SB1: 1000 }),
    ]);
    expect(chargeOf(run)).toEqual(about(multiplier * pinnedVar(1000)));
  });

  const files = [
    pricesOf({ equity_TW: falling(3), equity_US: falling(3).with(0, 0.03) }),
    pricesOf({ 'NTD/USD': swings(0.01) }),
    heldIn(['TW', 'US'], { SB1: [1000, 0], CB2: [0, 1000] }),
    heldIn(['USD'], { SB1: 500 }),
  ];

  test("is each portfolio's own, and comes on top of the set multiplier", async () => {
    const run = await runOf(files, { capital: { multiplier: 5 } });
    // The shares alone pass their VaR three times. With the dollars, the VaR of 1,500 is never passed.
    expect(['equity', 'fx', 'ALL'].map((riskClass) => chargeOf(run, 'SB1', riskClass))).toEqual(
      [5650, 2500, 7500].map((amount) => about(pinnedVar(amount))),
    );
  });

  test("a joint model's charge is on its own VaR across the classes", async () => {
    const moving = [
      calm,
      pricesOf({ 'NTD/USD': swings(0.01) }),
      heldIn(['TW'], { SB1: 1000 }),
      heldIn(['USD'], { SB1: -400 }),
    ];
    const run = await runOf(moving, { headline: 'challenger' });
    expect(['fx', 'ALL'].map((riskClass) => chargeOf(run, 'SB1', riskClass))).toEqual(
      [400, 600].map((amount) => about((3 * swingVar(amount, 0.01)) / Math.SQRT2)),
    );
  });
});

test('a bank is charged on its headline VaR, and on its stress VaR when there is no daily history', async () => {
  const run = await runOf([
    pricesOf({ equity_TW: swings(0.01, { 8: -0.1 }), equity_US: swings(0.01) }),
    heldIn(['TW', 'US'], { SB1: [1000, -1000] }),
  ]);
  // Stress VaR adds the most by which a loss passed VaR, so Taiwan's is that loss.
  const stress = 100 / Math.SQRT2 + pinnedVar(1000);
  const baseOf = (step) =>
    theRow(run.rows.capital_working, { bank: 'SB1', step, risk_class: 'ALL' }).base;
  expect(baseOf('mean_var')).toEqual(about(pinnedVar(2000)));
  expect(baseOf('mean_stressed_var')).toEqual(about(stress));
  expect(
    theRow(run.rows.capital, { bank: 'SB1', approach: 'internal', risk_class: 'ALL' }).charge,
  ).toEqual(about(3 * (pinnedVar(2000) + stress)));
});
