import { Matrix } from 'ml-matrix';
import { centred } from '../../numerics/moments';
import { positiveInverse, type TestResult } from './residual-tests';

/** Nyblom's test that parameters are constant, from their scores: a row for each parameter. */
export function nyblom(scores: readonly (readonly number[])[]): TestResult {
  const rows = scores.map(centred);
  const matrix = new Matrix(rows);
  const inverse = positiveInverse(matrix.mmul(matrix.transpose()));
  if (!inverse) return { statistic: NaN, pValue: NaN };
  const sums = new Matrix(
    rows.map((row) => {
      let sum = 0;
      return row.map((score) => (sum += score));
    }),
  );
  const statistic = inverse.mmul(sums).mul(sums).sum() / matrix.columns;
  return { statistic, pValue: limitingSurvival(statistic, rows.length) };
}

/**
 * P(Σⱼχ²ₖ/(πj)² > x), by Imhof's inversion of the characteristic function. The product over j is
 * sin w / w at w = a(1 + i), with a = √(u/2).
 */
export function limitingSurvival(x: number, k: number): number {
  const step = (4 * Math.PI) / (x + k + 4);
  let sum = 0;
  for (let u = step / 2, modulus = 1; modulus > 1e-6; u += step) {
    const a = Math.sqrt(u / 2);
    const ripple = Math.exp(-2 * a);
    const angle =
      a - Math.PI / 4 + Math.atan2(ripple * Math.sin(2 * a), 1 - ripple * Math.cos(2 * a));
    modulus = ((Math.sin(a) ** 2 + Math.sinh(a) ** 2) / u) ** (-k / 4);
    sum += (modulus * Math.sin((k * angle - x * u) / 2)) / u;
  }
  return Math.max(0, Math.min(1, 0.5 + (sum * step) / Math.PI));
}
