import { dot } from '../../numerics/vectors';

/** The days of history after which the weights left out add up to `tolerance`: ln(tolerance)/ln λ. */
export function ewmaDaysNeeded(decay: number, tolerance: number): number {
  return Math.round(Math.log(tolerance) / Math.log(decay));
}

/**
 * The square roots of the days' weights, oldest first. The weights fall by `decay` a day and add up
 * to 1; a decay of 1 makes them equal.
 */
export function rootWeights(days: number, decay: number): Float64Array {
  const total = decay === 1 ? days : (1 - decay ** days) / (1 - decay);
  return Float64Array.from({ length: days }, (_, t) => Math.sqrt(decay ** (days - 1 - t) / total));
}

export function weighted(column: Float64Array, roots: Float64Array): Float64Array {
  const result = new Float64Array(column.length);
  for (let t = 0; t < column.length; t++) result[t] = column[t] * roots[t];
  return result;
}

/** Σ wₜ·xₜxₜ′. Daily means are taken as zero: they are far smaller than their own sampling error. */
export function weightedCovariance(window: readonly Float64Array[], decay: number): number[][] {
  const roots = rootWeights(window[0].length, decay);
  return dotProducts(window.map((column) => weighted(column, roots)));
}

/** The matrix of the dot products of every pair of columns. */
export function dotProducts(columns: readonly Float64Array[]): number[][] {
  const covariance = columns.map(() => new Array<number>(columns.length).fill(0));
  columns.forEach((left, i) => {
    for (let j = 0; j <= i; j++) covariance[i][j] = covariance[j][i] = dot(left, columns[j]);
  });
  return covariance;
}
