/** A loss quantile and the mean loss beyond it. */
export interface TailRisk {
  readonly var: number;
  readonly es: number;
}

/**
 * Reorders the first `length` values so that the `rank` largest come first, and returns the
 * smallest of those. Hoare's selection: linear time on average.
 */
export function selectLargest(values: Float64Array, rank: number, length = values.length): number {
  const target = rank - 1;
  let left = 0;
  let right = length - 1;
  while (left < right) {
    const pivot = values[target];
    let i = left;
    let j = right;
    while (i <= j) {
      while (values[i] > pivot) i++;
      while (values[j] < pivot) j--;
      if (i > j) break;
      const moved = values[i];
      values[i++] = values[j];
      values[j--] = moved;
    }
    if (j < target) left = i;
    if (target < i) right = j;
  }
  return values[target];
}

/** ⌈n·p⌉, the rank from the top of a sample's VaR. Rounding in p = 1 − 0.99 does not move it. */
export function tailRank(sampleSize: number, tailProbability: number): number {
  return Math.max(1, Math.ceil(sampleSize * tailProbability - 1e-7));
}

/**
 * VaR as the ⌈n·p⌉-th largest loss, and ES as the mean of the worst n·p, the last of them in part.
 * Reorders `losses`, which may hold just the largest losses of a sample of `sampleSize`.
 */
export function sampleTail(
  losses: Float64Array,
  tailProbability: number,
  sampleSize = losses.length,
): TailRisk {
  const rank = tailRank(sampleSize, tailProbability);
  if (rank > losses.length) throw new RangeError(`The tail needs ${rank} losses`);
  const quantile = selectLargest(losses, rank);
  let excess = 0;
  for (let i = 0; i < rank; i++) excess += losses[i] - quantile;
  return { var: quantile, es: quantile + excess / (sampleSize * tailProbability) };
}
