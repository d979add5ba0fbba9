import { seededRandom } from '../../numerics/random';
import { FactorMoves } from '../valuation/factor-moves';
import type { BookMethod } from './book-method';
import { rootWeights, weighted } from './day-weights';
import { drawMoves, rootOf } from './normal-moves';
import { empiricalTail, simulationForecast } from './simulation';

/** Lognormal prices and currencies and normal yields, with no drift, and full revaluation. */
export const monteCarlo: BookMethod = {
  name: 'monte_carlo',
  forecaster(_book, options) {
    const random = seededRandom(options.seed);
    const decay = options.monteCarloWeights === 'ewma' ? options.decay : 1;
    return (window) => {
      const roots = rootWeights(window[0].length, decay);
      const root = rootOf(window.map((column) => weighted(column, roots)));
      const moves = new FactorMoves(drawMoves(root, options.draws, random));
      return simulationForecast(moves, empiricalTail(0.75), options);
    };
  },
};
