/** Rows are months, oldest first; columns are variables. */
export type VectorSeries = readonly (readonly number[])[];

/** A VAR(1): yₜ′ = c′ + yₜ₋₁′·Π + uₜ′, with cov(u) = Σ. */
export interface VectorAutoregression {
  /** Row 0 is c and row 1 + i multiplies the lag of variable i. A column is an equation. */
  readonly coefficients: number[][];
  readonly covariance: number[][];
}

/** The expected next observation. */
export function forecastVector(
  { coefficients }: Pick<VectorAutoregression, 'coefficients'>,
  latest: readonly number[],
): number[] {
  return coefficients[0].map((constant, j) =>
    latest.reduce((sum, lag, i) => sum + lag * coefficients[1 + i][j], constant),
  );
}
