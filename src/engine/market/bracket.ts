/** A point on a curve is `weight`·lower + (1 − `weight`)·upper. */
export interface Bracket {
  readonly lower: number;
  readonly upper: number;
  readonly weight: number;
}

/** The ascending tenors on either side of `years`, by index. Outside them the curve is flat. */
export function bracket(tenors: readonly number[], years: number): Bracket {
  const upper = tenors.findIndex((tenor) => tenor >= years);
  if (upper < 0) return { lower: tenors.length - 1, upper: tenors.length - 1, weight: 1 };
  if (upper === 0 || tenors[upper] === years) return { lower: upper, upper, weight: 1 };
  const weight = (tenors[upper] - years) / (tenors[upper] - tenors[upper - 1]);
  return { lower: upper - 1, upper, weight };
}
