import { type Coordinate, coordinates, type Parameter } from '../slots';
import type { Order } from './variance-model';

// Stationarity needs several non-negative terms to add up to less than 1. Stick-breaking turns that
// into bounds: each coordinate, from 0 to 1, is its term's share of what the earlier terms left.

export const MOST_PERSISTENCE = 0.999;

export function shareCoordinates(terms: readonly Parameter[]): Coordinate[] {
  return coordinates(terms, 0, 1, 6);
}

/** Writes `count` terms from their shares, and gives what is left of `whole`. */
export function takeShares(
  x: Float64Array,
  offset: number,
  count: number,
  whole: number,
  terms: Float64Array,
  slot: number,
): number {
  for (let j = 0; j < count; j++) {
    terms[slot + j] = whole * x[offset + j];
    whole -= terms[slot + j];
  }
  return whole;
}

/** The shares that give these terms. */
export function sharesOf(terms: readonly number[], whole = MOST_PERSISTENCE): number[] {
  return terms.map((term) => {
    const share = term / whole;
    whole -= term;
    return share;
  });
}

interface Regime {
  readonly omega: number;
  readonly alphas: number[];
  readonly betas: number[];
}

/**
 * Starting values near the usual local maxima of a short sample: ordinary clustering, shocks that
 * fade at once, and a variance that drifts. Each has a long-run variance of 1.
 */
export function startingValues([alphas, betas]: Order): Regime[] {
  const spread = (total: number, lags: number, first: number): number[] =>
    lags === 2 ? [first * total, (1 - first) * total] : Array<number>(lags).fill(total);
  const kinds = [
    [0.1, 0.8, 0.7],
    [0.3, 0.15, 0.7],
    [0.01, 0.98, 0.7],
    ...(alphas === 2 || betas === 2 ? [[0.2, 0.7, 0.1]] : []),
  ];
  return kinds
    .slice(0, betas > 0 ? kinds.length : alphas > 0 ? 2 : 1)
    .map(([alpha, beta, first]) => ({
      omega: 1 - (alphas > 0 ? alpha : 0) - (betas > 0 ? beta : 0),
      alphas: spread(alpha, alphas, first),
      betas: spread(beta, betas, first),
    }));
}
