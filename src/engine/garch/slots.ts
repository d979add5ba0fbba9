/**
 * Every model keeps its coefficients in one array of this layout, and its gradient in another.
 * A lagged term has two places. What a model lacks stays zero.
 */
export const Slot = {
  mu: 0,
  ar: 1,
  ma: 3,
  arfima: 5,
  archm: 6,
  omega: 7,
  alpha: 8,
  beta: 10,
  /** γ, or the family's η₁. */
  gamma: 12,
  /** The family's η₂. */
  shift: 14,
  /** The power of σ that the recursion describes: δ, λ or 2. */
  power: 16,
  /** eGARCH's E|z|. */
  meanAbsolute: 17,
  rho: 18,
  phi: 19,
  /** fiGARCH's d. */
  memory: 20,
} as const;

export const SLOTS = 21;

/** A parameter as users know it, and its place among the coefficients. */
export interface Parameter {
  readonly name: string;
  readonly slot: number;
}

/** `alpha1`, `alpha2` and the like. */
export function lagged(stem: string, firstSlot: number, lags: number): Parameter[] {
  return Array.from({ length: lags }, (_, j) => ({ name: `${stem}${j + 1}`, slot: firstSlot + j }));
}

/**
 * One axis of the box that estimation searches. Axes are chosen so that the admissible models fill
 * the box; `name` is the parameter that is reported as on a bound when the search ends on a face.
 */
export interface Coordinate {
  readonly name: string;
  readonly lower: number;
  readonly upper: number;
  /** The rough information in one observation of unit variance. */
  readonly curvature: number;
  /** Where the likelihood has many small peaks along this axis: how far to hop from the best one. */
  readonly hops?: readonly number[];
}

export function coordinates(
  parameters: readonly Parameter[],
  lower: number,
  upper: number,
  curvature: number,
): Coordinate[] {
  return parameters.map(({ name }) => ({ name, lower, upper, curvature }));
}
