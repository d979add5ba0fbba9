import fc from 'fast-check';
import { contributionsTo } from '../../../src/engine/joint/contributions';
import {
  estimateJointModel,
  jointTailRisk,
  lossCovariance,
  unitStudentTail,
} from '../../../src/engine/joint/joint-model';
import { normalDraws, seededRandom } from '../../../src/engine/numerics/random';

const series = (seed, length) => [...normalDraws(seededRandom(seed), length)];

test('t(5) has the tabled 99% quantile 3.36493 and tail mean 4.45243, scaled to variance 1', () => {
  const tail = unitStudentTail(5, 0.01);
  expect(tail.var / Math.sqrt(0.6)).toBeCloseTo(3.36493, 5);
  expect(tail.es / Math.sqrt(0.6)).toBeCloseTo(4.45243, 4);
});

test('the variance is the mean of two exponential weightings, times the margin squared', () => {
  const [latest, older] = [0.2 + 0.03, 0.2 * 0.8 + 0.03 * 0.97];
  const expected = (1.21 * (latest * 9 + older * 4)) / (latest + older);
  expect(estimateJointModel([[2, -3]]).covariance[0][0]).toBeCloseTo(expected, 12);
});

test('a short series has its own variance, and no portfolio has a negative one', () => {
  const long = series('long', 107);
  const moves = [long, long.slice(-12), long.slice(-40).map((x) => -x), series('other', 60)];
  const model = estimateJointModel(moves);
  expect(model.covariance[1][1]).toBe(estimateJointModel([moves[1]]).covariance[0][0]);
  expect(model.covariance[0][1]).toBeGreaterThan(0);
  const weights = fc.array(fc.double({ min: -1, max: 1, noNaN: true }), {
    minLength: 4,
    maxLength: 4,
  });
  fc.assert(
    fc.property(weights, (w) => lossCovariance(model, w, w) > -1e-14),
    { seed: 1 },
  );
});

test('two identical series hedge each other to zero, with finite contributions', () => {
  const model = estimateJointModel([series('a', 50), series('a', 50)]);
  expect(jointTailRisk(model, [1, -1], 0.01)).toEqual({ var: 0, es: 0 });
  const alone = jointTailRisk(model, [1, 0], 0.01).var;
  expect(contributionsTo(model, [1, -1], 0.01)([1, 0])).toEqual({
    individual: alone,
    component: 0,
    incremental: -alone,
  });
});

test('components are the slope of VaR and add up to it; increments are plain differences', () => {
  const model = estimateJointModel(['a', 'b', 'c'].map((seed) => series(seed, 107)));
  const whole = [3, -1, 2];
  const varOf = (weights) => jointTailRisk(model, weights, 0.01).var;
  const scaled = (i, factor) => whole.map((w, j) => (j === i ? w * factor : w));
  const parts = whole.map((w, i) =>
    contributionsTo(model, whole, 0.01)(whole.map((_, j) => (j === i ? w : 0))),
  );
  parts.forEach((part, i) => {
    expect(part.component).toBeCloseTo(
      (varOf(scaled(i, 1 + 1e-5)) - varOf(scaled(i, 1 - 1e-5))) / 2e-5,
      6,
    );
    expect(part.incremental).toBeCloseTo(varOf(whole) - varOf(scaled(i, 0)), 10);
  });
  expect(parts.reduce((sum, part) => sum + part.component, 0)).toBeCloseTo(varOf(whole), 10);
});
