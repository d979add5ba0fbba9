import { listWatchedBanks } from '../../../../src/pipeline/stages/capital/list-watched-banks';
import { csvFile, runInMemory, theRow, where } from '../../../support/memory-run';
import {
  about,
  heldIn,
  pinned,
  pinnedVar,
  pricesOf,
  swings,
  swingVar,
} from '../../../support/plain-month';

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

test("a bank's VaR, worst loss and standardised charge are set against its own funds", async () => {
  const { banks, notes } = await listOf(['SB1,2000', 'CB2,100000']);
  expect(banks[0]).toEqual({
    ...{ bank: 'SB1', rank: 1, own_funds: 2000, worst_scenario: 'dpg_equity_down' },
    ...{ var: about(pinnedVar(1500)), worst_loss: about(100), charge: about(160 + 40) },
    ...{
      var_ratio: about(pinnedVar(1500) / 2000),
      worst_loss_ratio: about(0.05),
      charge_ratio: about(0.1),
    },
    ...{ var_rank: 1, worst_loss_rank: 1, charge_rank: 1 },
    ...{ var_flagged: false, worst_loss_flagged: false, charge_flagged: false, flagged: false },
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

// SB1's VaR of 49.35 is 3% of 1,645; its charge of 200 is 15% of 1,333; its loss of 100, of 667.
test.each([
  [1646, [false, false, false]],
  [1644, [true, false, false]],
  [1334, [true, false, false]],
  [1333, [true, true, false]],
  [667, [true, true, false]],
  [666, [true, true, true]],
])('with own funds of %d the flags for VaR, charge and loss are %j', async (funds, flags) => {
  const [bank] = (await listOf([`SB1,${funds}`])).banks;
  expect([bank.var_flagged, bank.charge_flagged, bank.worst_loss_flagged]).toEqual(flags);
  expect(bank.flagged).toBe(flags[0]);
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
  expect(rows.watch_list).toMatchObject([{ worst_loss: about(30) }]);
});

test('with no own funds at all the banks are ranked by amount, and none is flagged', async () => {
  const { banks, notes } = await listOf([]);
  expect(banks).toMatchObject(
    ['FB3', 'CB2', 'SB1', 'FB4'].map((bank) => ({ bank, flagged: false })),
  );
  expect(notes).toMatchObject([{ code: 'no_own_funds' }]);
});
