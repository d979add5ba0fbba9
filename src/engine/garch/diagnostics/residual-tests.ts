import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import type { Innovation } from '../../distributions/distribution';
import { chiSquaredSurvival } from '../../numerics/chi-squared';
import { centred, sumOfSquares } from '../../numerics/moments';
import { studentCdf } from '../../numerics/student';

/** NaN in either field means that the test cannot be made on this series. */
export interface TestResult {
  readonly statistic: number;
  readonly pValue: number;
}

function chiSquaredTest(statistic: number, degreesOfFreedom: number): TestResult {
  return { statistic, pValue: chiSquaredSurvival(statistic, degreesOfFreedom) };
}

/** The inverse of a symmetric matrix, if it is positive definite. */
export function positiveInverse(matrix: Matrix): Matrix | undefined {
  const symmetric = Matrix.add(matrix, matrix.transpose()).div(2);
  if (!Number.isFinite(symmetric.sum())) return undefined;
  const cholesky = new CholeskyDecomposition(symmetric);
  return cholesky.isPositiveDefinite() ? cholesky.solve(Matrix.eye(matrix.rows)) : undefined;
}

/** Least squares with a constant: each slope's t, and the explained and residual sums of squares. */
function regress(
  response: readonly number[],
  columns: readonly (readonly number[])[],
): { tValues: number[]; explained: number; residual: number; freedom: number } {
  const y = centred(response);
  const design = new Matrix(columns.map(centred));
  const inverse = positiveInverse(design.mmul(design.transpose()));
  const freedom = y.length - columns.length - 1;
  if (!inverse) return { tValues: columns.map(() => NaN), explained: NaN, residual: NaN, freedom };
  const moments = design.mmul(Matrix.columnVector(y));
  const slopes = inverse.mmul(moments);
  const explained = slopes.dot(moments);
  const residual = sumOfSquares(y) - explained;
  const tValues = columns.map(
    (_, j) => slopes.get(j, 0) / Math.sqrt((inverse.get(j, j) * residual) / freedom),
  );
  return { tValues, explained, residual, freedom };
}

/** Ljung and Box's test that the first `lags` autocorrelations are zero. */
export function ljungBox(values: readonly number[], lags: number, fittedTerms: number): TestResult {
  const x = centred(values);
  const n = x.length;
  let sum = 0;
  for (let lag = 1; lag <= lags; lag++) {
    const product = x.slice(lag).reduce((total, value, t) => total + value * x[t], 0);
    sum += (product / sumOfSquares(x)) ** 2 / (n - lag);
  }
  return chiSquaredTest(n * (n + 2) * sum, lags - fittedTerms);
}

/** Engle's test for ARCH remaining in the residuals: n·R² of z² on its own lags. */
export function archLm(z: readonly number[], lags: number): TestResult {
  const squares = z.map((value) => value * value);
  const columns = Array.from({ length: lags }, (_, j) => squares.slice(lags - 1 - j, -1 - j));
  const { explained, residual } = regress(squares.slice(lags), columns);
  return chiSquaredTest(((z.length - lags) * explained) / (explained + residual), lags);
}

/** Engle and Ng's tests, from z² on last month's sign and on its shock when negative and positive. */
export function signBias(
  z: readonly number[],
  shocks: readonly number[],
): Record<'sign' | 'negative' | 'positive' | 'joint', TestResult> {
  const earlier = shocks.slice(0, -1);
  const { tValues, explained, residual, freedom } = regress(
    z.slice(1).map((value) => value * value),
    [
      earlier.map((shock) => Number(shock < 0)),
      earlier.map((shock) => Math.min(shock, 0)),
      earlier.map((shock) => Math.max(shock, 0)),
    ],
  );
  const [sign, negative, positive] = tValues.map((t) => ({
    statistic: Math.abs(t),
    pValue: 2 * studentCdf(-Math.abs(t), freedom),
  }));
  return { sign, negative, positive, joint: chiSquaredTest((freedom * explained) / residual, 3) };
}

/** Pearson's test that z fills `bins` equally likely bins of its distribution evenly. */
export function pearsonFit(z: readonly number[], innovation: Innovation, bins: number): TestResult {
  const counts = new Array<number>(bins).fill(0);
  for (const value of z) counts[Math.min(bins - 1, Math.floor(bins * innovation.cdf(value)))]++;
  return chiSquaredTest((sumOfSquares(centred(counts)) * bins) / z.length, bins - 1);
}
