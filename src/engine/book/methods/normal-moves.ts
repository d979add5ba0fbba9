import { covarianceRoot } from '../../numerics/covariance-root';
import { normalDraws, type Random } from '../../numerics/random';
import { addScaled } from '../../numerics/vectors';
import { dotProducts } from './day-weights';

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

/**
 * A matrix A with A·A′ = Σ, where Σᵢⱼ is the dot product of two factors' weighted moves. With more
 * factors than moves, the weighted moves are a smaller such A.
 */
export function rootOf(weightedMoves: readonly Float64Array[]): number[][] {
  return weightedMoves.length < weightedMoves[0].length
    ? covarianceRoot(dotProducts(weightedMoves))
    : weightedMoves.map((column) => Array.from(column));
}

/** Draws moves as `root` × standard normals, in antithetic pairs. It gives a column for each factor. */
export function drawMoves(root: number[][], draws: number, random: Random): Float64Array[] {
  const pairs = Math.ceil(draws / 2);
  const normals = root[0].map(() => normalDraws(random, pairs));
  return root.map((loadings) => {
    const column = new Float64Array(2 * pairs);
    addCombination(column, normals, loadings);
    for (let s = 0; s < pairs; s++) column[pairs + s] = -column[s];
    return column;
  });
}
