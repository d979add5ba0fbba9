import { rankBanks } from '../../../src/engine/capital/watch-list';

const thresholds = { var: 0.03, worstLoss: 0.15, charge: 0.2 };
const bank = (name, ownFunds, risk, worstLoss, charge) => ({
  bank: name,
  ownFunds,
  amounts: { var: risk, worstLoss, charge },
});
const order = (banks) => rankBanks(banks, thresholds).map(({ bank, rank }) => `${rank}${bank}`);

test('banks are ranked over own funds, and those with none follow by amount', () => {
  const banks = [
    bank('small', null, 9, 1, 1),
    bank('big', 1000, 20, 100, 50),
    bank('thin', 100, 1, 5, 30),
    bank('large', null, 1, 900, 1),
  ];
  const ranked = rankBanks(banks, thresholds);
  expect(ranked.map(({ bank, ranks, flagged }) => [bank, ranks.var, flagged.charge])).toEqual([
    ['thin', 2, true],
    ['big', 1, false],
    ['large', 4, false],
    ['small', 3, false],
  ]);
});

test('a ratio is flagged past its threshold, and not on it', () => {
  const [past, on] = rankBanks(
    [bank('on', 1000, 30, 150, 200), bank('past', 1000, 31, 151, 201)],
    thresholds,
  );
  expect(on.ratios).toEqual({ var: 0.03, worstLoss: 0.15, charge: 0.2 });
  expect(on.flagged).toEqual({ var: false, worstLoss: false, charge: false });
  expect(past.flagged).toEqual({ var: true, worstLoss: true, charge: true });
});

test('the rank goes by the ratio that is largest against its own threshold', () => {
  // Against their thresholds: C's VaR is 2, B's loss 1.6, A's charge 1.5, and all of D's are 1.2.
  const banks = [
    bank('A', 100, 0, 0, 30),
    bank('B', 1000, 1, 240, 0),
    bank('C', 10, 0.6, 0.1, 0.1),
    bank('D', 5000, 180, 900, 1200),
  ];
  expect(order(banks)).toEqual(['1C', '2B', '3A', '4D']);
  expect(rankBanks(banks, thresholds).map(({ ranks }) => ranks)).toEqual([
    { var: 1, worstLoss: 3, charge: 3 },
    { var: 3, worstLoss: 1, charge: 4 },
    { var: 4, worstLoss: 4, charge: 1 },
    { var: 2, worstLoss: 2, charge: 2 },
  ]);
});

test('a bank with no own funds has no ratio and no flag, and is ranked by its worst loss', () => {
  const banks = [bank('A', null, 900, 1, 900), bank('B', null, 1, 2, 1), bank('C', 1e6, 0, 0, 0)];
  expect(order(banks)).toEqual(['1C', '2B', '3A']);
  expect(rankBanks(banks, thresholds)[2]).toMatchObject({
    ratios: { var: null, worstLoss: null, charge: null },
    flagged: { var: false, worstLoss: false, charge: false },
  });
});

test('ties go by code, in whatever order the banks come', () => {
  expect(order(['B', 'C', 'A'].map((name) => bank(name, 100, 1, 1, 1)))).toEqual([
    '1A',
    '2B',
    '3C',
  ]);
});
