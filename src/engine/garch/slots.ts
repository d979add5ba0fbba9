/**
 * Indexes into the array of coefficients, and of their gradient, that every model uses. A lagged
 * term takes two slots, for lags 1 and 2. A coefficient that a model lacks stays zero.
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
  /** γ, or η₁ of Hentschel's family (`power-family.ts`). */
  gamma: 12,
  /** η₂ of Hentschel's family. */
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
 * One coordinate of the likelihood search. Coordinates are chosen so that the constraints on a
 * model become simple bounds: "the box". `name` is the parameter reported if the search ends on a
 * bound.
 */
export interface Coordinate {
  readonly name: string;
  readonly lower: number;
  readonly upper: number;
  /** The approximate Fisher information of one observation of unit variance. */
  readonly curvature: number;
  /** Offsets from the best point at which to search again, where there are many local maxima. */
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
