import fc from 'fast-check';
import { equityCharge, fxCharge, maturityLadderCharge } from '../../../src/engine';
import { internalModelCharge } from '../../../src/engine/capital/internal-charge';
import { rankBanks } from '../../../src/engine/capital/watch-list';

const ladder = (...positions) =>
  positions.map(([band, net]) => ({ band, long: Math.max(net, 0), short: Math.max(-net, 0) }));
const charged = ({ working }) =>
  working
    .filter(({ charge }) => charge > 0)
    .map(({ step, part, charge }) => [step, part, Number(charge.toFixed(3))]);

test("Basel's worked ladder costs 4.58, step by step", () => {
  const result = maturityLadderCharge(
    ladder([2, 75], [3, -50], [4, 150], [7, 50], [10, 13.333], [10, -150]),
  );
  expect(result.charge).toBeCloseTo(4.58, 4);
  expect(charged(result)).toEqual([
    ['within_band', '10', 0.05],
    ['within_zone', '1', 0.08],
    ['between_zones', '2-3', 0.45],
    ['between_zones', '1-3', 1],
    ['net_position', null, 3],
  ]);
});

test('zones 2 and 3 match at 30%, and zone 1 is set against zone 2 before zone 3', () => {
  // Weighted: +7 in zone 1; +1.25 and −2.25 in zone 2; +8 and −12.5 in zone 3.
  expect(
    charged(maturityLadderCharge(ladder([4, 1000], [5, 100], [7, -100], [14, 100], [15, -100]))),
  ).toEqual([
    ['within_zone', '2', 0.375],
    ['within_zone', '3', 2.4],
    ['between_zones', '1-2', 0.4],
    ['between_zones', '1-3', 4.5],
    ['net_position', null, 1.5],
  ]);
});

test('a ladder costs the same reversed, and no more than its positions one by one', () => {
  const positions = fc.array(
    fc.tuple(fc.integer({ min: 1, max: 15 }), fc.integer({ min: -1000, max: 1000 })),
  );
  const chargeOf = (nets) => maturityLadderCharge(ladder(...nets)).charge;
  fc.assert(
    fc.property(positions, (nets) => {
      expect(chargeOf(nets.map(([band, net]) => [band, -net]))).toBeCloseTo(chargeOf(nets), 9);
      expect(chargeOf(nets)).toBeLessThanOrEqual(
        nets.reduce((sum, one) => sum + chargeOf([one]), 1e-9),
      );
    }),
    { seed: 1 },
  );
});

test("Basel's worked FX position costs 26.8", () => {
  expect(fxCharge([50, 100, 150, -20, -180], -35).charge).toBeCloseTo(26.8, 10);
});

test('equities bear 8% of the net and 8% of the gross', () => {
  expect(equityCharge([100, -300]).charge).toBeCloseTo(16 + 32, 10);
});

test('the internal-model charge is the larger of the last VaR and the multiplied mean', () => {
  expect(internalModelCharge([10, 20, 30], 3.4).charge).toBeCloseTo(68, 10);
  expect(internalModelCharge([90, 0, 0], 2).charge).toBe(90);
});

test('banks are ranked over own funds, and those with none follow by amount', () => {
  const bank = (name, ownFunds, risk, worstLoss, charge) => ({
    bank: name,
    ownFunds,
    amounts: { var: risk, worstLoss, charge },
  });
  const banks = [
    bank('small', null, 9, 1, 1),
    bank('big', 1000, 20, 100, 50),
    bank('thin', 100, 1, 5, 30),
    bank('large', null, 1, 900, 1),
  ];
  const ranked = rankBanks(banks, { var: 0.03, worstLoss: 0.15, charge: 0.15 });
  expect(ranked.map(({ bank, ranks, flagged }) => [bank, ranks.var, flagged.charge])).toEqual([
    ['thin', 2, true],
    ['big', 1, false],
    ['large', 4, false],
    ['small', 3, false],
  ]);
});
