import { listWatchedBanks } from '../../../src/measures/watch-list/list-watched-banks';
import { exchangeRatesCsv } from '../../support/made-up-rates';
import { csvFile, runInMemory, theRow, where } from '../../support/memory-run';
import {
  about,
  heldIn,
  ladderFiles,
  quickRates,
  pinned,
  pinnedVar,
  pricesOf,
  swings,
  swingVar,
} from '../../support/plain-month';

// The dollar falls when shares rise.
const files = [
  pricesOf({ equity_TW: swings(0.01) }),
  pricesOf({ 'NTD/USD': swings(-0.01) }),
  heldIn(['TW'], { SB1: 1000, CB2: 3000, FB3: 9000, FB4: 0 }),
  heldIn(['USD'], { SB1: 500 }),
];

async function listOf(funds, settings = {}) {
  const { rows } = await runInMemory(
    funds.length ? [...files, csvFile('bank,own_funds', ...funds)] : files,
    {
      settings: { equity: pinned('TW'), fx: pinned('USD'), ...settings },
      only: [listWatchedBanks],
    },
  );
  return {
    banks: rows.watch_list.toSorted((a, b) => a.rank - b.rank),
    notes: where(rows.capital_notes, { topic: 'watch_list' }),
  };
}

test("a bank's VaR, worst loss and simplified charge are set against its own funds", async () => {
  const { banks, notes } = await listOf(['SB1,2000', 'CB2,100000']);
  expect(banks[0]).toEqual({
    ...{
      bank: 'SB1',
      rank: 1,
      own_funds: 2000,
      worst_scenario: 'fsc_severe_2023',
      approach: 'simplified',
    },
    ...{
      var: about(pinnedVar(1500)),
      worst_loss: about(300 + 50),
      charge: about(3.5 * 160 + 1.2 * 40),
    },
    ...{
      var_ratio: about(pinnedVar(1500) / 2000),
      worst_loss_ratio: about(0.175),
      charge_ratio: about(0.304),
    },
    ...{ var_rank: 1, worst_loss_rank: 1, charge_rank: 1 },
    ...{ var_flagged: false, worst_loss_flagged: true, charge_flagged: true, flagged: true },
  });
  expect(banks.slice(1)).toMatchObject([
    { bank: 'CB2' },
    { bank: 'FB3', own_funds: null, flagged: false },
    { bank: 'FB4', var: 0, worst_loss: 0, worst_scenario: null },
  ]);
  expect(notes).toMatchObject([
    { code: 'thresholds' },
    { code: 'own_funds_missing', message: expect.stringContaining('for FB3, FB4.') },
  ]);
});

// SB1's charge of 608 is 15% of 4,053; its loss of 350, of 2,333; its VaR of 49.35 is 3% of 1,645.
test.each([
  [4054, [false, false, false]],
  [4053, [false, true, false]],
  [2334, [false, true, false]],
  [2333, [false, true, true]],
  [1646, [false, true, true]],
  [1644, [true, true, true]],
])('with own funds of %d the flags for VaR, charge and loss are %j', async (funds, flags) => {
  const [bank] = (await listOf([`SB1,${funds}`])).banks;
  expect([bank.var_flagged, bank.charge_flagged, bank.worst_loss_flagged]).toEqual(flags);
  expect(bank.flagged).toBe(flags[1]);
});

test('the charge that is tested is a setting', async () => {
  const [bank] = (await listOf(['SB1,1'], { capital: { watch: { approach: 'standardised' } } }))
    .banks;
  expect(bank).toMatchObject({ approach: 'standardised', charge: about(160 + 40) });
});

test('a bank with risk-weighted assets has its capital ratio under each scenario, and the system only when all do', async () => {
  const ratiosOf = async (...lines) => {
    const { rows } = await runInMemory(
      [...files, csvFile('bank,own_funds,risk_weighted_assets', ...lines)],
      {
        settings: { equity: pinned('TW'), fx: pinned('USD') },
        only: [listWatchedBanks],
      },
    );
    return where(rows.scenario_capital_ratios, { scenario: 'fsc_severe_2023' });
  };
  const others = ['FB3,9000,30000', 'FB4,1000,10000'];
  expect((await ratiosOf('SB1,1400,10000', 'CB2,600,', ...others))[0]).toEqual({
    ...{ scenario: 'fsc_severe_2023', bank: 'SB1', loss: about(350) },
    ...{ capital_ratio: 0.14, stressed_ratio: about(0.105), fall: about(0.035) },
  });
  expect((await ratiosOf('SB1,1400,10000', 'CB2,600,', ...others)).map(({ bank }) => bank)).toEqual(
    ['SB1', 'FB3', 'FB4'],
  );
  expect((await ratiosOf('SB1,1400,10000', 'CB2,600,50000', ...others)).at(-1)).toMatchObject({
    bank: 'ALL',
    capital_ratio: 0.12,
    fall: about((0.3 * 13_000 + 50) / 100_000),
  });
});

test("Basel's shocks are judged by the currencies that lose", async () => {
  const { rows } = await runInMemory(
    [
      csvFile(exchangeRatesCsv([])),
      ...ladderFiles(
        ['TWD', 'USD'],
        [
          ['SB1', 'TWD', 9, 30_000, 0],
          ['SB1', 'USD', 9, 0, 1000],
        ],
      ),
    ],
    {
      settings: {
        rates: quickRates,
        scenarios: {
          fsc: { ratesBp: 0 },
          assumedRateShocksBp: { parallel: 900 },
          rateShocksBp: { USD: { parallel: 800, short: 0, long: 0 } },
        },
      },
      only: [listWatchedBanks],
    },
  );
  const parts = where(rows.scenario_losses, { scenario: 'basel_parallel_up', bank: 'SB1' });
  const { loss } = theRow(parts, { factor: 'TWD' });
  expect(theRow(parts, { factor: 'USD' })).toMatchObject({ gross_loss: 0 });
  expect(theRow(parts, { risk_class: 'ALL' }).gross_loss).toBe(loss);
  expect(theRow(parts, { risk_class: 'ALL' }).loss).toBeLessThan(loss / 2);
  expect(rows.watch_list).toMatchObject([
    { worst_scenario: 'basel_parallel_up', worst_loss: loss },
  ]);
});

test("the challenger's VaR is the one across classes, in which the dollar hedges the shares", async () => {
  const { banks, notes } = await listOf(['SB1,1', 'CB2,1', 'FB3,1', 'FB4,1'], {
    headline: 'challenger',
  });
  expect(theRow(banks, { bank: 'SB1' }).var).toEqual(about(swingVar(500, 0.01) / Math.SQRT2));
  expect(notes).toMatchObject([{ code: 'thresholds' }]);
});

test("the worst loss is the whole bank's, and not that of its worst position", async () => {
  const { rows } = await runInMemory(
    [
      pricesOf({ equity_TW: swings(0.01), equity_US: swings(0.01) }),
      heldIn(['TW', 'US'], { SB1: [1000, -700] }),
    ],
    { settings: { headline: 'challenger' }, only: [listWatchedBanks] },
  );
  // In the weeks after Lehman, Taiwan fell 30.8% and America 28.4%.
  expect(rows.watch_list).toMatchObject([
    { worst_scenario: 'crisis_lehman_2008', worst_loss: about(308 - 198.8) },
  ]);
});

test('with no own funds at all the banks are ranked by amount, and none is flagged', async () => {
  const { banks, notes } = await listOf([]);
  expect(banks).toMatchObject(
    ['FB3', 'CB2', 'SB1', 'FB4'].map((bank) => ({ bank, flagged: false })),
  );
  expect(notes).toMatchObject([{ code: 'no_own_funds' }]);
});
