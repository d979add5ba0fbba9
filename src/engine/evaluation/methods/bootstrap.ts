import { bootstrapRankWeights } from '../../numerics/bootstrap-tail';
import { seededRandom } from '../../numerics/random';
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
    const weigh = (by: Float64Array): number =>
      ranked.reduce((sum, loss, rank) => sum + loss * by[rank], 0);
    return { var: weigh(weights.var), es: weigh(weights.es) };
  },
};
