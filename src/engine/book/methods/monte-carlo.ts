import { covarianceRoot } from '../../numerics/covariance-root';
import { normalDraws, type Random, seededRandom } from '../../numerics/random';
import { addScaled } from '../../numerics/vectors';
import { FactorMoves } from '../valuation/factor-moves';
import type { BookMethod } from './book-method';
import { rootWeights, weighted, weightedCovariance } from './day-weights';
import { empiricalTail, simulationForecast } from './simulation';

/** sum += Σ loading·vector. Most of a backtest is spent here; four terms a pass halve the time. */
function addCombination(sum: Float64Array, vectors: Float64Array[], loadings: number[]): void {
  const used = loadings.findLastIndex((loading) => loading !== 0) + 1;
  let k = 0;
  for (; k + 4 <= used; k += 4) {
    const [a, b, c, d] = loadings.slice(k, k + 4);
    const [w, x, y, z] = vectors.slice(k, k + 4);
    for (let s = 0; s < w.length; s++) sum[s] += a * w[s] + b * x[s] + c * y[s] + d * z[s];
  }
  for (; k < used; k++) addScaled(sum, vectors[k], loadings[k]);
}

/** A matrix A with A·A′ = Σ. With more factors than days, the weighted moves are a smaller such A. */
function rootOf(window: readonly Float64Array[], decay: number): number[][] {
  const days = window[0].length;
  if (window.length < days) return covarianceRoot(weightedCovariance(window, decay));
  const roots = rootWeights(days, decay);
  return window.map((column) => Array.from(weighted(column, roots)));
}

/** Draws moves as `root` × standard normals, in antithetic pairs. */
function drawMoves(root: number[][], draws: number, random: Random): FactorMoves {
  const pairs = Math.ceil(draws / 2);
  const normals = root[0].map(() => normalDraws(random, pairs));
  const columns = root.map((loadings) => {
    const column = new Float64Array(2 * pairs);
    addCombination(column, normals, loadings);
    for (let s = 0; s < pairs; s++) column[pairs + s] = -column[s];
    return column;
  });
  return new FactorMoves(columns);
}

/** Lognormal prices and currencies and normal yields, with no drift, and full revaluation. */
export const monteCarlo: BookMethod = {
  name: 'monte_carlo',
  forecaster(_book, options) {
    const random = seededRandom(options.seed);
    const decay = options.monteCarloWeights === 'ewma' ? options.decay : 1;
    return (window) => {
      const moves = drawMoves(rootOf(window, decay), options.draws, random);
      return simulationForecast(moves, empiricalTail(0.75), options);
    };
  },
};
