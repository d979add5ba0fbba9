/** The largest modulus among the inverse roots of 1 − c₁L − c₂L². Below 1 is stationary. */
export function largestInverseRoot(first: number, second: number): number {
  const discriminant = first * first + 4 * second;
  return discriminant < 0 ? Math.sqrt(-second) : (Math.abs(first) + Math.sqrt(discriminant)) / 2;
}

/**
 * Writes the coefficients that have the given partial autocorrelations, times `sign`. The square
 * (−1, 1)² maps onto all the stationary polynomials.
 */
export function fromPartialCorrelations(
  x: Float64Array,
  offset: number,
  lags: number,
  sign: number,
  coefficients: Float64Array,
  slot: number,
): void {
  const second = lags > 1 ? x[offset + 1] : 0;
  coefficients[slot] = lags > 0 ? sign * x[offset] * (1 - second) : 0;
  coefficients[slot + 1] = sign * second;
}

/** Writes the weights π of (1 − L)^d, and their derivatives with respect to d. */
export function fractionalWeights(d: number, weights: Float64Array, slopes: Float64Array): void {
  weights[0] = 1;
  slopes[0] = 0;
  for (let k = 1; k < weights.length; k++) {
    const ratio = (k - 1 - d) / k;
    weights[k] = weights[k - 1] * ratio;
    slopes[k] = slopes[k - 1] * ratio - weights[k - 1] / k;
  }
}
