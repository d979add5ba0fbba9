import type { TailRisk } from '../../numerics/sample-tail';
import type { Book } from '../book';
import type { Revaluer } from '../valuation/revaluer';

export interface BookMethodOptions {
  /** λ of the exponentially weighted covariance. */
  readonly decay: number;
  readonly draws: number;
  readonly monteCarloWeights: 'ewma' | 'equal';
  readonly resamples: number;
  /** Reach a longer horizon by scaling the factors' moves and revaluing, or by scaling one-day VaR. */
  readonly horizonScaling: 'moves' | 'var';
  readonly seed: string;
}

/** Reads VaR and ES from the outcomes of some holdings. */
export interface TailEstimator {
  tail(outcomes: Float64Array, tailProbability: number): TailRisk;
  /** Weights g with g·outcomes = VaR. A part's component VaR is g times the part's outcomes. */
  attribution(outcomes: Float64Array, tailProbability: number): Float64Array;
}

/** A method's forecast of the coming days' losses, as of one day. */
export interface BookForecast extends TailEstimator {
  /**
   * A vector that is additive over holdings: simulated losses or, for a parametric method, a vector
   * whose Euclidean norm is the standard deviation of the loss. The daily model's holds both.
   */
  outcomes(revaluer: Revaluer, horizonDays: number): Float64Array;
}

export interface BookMethod {
  readonly name: string;
  /** Gives the forecast from a window of moves, one column for each of the book's factors. */
  forecaster(
    book: Book,
    options: BookMethodOptions,
  ): (window: readonly Float64Array[]) => BookForecast;
}

/** The window that ends just before move number `end`; by default the latest. */
export function windowOf(
  book: Book,
  end = book.history.days.length,
  length = book.windowDays,
): Float64Array[] {
  return book.history.moves.map((column) => column.subarray(end - length, end));
}
