import { bootstrapRankWeights } from '../../numerics/bootstrap-tail';
import { seededRandom } from '../../numerics/random';
import { dot } from '../../numerics/vectors';
import type { MonthlyMethod } from './monthly-method';

const RESAMPLES = 1000;

/** Historical simulation, averaged over resamples of the window. */
export const bootstrap: MonthlyMethod = {
  name: 'bootstrap',
  forecast({ losses }, { tailProbability, seed }) {
    const ranked = losses.toSorted((a, b) => b - a);
    const weights = bootstrapRankWeights(
      ranked.length,
      tailProbability,
      RESAMPLES,
      seededRandom(seed),
    );
    return { var: dot(ranked, weights.var), es: dot(ranked, weights.es) };
  },
};
