import { chiSquaredCdf, chiSquaredQuantile } from '../numerics/chi-squared';
import { type Random, seededRandom } from '../numerics/random';
import { selectLargest } from '../numerics/sample-tail';
import { LagRegression } from './least-squares';
import type { VectorAutoregression, VectorSeries } from './vector-autoregression';

const STARTS = 500;
const CONCENTRATION_STEPS = 10;
const REWEIGHTING_LEVEL = 0.99;

export interface TrimmedAutoregression extends VectorAutoregression {
  /** The residuals given no weight, counted from 0: residual t belongs to `series[t + 1]`. */
  readonly outliers: number[];
}

/** Corrects a covariance for the trimming of all but the central `share` of a normal sample. */
function consistencyFactor(share: number, variables: number): number {
  return share / chiSquaredCdf(chiSquaredQuantile(share, variables), variables + 2);
}

/**
 * A VAR(1) by reweighted multivariate least trimmed squares (Agulló, Croux and Van Aelst). The raw
 * fit is that of the h = ⌊(1 − trim)·n⌋ + 1 months whose residual covariance has the least
 * determinant; the result is least squares on the months within its 99% ellipsoid.
 *
 * Undefined when the fit is singular, as when a series is constant in h of the months.
 */
export function fitAutoregressionMlts(
  series: VectorSeries,
  trim: number,
  seed: string,
): TrimmedAutoregression | undefined {
  const regression = new LagRegression(series);
  const { observations, variables } = regression;
  const kept = Math.min(observations, Math.floor((1 - trim) * observations + 1e-9) + 1);
  const distances = rawDistances(regression, kept, seededRandom(seed));
  if (!distances) return undefined;

  const rawFactor = trim > 0 ? consistencyFactor(1 - trim, variables) : 1;
  const limit = rawFactor * chiSquaredQuantile(REWEIGHTING_LEVEL, variables);
  const outliers: number[] = [];
  regression.clear();
  distances.forEach((distance, t) => {
    if (distance <= limit) regression.include(t, true);
    else outliers.push(t);
  });
  if (!regression.solve()) return undefined;
  return { ...regression.model(consistencyFactor(REWEIGHTING_LEVEL, variables)), outliers };
}

/** Squared distances from the best subset of `kept` months that concentration steps reach. */
function rawDistances(
  regression: LagRegression,
  kept: number,
  random: Random,
): Float64Array | undefined {
  const { observations, regressors, variables } = regression;
  if (kept < regressors + variables) return undefined;
  const distances = new Float64Array(observations);
  const scratch = new Float64Array(observations);
  let best: Float64Array | undefined;
  let leastVolume = Infinity;

  const keepNearest = (): boolean => {
    scratch.set(distances);
    const limit = selectLargest(scratch, observations - kept + 1);
    let ties = kept;
    for (let t = 0; t < observations; t++) if (distances[t] < limit) ties--;
    let changed = false;
    for (let t = 0; t < observations; t++) {
      const near = distances[t] < limit || (distances[t] === limit && ties-- > 0);
      if (regression.include(t, near)) changed = true;
    }
    return changed;
  };

  for (let start = 0; start < STARTS; start++) {
    regression.clear();
    for (let size = 0; size < observations;) {
      if (!regression.include(random.below(observations), true)) continue;
      if (++size >= regressors + variables && regression.solve()) break;
      if (size >= kept) return undefined;
    }
    regression.squaredDistances(distances);
    for (let step = 0; step < CONCENTRATION_STEPS && keepNearest(); step++) {
      if (!regression.solve()) return undefined;
      regression.squaredDistances(distances);
    }
    const volume = regression.logResidualVolume();
    if (volume < leastVolume) [leastVolume, best] = [volume, distances.slice()];
  }
  return best;
}
