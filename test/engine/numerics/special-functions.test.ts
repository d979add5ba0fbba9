import { incompleteBeta } from '../../../src/engine/numerics/beta';
import {
  chiSquaredCdf,
  chiSquaredQuantile,
  chiSquaredSurvival,
} from '../../../src/engine/numerics/chi-squared';
import { findRoot } from '../../../src/engine/numerics/find-root';
import { logGamma, upperGamma } from '../../../src/engine/numerics/gamma';
import { minimiseScalar } from '../../../src/engine/numerics/minimise-scalar';
import { normalCdf, normalDensity, normalQuantile } from '../../../src/engine/numerics/normal';
import { studentCdf, studentDensity, studentQuantile } from '../../../src/engine/numerics/student';

test.each([
  ['logGamma(0.3)', () => logGamma(0.3), 1.09579799481808],
  ['logGamma(171.5)', () => logGamma(171.5), 709.143163030928],
  ['upperGamma(2.5, 1.2)', () => upperGamma(2.5, 1.2), 1 - 0.208525879405675],
  ['upperGamma(0.4, 30)', () => upperGamma(0.4, 30), 5.37727044094309e-15],
  ['incompleteBeta(0.3, 2, 5)', () => incompleteBeta(0.3, 2, 5), 0.579825],
  ['incompleteBeta(0.99, 246, 5)', () => incompleteBeta(0.99, 246, 5), 0.892187626903625],
  ['normalDensity(1.3)', () => normalDensity(1.3), 0.171368592047807],
  ['normalCdf(-12)', () => normalCdf(-12), 1.77648211207768e-33],
  ['normalCdf(0.4)', () => normalCdf(0.4), 0.655421741610324],
  ['normalQuantile(0.99)', () => normalQuantile(0.99), 2.32634787404084],
  ['normalQuantile(1e-30)', () => normalQuantile(1e-30), -11.4640246884436],
  ['studentDensity(2, 4.5)', () => studentDensity(2, 4.5), 0.0656754692915998],
  ['studentCdf(-40, 3)', () => studentCdf(-40, 3), 1.71903403945793e-5],
  ['studentCdf(0.2, 300)', () => studentCdf(0.2, 300), 0.57919195788512],
  ['studentQuantile(0.01, 2.1)', () => studentQuantile(0.01, 2.1), -6.53082186691448],
  ['studentQuantile(0.975, 30)', () => studentQuantile(0.975, 30), 2.04227245630124],
  ['chiSquaredCdf(13.28, 6)', () => chiSquaredCdf(13.28, 6), 0.961201157672166],
  ['chiSquaredSurvival(90, 1)', () => chiSquaredSurvival(90, 1), 2.3816001643963e-21],
  ['chiSquaredQuantile(0.99, 4)', () => chiSquaredQuantile(0.99, 4), 13.2767041359876],
  ['chiSquaredQuantile(0.001, 1)', () => chiSquaredQuantile(0.001, 1), 1.57079714926249e-6],
])('%s agrees with R to 11 digits', (_name, compute, expected) => {
  expect(Math.abs(compute() / expected - 1)).toBeLessThan(1e-11);
});

test('the χ² quantile spans 0 to infinity', () => {
  expect([0, 1].map((p) => chiSquaredQuantile(p, 3))).toEqual([0, Infinity]);
});

test('the root of cos x = x is the Dottie number', () => {
  expect(findRoot((x) => Math.cos(x) - x, 0, 1)).toBeCloseTo(0.7390851332151607, 13);
});

test('an interval with no change of sign is an error', () => {
  expect(() => findRoot((x) => x * x + 1, -1, 1)).toThrow('no change of sign');
});

test('x ln x is least at 1/e, and a rising function at its lower end', () => {
  expect(minimiseScalar((x) => x * Math.log(x), 0.01, 3).x).toBeCloseTo(1 / Math.E, 7);
  expect(minimiseScalar(Math.exp, 1, 2).x).toBeCloseTo(1, 6);
});
