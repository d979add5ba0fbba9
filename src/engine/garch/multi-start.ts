import { BoxMinimiser, type BoxMinimum } from '../numerics/box-minimiser';
import { type Fault, admissibilityFault } from './admissibility';
import type { Likelihood } from './likelihood';
import { largestArmaRoot } from './mean-equation';

interface LocalOptimum extends BoxMinimum {
  readonly fault: Fault | undefined;
}

/** A search stops when it gains less log-likelihood than this: while exploring, and when polishing. */
const SEARCH_TOLERANCE = 1e-4;
const FINAL_TOLERANCE = 1e-8;
/** A search is abandoned past this inverse ARMA root, since it would end on a unit root. */
const ABANDON_AT_ROOT = 0.995;

/**
 * The highest admissible peak of the likelihood or, when none is admissible, the highest of all.
 * It searches from each of the variance's starts, then along the ARMA ridge, and then from the
 * variance's starts again if that found a better mean.
 * A search that ends on an inadmissible point is discarded, never clamped.
 */
export function maximiseLikelihood(likelihood: Likelihood): LocalOptimum {
  const minimiser = new BoxMinimiser(likelihood);
  const { filter, curvature, varianceOffset } = likelihood;
  const peaks: LocalOptimum[] = [];

  const judged = (minimum: BoxMinimum): LocalOptimum => {
    if (likelihood.value(minimum.x) === Infinity) return { ...minimum, fault: 'not_converged' };
    const fault = likelihood.isOneSided(minimum.x)
      ? 'one_sided'
      : admissibilityFault(filter, likelihood.innovation);
    return { ...minimum, fault: fault ?? (minimum.converged ? undefined : 'not_converged') };
  };
  /** Whether x is close to a peak already found, and no better, so that its search can stop. */
  const isKnown = (x: Float64Array, value: number): boolean => {
    for (const peak of peaks) {
      let distance = 0;
      for (let i = 0; i < x.length; i++) distance += curvature[i] * (x[i] - peak.x[i]) ** 2;
      if (peak.converged && value >= peak.value && distance < 0.3) return true;
    }
    return false;
  };
  const explore = (start: ArrayLike<number>): void => {
    let known = false;
    const minimum = minimiser.minimise(start, SEARCH_TOLERANCE, (x, value) => {
      known = isKnown(x, value);
      return known || largestArmaRoot(filter.tape.coefficients) > ABANDON_AT_ROOT;
    });
    if (!known) peaks.push(judged(minimum));
    peaks.sort(byMerit);
  };

  const starts = likelihood.starts();
  starts.forEach(explore);
  const [first] = peaks;
  filter.mean.ridge().forEach((lags, i) => {
    // Most starts reuse the best variance parameters so far; some use the defaults, in case those
    // are only a local optimum.
    const from = i % 4 < 2 ? first.x : starts[0];
    explore([starts[0][0], ...lags, ...from.slice(1 + lags.length)]);
  });
  if (peaks[0] !== first) {
    const mean = peaks[0].x.subarray(0, varianceOffset);
    for (const start of starts) explore([...mean, ...start.slice(varianceOffset)]);
  }

  likelihood.coordinates.forEach(({ hops = [] }, i) => {
    const [{ x }] = peaks;
    for (const hop of hops)
      peaks.push(judged(minimiser.minimise(x.with(i, x[i] + hop), SEARCH_TOLERANCE)));
    peaks.sort(byMerit);
  });

  const polished: LocalOptimum[] = [];
  for (const peak of peaks) {
    const [leader] = polished;
    if (leader && !leader.fault && (peak.fault || peak.value > leader.value + 0.02)) break;
    polished.push(judged(minimiser.minimise(peak.x, FINAL_TOLERANCE)));
    polished.sort(byMerit);
  }
  return polished[0];
}

function byMerit(a: LocalOptimum, b: LocalOptimum): number {
  const rank = (peak: LocalOptimum): number =>
    peak.fault === undefined ? 0 : peak.converged ? 1 : 2;
  return rank(a) - rank(b) || a.value - b.value || 0;
}
