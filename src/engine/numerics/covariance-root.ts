/** A variable counts as redundant when the others leave less than this share of its variance. */
const REDUNDANT = 1e-12;

/**
 * A square matrix A with A·A′ = Σ, so that A·z has covariance Σ for standard normal z. Σ may be
 * singular; A then ends in columns of zeros. It is Cholesky's factor with pivoting on the share of
 * variance left, so the units of a variable do not matter, and it need not be triangular.
 */
export function covarianceRoot(covariance: readonly (readonly number[])[]): number[][] {
  const size = covariance.length;
  const root = covariance.map(() => new Array<number>(size).fill(0));
  const left = covariance.map((row, i) => row[i]);
  const waiting = new Set(left.flatMap((variance, i) => (variance > 0 ? [i] : [])));
  for (let column = 0; column < size; column++) {
    let pivot = -1;
    let largestShare = REDUNDANT;
    for (const i of waiting) {
      const share = left[i] / covariance[i][i];
      if (share > largestShare) [pivot, largestShare] = [i, share];
    }
    if (pivot < 0) break;
    waiting.delete(pivot);
    root[pivot][column] = Math.sqrt(left[pivot]);
    for (const i of waiting) {
      let rest = covariance[i][pivot];
      for (let k = 0; k < column; k++) rest -= root[i][k] * root[pivot][k];
      root[i][column] = rest / root[pivot][column];
      left[i] -= root[i][column] ** 2;
    }
  }
  return root;
}
