import { minimiseScalar } from '../numerics/minimise-scalar';
import { Refusal } from '../refusal';

/** R(T) = β₁ + β₂·(1 − e^(−λT))/(λT) + β₃·((1 − e^(−λT))/(λT) − e^(−λT)), with T in years. */
export interface NelsonSiegelCurve {
  readonly beta1: number;
  readonly beta2: number;
  readonly beta3: number;
  readonly lambda: number;
}

/** The β₃ loading peaks at 1.7933/λ years. These bounds keep that hump between 1 and 10 years. */
const LEAST_LAMBDA = 0.17933;
const GREATEST_LAMBDA = 1.7933;

export function boundedLambda(logLambda: number): number {
  return Math.min(GREATEST_LAMBDA, Math.max(LEAST_LAMBDA, Math.exp(logLambda)));
}

export const LEAST_TENORS = 3;

const GRID_STEPS = 48;

/** What multiplies β₂ and β₃ at a maturity. */
export function loadings(lambda: number, years: number): [slope: number, curvature: number] {
  const x = lambda * years;
  if (x === 0) return [1, 0];
  const decayed = -Math.expm1(-x);
  return [decayed / x, decayed / x - (1 - decayed)];
}

export function nelsonSiegelYield(curve: NelsonSiegelCurve, years: number): number {
  const [slope, curvature] = loadings(curve.lambda, years);
  return curve.beta1 + curve.beta2 * slope + curve.beta3 * curvature;
}

interface Fit {
  readonly curve: NelsonSiegelCurve;
  readonly squaredError: number;
}

/** Least squares for the betas at one λ, by Gram–Schmidt: the loadings are nearly collinear. */
function regressionAt(
  lambda: number,
  tenorsYears: readonly number[],
): (yields: readonly number[]) => Fit {
  const count = tenorsYears.length;
  const slope = new Float64Array(count);
  const bend = new Float64Array(count);
  let [slopeMean, bendMean, slopeSquares, overlap, bendSquares] = [0, 0, 0, 0, 0];
  for (let j = 0; j < count; j++) {
    [slope[j], bend[j]] = loadings(lambda, tenorsYears[j]);
    slopeMean += slope[j] / count;
    bendMean += bend[j] / count;
  }
  for (let j = 0; j < count; j++) {
    slope[j] -= slopeMean;
    bend[j] -= bendMean;
    slopeSquares += slope[j] ** 2;
    overlap += slope[j] * bend[j];
  }
  overlap /= slopeSquares;
  for (let j = 0; j < count; j++) {
    bend[j] -= overlap * slope[j];
    bendSquares += bend[j] ** 2;
  }
  return (yields) => {
    let [mean, onSlope, onBend, squaredError] = [0, 0, 0, 0];
    for (let j = 0; j < count; j++) mean += yields[j] / count;
    for (let j = 0; j < count; j++) onSlope += slope[j] * (yields[j] - mean);
    onSlope /= slopeSquares;
    for (let j = 0; j < count; j++) onBend += bend[j] * (yields[j] - mean - onSlope * slope[j]);
    // With long tenors only and a large λ, the two loadings are the same curve.
    const beta3 = bendSquares > 1e-12 * slopeSquares ? onBend / bendSquares : 0;
    for (let j = 0; j < count; j++) {
      squaredError += (yields[j] - mean - onSlope * slope[j] - beta3 * bend[j]) ** 2;
    }
    const beta2 = onSlope - beta3 * overlap;
    const beta1 = mean - beta2 * slopeMean - beta3 * bendMean;
    return { curve: { beta1, beta2, beta3, lambda }, squaredError };
  };
}

/**
 * Prepares the least-squares fit of curves that are quoted at these tenors. Curves given together
 * share one λ. The error has several minima in λ, so each minimum of a grid is refined.
 */
export function nelsonSiegelFitter(
  tenorsYears: readonly number[],
): (curves: readonly (readonly number[])[]) => NelsonSiegelCurve[] {
  if (new Set(tenorsYears).size < LEAST_TENORS) {
    throw new Refusal(`A Nelson–Siegel curve needs at least ${LEAST_TENORS} different tenors.`);
  }
  const lambdas = Array.from({ length: GRID_STEPS + 1 }, (_, i) =>
    i === GRID_STEPS
      ? GREATEST_LAMBDA
      : LEAST_LAMBDA * (GREATEST_LAMBDA / LEAST_LAMBDA) ** (i / GRID_STEPS),
  );
  const grid = lambdas.map((lambda) => regressionAt(lambda, tenorsYears));

  return (curves) => {
    const errorOf = (fit: (yields: readonly number[]) => Fit): number =>
      curves.reduce((sum, yields) => sum + fit(yields).squaredError, 0);
    const errors = grid.map(errorOf);
    // Any λ fits a flat curve, or three tenors. Keep the middle λ unless another is clearly better.
    const rounding = 1e-24 * curves.flat().reduce((sum, rate) => sum + rate * rate, 0);
    let best = { x: lambdas[GRID_STEPS / 2], value: errors[GRID_STEPS / 2] };
    errors.forEach((value, i) => {
      const [low, high] = [Math.max(0, i - 1), Math.min(GRID_STEPS, i + 1)];
      if (value > errors[low] || value > errors[high] || best.value <= rounding) return;
      const errorAt = (lambda: number): number => errorOf(regressionAt(lambda, tenorsYears));
      const refined = minimiseScalar(errorAt, lambdas[low], lambdas[high], 1e-7);
      for (const candidate of [{ x: lambdas[i], value }, refined]) {
        if (candidate.value < best.value - rounding) best = candidate;
      }
    });
    const fit = regressionAt(best.x, tenorsYears);
    return curves.map((yields) => fit(yields).curve);
  };
}

/** The curve with the least squared error, among those whose hump lies between 1 and 10 years. */
export function fitNelsonSiegel(
  tenorsYears: readonly number[],
  yields: readonly number[],
): NelsonSiegelCurve {
  return nelsonSiegelFitter(tenorsYears)([yields])[0];
}

/** The best betas at a given λ. */
export function fitNelsonSiegelAt(
  lambda: number,
  tenorsYears: readonly number[],
  yields: readonly number[],
): NelsonSiegelCurve {
  return regressionAt(lambda, tenorsYears)(yields).curve;
}
