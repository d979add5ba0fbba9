import { covarianceRoot } from '../../numerics/covariance-root';
import { normalDraws, type Random, seededRandom } from '../../numerics/random';
import { addScaled, FactorMoves } from '../valuation/factor-moves';
import { covarianceOf } from './day-weights';
import { empiricalTail, simulationForecast } from './simulation';
import type { VarMethod } from './var-method';

/** Normal moves with the given covariance, in antithetic pairs. */
function drawMoves(covariance: number[][], draws: number, random: Random): FactorMoves {
  const pairs = Math.ceil(draws / 2);
  const normals = covariance.map(() => normalDraws(random, pairs));
  const columns = covarianceRoot(covariance).map((loadings) => {
    const column = new Float64Array(2 * pairs);
    loadings.forEach((loading, k) => {
      if (loading !== 0) addScaled(column, normals[k], loading);
    });
    for (let s = 0; s < pairs; s++) column[pairs + s] = -column[s];
    return column;
  });
  return new FactorMoves(columns);
}

/** Lognormal prices and currencies and normal yields, with no drift, and full revaluation. */
export const monteCarlo: VarMethod = {
  name: 'monte_carlo',
  forecaster(_book, options) {
    const random = seededRandom(options.seed);
    const decay = options.monteCarloWeights === 'ewma' ? options.decay : 1;
    return (window) => {
      const moves = drawMoves(covarianceOf(window, decay), options.draws, random);
      return simulationForecast(moves, empiricalTail(0.75), options);
    };
  },
};
