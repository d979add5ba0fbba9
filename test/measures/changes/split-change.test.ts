import { splitChange } from '../../../src/measures/changes/split-change';
import { csvFile, runInMemory, theRow, where } from '../../support/memory-run';
import {
  about,
  heldIn,
  pinned,
  pinnedVar,
  pricesOf,
  swings,
  swingVar,
} from '../../support/plain-month';

const prices = pricesOf({
  equity_TW: swings(0.01, { 0: -0.05 }),
  equity_US: swings(0.01, { 7: 0.02 }),
});

async function changesOf(mayFiles, juneFiles, juneSettings = {}) {
  const options = {
    settings: { equity: pinned('TW', 'US'), fx: pinned('USD') },
    only: [splitChange],
  };
  const previous = await runInMemory(mayFiles, { ...options, month: '2023-05' });
  expect(previous.rows.var_changes).toEqual([]);
  const settings = { ...options.settings, ...juneSettings };
  return (await runInMemory(juneFiles, { ...options, settings, previous })).rows.var_changes;
}
const steps = (rows, bank, factor, method = 'univariate') => {
  const row = theRow(rows, { risk_class: 'equity', bank, factor, method });
  return [row.previous_var, row.exposure_effect, row.market_effect, row.model_effect, row.var];
};
const inMay = (factors, banks) => heldIn(factors, banks, '2023-05');

test("a larger position is exposure, a new deviation is model, and a bank's total is their sum", async () => {
  const equity = pinned('TW', 'US');
  equity.factors.TW.parameters.omega = 0.0009;
  const rows = await changesOf(
    [prices, inMay(['TW', 'US'], { SB1: [1000, 500] })],
    [prices, heldIn(['TW', 'US'], { SB1: [3000, 400] })],
    { equity },
  );
  const varsOf = (...amounts) => amounts.map((amount) => about(pinnedVar(amount)));
  expect(steps(rows, 'SB1', 'TW')).toEqual(varsOf(1000, 2000, 0, 1500, 4500));
  expect(steps(rows, 'SB1', 'ALL')).toEqual(varsOf(1500, 1900, 0, 1500, 4900));
  expect(where(rows, { confidence: 0.99, horizon_days: 10 })).toEqual(rows);
});

test("a month's fall is market for the challenger, and rounding is no effect", async () => {
  const rows = await changesOf(
    [prices, inMay(['TW'], { SB1: 1234.5 })],
    [prices, heldIn(['TW'], { SB1: 1234.5 })],
  );
  // The newest of 60 months weighs 0.2 + 0.03, of a whole of 2 − 0.8⁶⁰ − 0.97⁶⁰.
  const weight = 0.23 / (2 - 0.8 ** 60 - 0.97 ** 60);
  const [before, after] = [0.01, Math.sqrt(weight * 0.0025 + (1 - weight) * 0.0001)].map(
    (size) => swingVar(1234.5, size) / Math.SQRT2,
  );
  expect(steps(rows, 'SB1', 'TW', 'challenger')).toEqual([
    about(before),
    0,
    about(after - before),
    0,
    about(after),
  ]);
});

test('a bank or a market that comes or goes is exposure', async () => {
  const rows = await changesOf(
    [prices, inMay(['TW'], { SB1: 1000 })],
    [prices, heldIn(['US'], { CB2: 500 })],
  );
  expect(steps(rows, 'SB1', 'TW')).toEqual([1000, -1000, 0, 0, 0].map(pinnedVar).map(about));
  expect(steps(rows, 'CB2', 'US')).toEqual([0, 500, 0, 0, 500].map(pinnedVar).map(about));
});

test("what a merger nets is exposure, from the sum of the two banks' VaRs", async () => {
  const rows = await changesOf(
    [prices, inMay(['TW'], { SB1: 1000, CB2: -400 })],
    [
      prices,
      heldIn(['TW'], { SB1: 600 }),
      csvFile('bank,last_month,successor', 'SB1,,', 'CB2,2023-05,SB1'),
    ],
  );
  expect(steps(rows, 'SB1', 'TW')).toEqual([1400, -800, 0, 0, 600].map(pinnedVar).map(about));
});

test('a class that last month lacked has no change', async () => {
  const rows = await changesOf(
    [prices, inMay(['TW'], { SB1: 1000 })],
    [
      prices,
      heldIn(['TW'], { SB1: 1000 }),
      pricesOf({ 'NTD/USD': swings(0.01) }),
      heldIn(['USD'], { SB1: 1 }),
    ],
  );
  expect(new Set(rows.map((row) => row.risk_class))).toEqual(new Set(['equity', 'ALL']));
});
