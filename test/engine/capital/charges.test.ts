import fc from 'fast-check';
import { SIMPLIFIED_SCALING } from '../../../src/engine/capital/basel-tables';
import { internalModelCharge } from '../../../src/engine/capital/internal-charge';
import {
  equityCharge,
  fxCharge,
  maturityLadderCharge,
} from '../../../src/engine/capital/standardised-charge';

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

describe('the tables of the 1996 amendment', () => {
  const WEIGHTS_PERCENT = [
    0, 0.2, 0.4, 0.7, 1.25, 1.75, 2.25, 2.75, 3.25, 3.75, 4.5, 5.25, 6, 8, 12.5,
  ];
  /** A position that is `amount` once weighted. */
  const weighted = (band, amount) => [band, (100 * amount) / WEIGHTS_PERCENT[band - 1]];

  test.each(WEIGHTS_PERCENT.map((percent, i) => [i + 1, percent]))(
    'band %d is weighted %d%%',
    (band, percent) => {
      expect(maturityLadderCharge(ladder([band, 100])).charge).toBeCloseTo(percent, 12);
    },
  );

  test.each([
    [9, 9, 10, 'within_band', '9'],
    [2, 4, 40, 'within_zone', '1'],
    [5, 7, 30, 'within_zone', '2'],
    [8, 15, 30, 'within_zone', '3'],
    [4, 5, 40, 'between_zones', '1-2'],
    [7, 8, 40, 'between_zones', '2-3'],
    [4, 8, 100, 'between_zones', '1-3'],
  ])('of band %d matched with band %d, %d%% is disallowed', (long, short, percent, step, part) => {
    const result = maturityLadderCharge(ladder(weighted(long, 100), weighted(short, -100)));
    expect(charged(result).filter(([, , charge]) => charge > 0)).toEqual([[step, part, percent]]);
  });

  test('zone 2 is set against zone 1 before zone 3', () => {
    const positions = ladder(weighted(4, 10), weighted(5, -10), weighted(14, 10));
    expect(charged(maturityLadderCharge(positions))).toEqual([
      ['between_zones', '1-2', 4],
      ['net_position', null, 10],
    ]);
  });

  test("Basel III's simplified approach scales rates by 1.3, equity by 3.5 and FX by 1.2", () => {
    expect(SIMPLIFIED_SCALING).toEqual({ rates: 1.3, equity: 3.5, fx: 1.2 });
  });
});

describe('the working', () => {
  const lines = ({ working }) =>
    working.map(({ step, part, long, short, base, rate, charge }) => [
      step,
      part,
      long,
      short,
      base,
      rate,
      charge,
    ]);

  test('of a ladder lists only the bands that are held', () => {
    const { working } = maturityLadderCharge(ladder([14, 100], [3, 0]));
    expect(lines({ working }).filter(([step]) => step === 'within_band')).toEqual([
      ['within_band', '14', 8, 0, 0, 0.1, 0],
    ]);
  });

  test('of FX shows both sides, and gold only when it is held', () => {
    const open = ['open_position', null, 100, 200, 200, 0.08, 16];
    expect(lines(fxCharge([100, -200]))).toEqual([open]);
    expect(lines(fxCharge([100, -200], -50))).toEqual([open, ['gold', null, 0, 50, 50, 0.08, 4]]);
  });

  test('of equities keeps general and specific risk apart', () => {
    const rules = { equityGeneral: 0.08, equitySpecific: 0.04 };
    expect(lines(equityCharge([100, -300], rules))).toEqual([
      ['general_risk', null, 100, 300, 200, 0.08, 16],
      ['specific_risk', null, 100, 300, 400, 0.04, 16],
    ]);
  });

  test('of the internal model counts a negative VaR as 0, and adds what the latest VaR exceeds', () => {
    expect(lines(internalModelCharge([100, 20, -40, 0], 3))).toEqual([
      ['mean_var', '4', null, null, 30, 3, 90],
      ['latest_var', null, null, null, 10, 1, 10],
    ]);
  });
});
