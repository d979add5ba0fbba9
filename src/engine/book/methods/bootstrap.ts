import { bootstrapRankWeights, type RankWeights } from '../../numerics/bootstrap-tail';
import { seededRandom } from '../../numerics/random';
import { dot } from '../../numerics/vectors';
import { FactorMoves } from '../valuation/factor-moves';
import type { BookMethod, TailEstimator } from './book-method';
import { simulationForecast, weightsByRank } from './simulation';

/** Historical VaR and ES, averaged over resamples of the window drawn with replacement. */
export const bootstrap: BookMethod = {
  name: 'bootstrap',
  forecaster(_book, options) {
    const known = new Map<string, RankWeights>();
    const weightsFor = (days: number, tailProbability: number): RankWeights => {
      const key = `${days}/${tailProbability}`;
      const weights =
        known.get(key) ??
        bootstrapRankWeights(days, tailProbability, options.resamples, seededRandom(options.seed));
      known.set(key, weights);
      return weights;
    };
    const estimator: TailEstimator = {
      tail(losses, tailProbability) {
        const weights = weightsFor(losses.length, tailProbability);
        const descending = losses.toSorted().reverse();
        return { var: dot(weights.var, descending), es: dot(weights.es, descending) };
      },
      attribution: (losses, tailProbability) =>
        weightsByRank(losses, weightsFor(losses.length, tailProbability).var),
    };
    return (window) => simulationForecast(new FactorMoves(window), estimator, options);
  },
};
