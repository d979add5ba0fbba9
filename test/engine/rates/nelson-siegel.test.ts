import { Matrix, solve } from 'ml-matrix';
import {
  fitNelsonSiegel,
  nelsonSiegelFitter,
  nelsonSiegelYield,
} from '../../../src/engine/rates/nelson-siegel';

const regressors = (lambda, years) => {
  const slope = (1 - Math.exp(-lambda * years)) / (lambda * years);
  return [1, slope, slope - Math.exp(-lambda * years)];
};

/** The least squared error over 1,001 values of λ, by QR. All the curves share λ. */
function gridMinimum(tenors, curves) {
  const observed = new Matrix(curves).transpose();
  const errors = Array.from({ length: 1001 }, (_, i) => {
    const design = new Matrix(tenors.map((years) => regressors(0.17933 * 10 ** (i / 1000), years)));
    return design.mmul(solve(design, observed)).sub(observed).norm() ** 2;
  });
  return Math.min(...errors);
}

const squaredError = (curve, tenors, yields) =>
  tenors.reduce((sum, years, j) => sum + (nelsonSiegelYield(curve, years) - yields[j]) ** 2, 0);

const fractions = (percents) => percents.map((percent) => percent / 100);
const usual = [0.25, 1, 2, 3, 5, 7, 10, 20, 30];

test.each([
  ['flat', usual, usual.map(() => 2)],
  ['inverted', usual, [5.43, 5.4, 4.87, 4.49, 4.13, 3.97, 3.81, 4.06, 3.85]],
  ['negative', usual, [-0.75, -0.76, -0.78, -0.79, -0.74, -0.66, -0.52, -0.25, -0.14]],
  ['five-tenor', [1, 2, 5, 10, 25], [0.39, 0.61, 1.66, 2.58, 3.32]],
  [
    'thirteen-tenor',
    [3, 6, 12, 24, 36, 48, 60, 84, 108, 120, 180, 240, 360].map((months) => months / 12),
    [3.364, 4.348, 4.826, 4.747, 4.793, 4.81, 4.845, 4.989, 5.193, 5.289, 5.674, 5.836, 5.846],
  ],
])('reaches the minimum of a fine λ grid on the %s curve', (_, tenors, percents) => {
  const yields = fractions(percents);
  const curve = fitNelsonSiegel(tenors, yields);
  expect(squaredError(curve, tenors, yields)).toBeLessThanOrEqual(
    gridMinimum(tenors, [yields]) * (1 + 1e-9) + 1e-28,
  );
  expect(1.7933 / curve.lambda).toBeGreaterThanOrEqual(1);
  expect(1.7933 / curve.lambda).toBeLessThanOrEqual(10 + 1e-12);
});

test('recovers the parameters of an exact curve', () => {
  const yields = usual
    .map((years) => regressors(0.8, years))
    .map(([a, b, c]) => 0.04 * a - 0.03 * b + 0.02 * c);
  expect(fitNelsonSiegel(usual, yields)).toEqual({
    beta1: expect.closeTo(0.04, 7),
    beta2: expect.closeTo(-0.03, 7),
    beta3: expect.closeTo(0.02, 7),
    lambda: expect.closeTo(0.8, 5),
  });
});

test('a shared λ minimises the error of all the months together', () => {
  const curves = [
    [0.1, 0.2, 0.5, 1, 1.8, 2.2, 2.6, 3.1, 3.3],
    [5.43, 5.4, 4.87, 4.49, 4.13, 3.97, 3.81, 4.06, 3.85],
  ].map(fractions);
  const fits = nelsonSiegelFitter(usual)(curves);
  expect(fits[0].lambda).toBe(fits[1].lambda);
  const error = fits.reduce((sum, fit, t) => sum + squaredError(fit, usual, curves[t]), 0);
  expect(error).toBeLessThanOrEqual(gridMinimum(usual, curves) * (1 + 1e-9));
});

test('three tenors, which any λ fits, keep one λ; two are refused', () => {
  const [a, b] = [
    [1, 2, 2.5],
    [3, 1, 4],
  ].map((curve) => fitNelsonSiegel([1, 5, 10], fractions(curve)));
  expect(a.lambda).toBe(b.lambda);
  expect(nelsonSiegelYield(b, 5)).toBeCloseTo(0.01, 12);
  expect(() => fitNelsonSiegel([1, 5], [0.01, 0.02])).toThrow(/at least 3/);
});
