import { dot } from './vectors';

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function sumOf<Item>(items: readonly Item[], amountOf: (item: Item) => number): number {
  return items.reduce((total, item) => total + amountOf(item), 0);
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** Each value less the mean. */
export function centred(values: ArrayLike<number>): number[] {
  const centre = mean(values);
  const deviations: number[] = [];
  for (let i = 0; i < values.length; i++) deviations.push(values[i] - centre);
  return deviations;
}

export function sumOfSquares(values: readonly number[]): number {
  return sumOf(values, (value) => value * value);
}

/**
 * The sample covariance, with divisor n − 1. Do not swap in jstat's: it sums in the other order,
 * and the correlation search magnifies that last-digit difference to 1e-7 in its parameters.
 */
export function covariance(x: ArrayLike<number>, y: ArrayLike<number>): number {
  return dot(centred(x), centred(y)) / (x.length - 1);
}

/** The covariance of each pair of series, with divisor n − 1. */
export function covarianceMatrix(series: readonly ArrayLike<number>[]): number[][] {
  const deviations = series.map(centred);
  return deviations.map((x) => deviations.map((y) => dot(x, y) / (x.length - 1)));
}

/** With divisor n, not n − 1. */
export function standardDeviation(values: ArrayLike<number>): number {
  return Math.sqrt(sumOfSquares(centred(values)) / values.length);
}

/** The standard deviation about zero. A daily mean is far smaller than its sampling error. */
export function rootMeanSquare(values: Float64Array): number {
  return Math.sqrt(dot(values, values) / values.length);
}
