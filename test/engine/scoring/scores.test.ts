import {
  conditionalCoverage,
  independence,
  unconditionalCoverage,
} from '../../../src/engine/scoring/coverage';
import {
  averageUncoveredLoss,
  binaryLoss,
  maximumUncoveredLoss,
  meanRelativeBias,
  meanRelativeScaledBias,
  multipleToObtainCoverage,
  pinballLoss,
} from '../../../src/engine/scoring/loss-scores';
import { acerbiSzekely } from '../../../src/engine/scoring/shortfall-test';
import { trafficLight } from '../../../src/engine/scoring/traffic-light';
import { normalDraws, seededRandom } from '../../../src/engine/numerics/random';

const record = (length, hits) => Array.from({ length }, (_, t) => hits.includes(t));
const outcomesOf = (limit, losses) => Array.from(losses, (loss) => ({ var: limit, loss }));

describe('coverage tests', () => {
  test('no exceedance in 250 at 99% gives Kupiec 5.0252, p = 0.0250', () => {
    const { statistic, pValue } = unconditionalCoverage(record(250, []), 0.01);
    expect(statistic).toBeCloseTo(5.0252, 4);
    expect(pValue).toBeCloseTo(0.025, 4);
  });

  test.each([
    [0.05, 255, 7, 20],
    [0.05, 510, 17, 35],
    [0.05, 1000, 38, 64],
    [0.01, 510, 2, 10],
    [0.01, 1000, 5, 16],
  ])("at %d over %d days, Kupiec's table accepts %d to %d exceedances", (p, days, least, most) => {
    const accepted = (hits) =>
      unconditionalCoverage(
        Array.from({ length: days }, (_, t) => t < hits),
        p,
      ).pValue >= 0.05;
    expect([least - 1, least, most, most + 1].map(accepted)).toEqual([false, true, true, false]);
  });

  test('independence counts transitions in their direction', () => {
    // Two exceedances to begin with: n₀₀ = 2, n₀₁ = 0, n₁₀ = 1 and n₁₁ = 1.
    const ratio = 0.5 ** 2 / (0.75 ** 3 * 0.25);
    expect(independence(record(5, [0, 1])).statistic).toBeCloseTo(2 * Math.log(ratio), 12);
  });

  test('independence and the joint test follow from the transition counts', () => {
    const exceeded = record(20, [3, 4, 10]);
    const ln = Math.log;
    const markov = 14 * ln(14 / 16) + 2 * ln(2 / 16) + 2 * ln(2 / 3) + ln(1 / 3);
    const clustering = 2 * (markov - 16 * ln(16 / 19) - 3 * ln(3 / 19));
    const rate = 2 * (3 * ln(0.15 / 0.05) + 17 * ln(0.85 / 0.95));
    expect(independence(exceeded).statistic).toBeCloseTo(clustering, 12);
    const joint = conditionalCoverage(exceeded, 0.05);
    expect(joint.statistic).toBeCloseTo(clustering + rate, 12);
    expect(joint.pValue).toBeCloseTo(Math.exp(-(clustering + rate) / 2), 10);
  });

  test.each([
    ['no month', []],
    ['no exceedance', record(20, [])],
    ['none in a row', record(20, [2, 9])],
    ['only the last month', record(20, [19])],
    ['every month', [true, true, true]],
  ])('are defined with %s', (_, exceeded) => {
    for (const { statistic, pValue } of [
      unconditionalCoverage(exceeded, 0.05),
      independence(exceeded),
      conditionalCoverage(exceeded, 0.05),
    ]) {
      expect(Number.isFinite(statistic)).toBe(true);
      expect(pValue).toBeGreaterThan(0);
      expect(pValue).toBeLessThanOrEqual(1);
    }
  });
});

describe('the traffic light', () => {
  test("gives Basel's table for 250 days", () => {
    const lights = Array.from({ length: 12 }, (_, count) => trafficLight(count, 250, 1 - 0.99));
    expect(lights.map((light) => light.zone[0]).join('')).toBe('gggggyyyyyrr');
    expect(lights.map((light) => light.multiplier)).toEqual([
      3, 3, 3, 3, 3, 3.4, 3.5, 3.65, 3.75, 3.85, 4, 4,
    ]);
  });

  test('gives another size the multiplier of the count in 250 that it has reached', () => {
    // P(X ≤ k) for k = 9 to 14 in 500 is 96.89, 98.68, 99.48, 99.81, 99.94 and 99.979%.
    // For k = 5 to 9 in 250, Basel's table has 95.88, 98.63, 99.60, 99.89 and 99.975%.
    const multipliers = [9, 10, 11, 12, 13, 14].map(
      (count) => trafficLight(count, 500, 0.01).multiplier,
    );
    expect(multipliers).toEqual([3.4, 3.5, 3.5, 3.65, 3.75, 3.85]);
  });

  test('turns yellow at exactly 95%, with the least add-on, and red at exactly 99.99%', () => {
    // P(X ≤ 1) in two trials is 1 − p².
    expect(trafficLight(1, 2, Math.sqrt(0.0501)).zone).toBe('green');
    expect(trafficLight(1, 2, Math.sqrt(0.05))).toEqual({ zone: 'yellow', multiplier: 3.4 });
    expect(trafficLight(1, 2, 0.01)).toEqual({ zone: 'red', multiplier: 4 });
  });

  test('follows the binomial for other sizes, and a clean short record is green', () => {
    const zones = [8, 9, 14, 15].map((count) => trafficLight(count, 500, 0.01).zone);
    expect(zones).toEqual(['green', 'yellow', 'yellow', 'red']);
    expect(trafficLight(0, 1, 0.01).zone).toBe('green');
    expect(trafficLight(1200, 100_000, 0.01).zone).toBe('red');
  });
});

describe('loss scores', () => {
  const outcomes = outcomesOf(2, [3, 5, 1, -1, 2]);

  test('a worked example', () => {
    expect(binaryLoss(outcomes)).toBe(0.4);
    expect(pinballLoss(outcomes, 0.2)).toBeCloseTo((0.8 * (1 + 3) + 0.2 * (1 + 3)) / 5, 12);
    expect(multipleToObtainCoverage(outcomes, 0.2)).toBe(1.5);
    expect(averageUncoveredLoss(outcomes)).toBe(2);
    expect(maximumUncoveredLoss(outcomes)).toBe(2.5);
  });

  test('with no exceedance there is no uncovered loss, and the rest are still numbers', () => {
    const calm = outcomesOf(2, [1, -1]);
    expect([averageUncoveredLoss(calm), maximumUncoveredLoss(calm)]).toEqual([null, null]);
    expect(multipleToObtainCoverage(calm, 0.01)).toBe(0.5);
    expect(meanRelativeBias([[0], [0]])).toEqual([0, 0]);
  });

  test('a VaR of zero or less has no ratio to its loss', () => {
    const unusable = [...outcomesOf(0, [1]), ...outcomesOf(-1, [1])];
    expect(multipleToObtainCoverage(unusable, 0.2)).toBeNull();
    expect(averageUncoveredLoss([...unusable, ...outcomes])).toBe(2);
  });

  test('an empty record scores zero, and gains alone need no multiple of VaR', () => {
    expect([binaryLoss([]), pinballLoss([], 0.2), meanRelativeBias([])]).toEqual([0, 0, []]);
    expect(multipleToObtainCoverage(outcomesOf(2, [-1, -3]), 0.2)).toBe(0);
  });

  test('pinball loss weighs an excess by 1 − p and a margin by p', () => {
    expect(pinballLoss(outcomesOf(2, [12]), 0.2)).toBeCloseTo(8, 12);
    expect(pinballLoss(outcomesOf(2, [-8]), 0.2)).toBeCloseTo(2, 12);
  });

  test('MRB leaves out a date on which every VaR is zero', () => {
    expect(
      meanRelativeBias([
        [1, 0],
        [3, 0],
      ]),
    ).toEqual([-0.5, 0.5]);
  });

  test('a true normal VaR has MOC 1, and AUL 1.25 at 95% and 1.14 at 99%', () => {
    const losses = normalDraws(seededRandom('aul'), 100_000);
    expect(averageUncoveredLoss(outcomesOf(1.644854, losses))).toBeCloseTo(1.254, 1.7);
    expect(averageUncoveredLoss(outcomesOf(2.326348, losses))).toBeCloseTo(1.145, 1.7);
    expect(multipleToObtainCoverage(outcomesOf(2.326348, losses), 0.01)).toBeCloseTo(1, 1.4);
  });

  test('MRB sees a model that is three times another, and MRSB scales it away', () => {
    const models = [outcomes, outcomes.map((outcome) => ({ ...outcome, var: 6 }))];
    expect(meanRelativeBias(models.map((m) => m.map((o) => o.var)))).toEqual([-0.5, 0.5]);
    expect(meanRelativeScaledBias(models, 0.2)).toEqual([0, 0]);
  });
});

describe('the Acerbi–Székely test', () => {
  const forecast = (losses) => outcomesOf(1.959964, losses).map((o) => ({ ...o, es: 2.337803 }));
  const quiet = (count) => new Array(count).fill(0);

  test('is 1 with no exceedance, and 0 when exceedances match ES in size and number', () => {
    expect(acerbiSzekely(forecast(quiet(40)), 0.025)).toEqual({ statistic: 1, pValue: 1 });
    expect(acerbiSzekely(forecast([2.337803, ...quiet(39)]), 0.025).statistic).toBeCloseTo(0, 12);
  });

  test('leaves out forecasts whose ES is not positive', () => {
    const outcomes = [...forecast([2.337803, ...quiet(39)]), { var: 0, es: 0, loss: 1 }];
    expect(acerbiSzekely(outcomes, 0.025).statistic).toBeCloseTo(0, 12);
  });

  test('of one forecast has the p-value p·exp(−(loss − VaR)/(ES − VaR))', () => {
    const { pValue } = acerbiSzekely([{ var: 2, es: 5, loss: 5 }], 0.5);
    // 10,000 replications have a standard error of 0.004.
    expect(Math.abs(pValue - 0.5 / Math.E)).toBeLessThan(0.012);
  });

  test('gives a loss beyond every replication the least p-value, not zero', () => {
    expect(acerbiSzekely(forecast([1000]), 0.025).pValue).toBe(1 / 10_001);
  });

  test('has the published 5% threshold of −0.70 for 250 days at 97.5%', () => {
    const losses = [...new Array(10).fill(2.337803 * 1.7 * 0.625), ...quiet(240)];
    const { statistic, pValue } = acerbiSzekely(forecast(losses), 0.025);
    expect(statistic).toBeCloseTo(-0.7, 10);
    expect(Math.abs(pValue - 0.05)).toBeLessThan(0.008);
  });
});
