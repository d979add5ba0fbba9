import type { Innovation } from '../distributions/distribution';
import { standardDeviation } from '../numerics/moments';
import type { Filter } from './filter';
import { largestArmaRoot } from './mean-equation';
import { Slot } from './slots';

/** Why a fit is not admissible. */
export type Fault =
  | 'not_converged'
  | 'too_many_parameters'
  | 'negative_variance'
  | 'not_stationary'
  | 'unit_root'
  | 'one_sided'
  | 'not_invertible'
  | 'implausible_forecast';

/**
 * On a short sample the likelihood often peaks where an MA root touches the unit circle and cancels
 * the AR root. An inverse root this large marks such a spurious peak.
 */
const ROOT_LIMIT = 0.98;

/** The length of the recent window in `isPlausible`. */
const RECENT_MONTHS = 12;

/** The first fault of the coefficients on the filter's tape, if they have one. */
export function admissibilityFault(filter: Filter, innovation: Innovation): Fault | undefined {
  const { variance, tape } = filter;
  const c = tape.coefficients;
  if (!variance.staysPositive(c)) return 'negative_variance';
  const persistence = variance.persistence(c, innovation);
  if (!(variance.integrated ? persistence < 1 + 1e-6 : persistence < 1)) return 'not_stationary';
  // An ARFIMA order d from ½ to 1 is not stationary, but still gives a usable one-month forecast.
  if (c[Slot.arfima] <= -0.5 || c[Slot.arfima] > 1) return 'not_stationary';
  if (largestArmaRoot(c) >= ROOT_LIMIT) return 'unit_root';
  if (!isInvertible(filter)) return 'not_invertible';
  return isPlausible(filter, innovation) ? undefined : 'implausible_forecast';
}

/** Invertibility: a 0.1% change in the start-up variance must not have grown by the forecast. */
function isInvertible(filter: Filter): boolean {
  const { tape, count } = filter;
  const level = (): number => tape.sigmas[count] ** tape.coefficients[Slot.power];
  filter.run(1.001);
  const disturbed = level();
  filter.run();
  return Math.abs(disturbed - level()) <= 0.00101 * Math.max(level(), tape.startMoment);
}

/**
 * Whether next month's 99% VaR is plausible both long and short. It must be at least half the
 * smaller of the full-sample and recent standard deviations, at least a twentieth of the former,
 * and at most three times the largest move in the sample.
 */
function isPlausible({ returns, tape, count }: Filter, innovation: Innovation): boolean {
  const sample = returns.subarray(0, count);
  const least =
    Math.min(standardDeviation(sample), standardDeviation(sample.subarray(-RECENT_MONTHS))) / 2;
  const most = 3 * sample.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  const mean = returns[count] - tape.shocks[count];
  const below = (move: number): number => innovation.cdf((move - mean) / tape.sigmas[count]);
  const floor = Math.max(least, standardDeviation(sample) / 20);
  return below(-floor) > 0.01 && below(floor) < 0.99 && below(-most) < 0.01 && below(most) > 0.99;
}
