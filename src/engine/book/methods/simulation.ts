import { sampleTail, tailRank } from '../../numerics/sample-tail';
import { dot, scaledBy } from '../../numerics/vectors';
import type { FactorMoves } from '../valuation/factor-moves';
import type { BookForecast, BookMethodOptions, TailEstimator } from './book-method';

/** Revalues holdings under each of a set of one-day moves. */
export function simulationForecast(
  daily: FactorMoves,
  estimator: TailEstimator,
  { horizonScaling }: BookMethodOptions,
): BookForecast {
  const byHorizon = new Map([[1, daily]]);
  return {
    ...estimator,
    outcomes(revaluer, horizonDays) {
      const scale = Math.sqrt(horizonDays);
      if (horizonScaling === 'var') return scaledBy(revaluer.losses(daily), scale);
      const moves = byHorizon.get(horizonDays) ?? daily.scaled(scale);
      byHorizon.set(horizonDays, moves);
      return revaluer.losses(moves);
    },
  };
}

/** Gives each loss the weight of its rank; `byRank[0]` is for the largest. */
export function weightsByRank(losses: Float64Array, byRank: Float64Array): Float64Array {
  const order = Array.from(losses.keys()).sort((a, b) => losses[b] - losses[a]);
  const weights = new Float64Array(losses.length);
  order.forEach((outcome, rank) => (weights[outcome] = byRank[rank]));
  return weights;
}

/**
 * VaR is the k-th largest loss, k = ⌈n·p⌉. A part's component is VaR times the part's share of the
 * losses ranked within k ± smoothing·k. With no smoothing, that is its loss in the k-th outcome.
 */
export function empiricalTail(smoothing: number): TailEstimator {
  const tail: TailEstimator['tail'] = (losses, p) => sampleTail(losses.slice(), p);
  return {
    tail,
    attribution(losses, tailProbability) {
      const rank = tailRank(losses.length, tailProbability);
      const reach = Math.floor(smoothing * rank);
      const near = new Float64Array(losses.length).fill(1, rank - 1 - reach, rank + reach);
      const weights = weightsByRank(losses, near);
      const total = dot(weights, losses);
      return scaledBy(weights, total === 0 ? 0 : tail(losses, tailProbability).var / total);
    },
  };
}
