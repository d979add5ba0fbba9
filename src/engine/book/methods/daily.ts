import {
  DAILY_DECAYS,
  DAILY_DEGREES_OF_FREEDOM,
  DAILY_HORIZONS,
  type DailyHorizon,
  factorTilt,
  TREND_DECAY,
  WEEK_DAYS,
  weekTo,
} from '../../daily/daily-model';
import { MOST_TILT } from '../../daily/daily-risk';
import type { FactorKind } from '../../market/daily-market';
import { chiSquaredQuantile } from '../../numerics/chi-squared';
import { mean } from '../../numerics/moments';
import { seededRandom } from '../../numerics/random';
import { addScaled, dot } from '../../numerics/vectors';
import { FactorMoves } from '../valuation/factor-moves';
import type { BookMethod } from './book-method';
import { correctedTail, packOutcomes } from './corrected-tail';
import { rootWeights } from './day-weights';
import { drawMoves, rootOf } from './normal-moves';

/** One factor's part of the daily model's forecast. */
interface FactorForecast {
  /** The dot product of two factors' weighted moves is their covariance. */
  readonly weightedMoves: Float64Array;
  readonly volatility: number;
  readonly tilt: number;
}

interface Simulation {
  readonly forecasts: readonly FactorForecast[];
  readonly moves: FactorMoves;
}

/** The daily model of one factor, on a window of this many days. */
function factorForecaster(
  days: number,
): (kind: FactorKind, moves: Float64Array, horizon: DailyHorizon) => FactorForecast {
  const weightsOf = (decay: number): Float64Array =>
    rootWeights(days, decay).map((root) => root * root);
  const [byDecay, trendWeights] = [DAILY_DECAYS.map(weightsOf), weightsOf(TREND_DECAY)];
  const roots = trendWeights.map((_, t) => Math.sqrt(mean(byDecay.map((weights) => weights[t]))));

  return (kind, moves, horizon) => {
    const { weeklyShare, margin } = DAILY_HORIZONS[horizon];
    const [ofDay, ofWeek] = [1 - weeklyShare, weeklyShare / WEEK_DAYS].map(
      (share) => margin * Math.sqrt(horizon * share),
    );
    const weightedMoves = new Float64Array(ofWeek > 0 ? 2 * days : days);
    for (let t = 0; t < days; t++) {
      weightedMoves[t] = ofDay * roots[t] * moves[t];
      if (ofWeek > 0) weightedMoves[days + t] = ofWeek * roots[t] * weekTo(moves, t);
    }
    const volatility = Math.sqrt(dot(weightedMoves, weightedMoves));
    const tilt = factorTilt(kind, horizon, volatility, dot(trendWeights, moves));
    return { weightedMoves, volatility, tilt };
  };
}

/**
 * √((ν − 2)/χ²), which turns a normal draw into a Student t with the same variance. The χ² are evenly
 * spaced quantiles, which give a steadier tail than random ones.
 */
function studentScales(draws: number): Float64Array {
  const freedom = DAILY_DEGREES_OF_FREEDOM;
  return Float64Array.from({ length: draws }, (_, s) =>
    Math.sqrt((freedom - 2) / chiSquaredQuantile((s + 0.5) / draws, freedom)),
  );
}

/** Makes a factor's normal draws Student t, with volatility σ + tilt upwards and σ − tilt downwards. */
function toTiltedStudent(
  draws: Float64Array,
  scales: Float64Array,
  { volatility, tilt }: FactorForecast,
): void {
  const skew = volatility && Math.min(Math.max(tilt / volatility, -MOST_TILT), MOST_TILT);
  for (let s = 0; s < draws.length; s++)
    draws[s] = scales[s] * (draws[s] + skew * Math.abs(draws[s]));
}

/** The daily model on the book's window, with the holdings revalued in full under draws from it. */
export const daily: BookMethod = {
  name: 'daily',
  forecaster({ factors, windowDays }, options) {
    const random = seededRandom(`${options.seed}/daily`);
    const forecastOf = factorForecaster(windowDays);
    const draws = 2 * Math.ceil(options.draws / 2);
    const scales = studentScales(draws);

    const simulate = (window: readonly Float64Array[], horizon: DailyHorizon): Simulation => {
      const forecasts = factors.map(({ kind }, f) => forecastOf(kind, window[f], horizon));
      const columns = drawMoves(rootOf(forecasts.map((one) => one.weightedMoves)), draws, random);
      columns.forEach((column, f) => toTiltedStudent(column, scales, forecasts[f]));
      return { forecasts, moves: new FactorMoves(columns) };
    };

    return (window) => {
      const byHorizon: Partial<Record<DailyHorizon, Simulation>> = {};
      return {
        ...correctedTail(draws),
        outcomes(revaluer, horizonDays) {
          const horizon = horizonDays === 1 ? 1 : 10;
          const { forecasts, moves } = (byHorizon[horizon] ??= simulate(window, horizon));
          const byDeltas = new Float64Array(draws);
          const weightedLosses = new Float64Array(forecasts[0].weightedMoves.length);
          let tilt = 0;
          for (const [f, delta] of revaluer.deltas) {
            addScaled(byDeltas, moves.columns[f], -delta);
            addScaled(weightedLosses, forecasts[f].weightedMoves, -delta);
            tilt -= delta * forecasts[f].tilt;
          }
          return packOutcomes({ revalued: revaluer.losses(moves), byDeltas, tilt, weightedLosses });
        },
      };
    };
  },
};
