import { normalDensity, normalQuantile } from '../../numerics/normal';
import { addScaled, dot, scaledBy } from '../../numerics/vectors';
import type { BookForecast, BookMethod, TailEstimator } from './book-method';
import { rootWeights, weighted } from './day-weights';

const quantiles = (tailProbability: number): { z: number; beyond: number } => {
  const z = -normalQuantile(tailProbability);
  return { z, beyond: normalDensity(z) / tailProbability };
};

/** VaR = z·σ and ES = σ·φ(z)/p, where σ is the Euclidean norm of the outcomes. */
export const normalTail: TailEstimator = {
  tail(outcomes, tailProbability) {
    const { z, beyond } = quantiles(tailProbability);
    const deviation = Math.sqrt(dot(outcomes, outcomes));
    return { var: z * deviation, es: beyond * deviation };
  },
  attribution(outcomes, tailProbability) {
    const deviation = Math.sqrt(dot(outcomes, outcomes));
    return scaledBy(outcomes, deviation > 0 ? quantiles(tailProbability).z / deviation : 0);
  },
};

/** δ′Σδ is the weighted sum of squares of the days' δ′x, so Σ is never formed and may be singular. */
function deltaNormalForecast(window: readonly Float64Array[], roots: Float64Array): BookForecast {
  return {
    ...normalTail,
    outcomes(revaluer, horizonDays) {
      const losses = new Float64Array(roots.length);
      for (const [factor, delta] of revaluer.deltas) {
        addScaled(losses, window[factor], -delta * Math.sqrt(horizonDays));
      }
      return weighted(losses, roots);
    },
  };
}

export const deltaNormal: BookMethod = {
  name: 'delta_normal',
  forecaster: () => (window) => deltaNormalForecast(window, rootWeights(window[0].length, 1)),
};

export const ewma: BookMethod = {
  name: 'ewma',
  forecaster:
    (_book, { decay }) =>
    (window) =>
      deltaNormalForecast(window, rootWeights(window[0].length, decay)),
};
