/** The Derivatives Policy Group's moves of 1995. */
interface PolicyGroupMoves {
  readonly parallelBp: number;
  readonly twistBp: number;
  readonly equityPercent: number;
  readonly majorCurrencyPercent: number;
  readonly otherCurrencyPercent: number;
  readonly majorCurrencies: readonly string[];
  /** Relative to the present volatility. */
  readonly volatilityPercent: number;
  readonly swapSpreadBp: number;
}

export const POLICY_GROUP: PolicyGroupMoves = {
  parallelBp: 100,
  twistBp: 25,
  equityPercent: 10,
  majorCurrencyPercent: 6,
  otherCurrencyPercent: 20,
  majorCurrencies: ['USD', 'EUR', 'JPY', 'GBP', 'CHF', 'CAD', 'AUD'],
  volatilityPercent: 20,
  swapSpreadBp: 20,
};

/**
 * The share of a twist by which the yield at a maturity moves: −½ up to 2 years, rising linearly to
 * +½ from 10 years. So the spread of 10 years over 2 widens by the whole twist.
 */
export function twistShare(years: number): number {
  return (Math.min(10, Math.max(2, years)) - 6) / 8;
}
