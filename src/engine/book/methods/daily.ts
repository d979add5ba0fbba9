import { unitStudentTail } from '../../joint/joint-model';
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
import { type LossScale, lossScale } from '../../daily/daily-risk';
import { mean, sumOf } from '../../numerics/moments';
import { dot } from '../../numerics/vectors';
import { FactorMoves } from '../valuation/factor-moves';
import type { BookMethod, TailEstimator } from './book-method';
import { rootWeights } from './day-weights';

// outcomes[0] is the tilt (`factorTilt`). The norm of the rest is the loss's standard deviation.

const length = (vector: Float64Array): number => Math.sqrt(dot(vector, vector));
const scaleOf = (outcomes: Float64Array): LossScale =>
  lossScale([length(outcomes.subarray(1)) ** 2], outcomes[0]);

const tiltedTail: TailEstimator = {
  tail(outcomes, tailProbability) {
    const unit = unitStudentTail(DAILY_DEGREES_OF_FREEDOM, tailProbability);
    const { value } = scaleOf(outcomes);
    return { var: unit.var * value, es: unit.es * value };
  },
  attribution(outcomes, tailProbability) {
    const unit = unitStudentTail(DAILY_DEGREES_OF_FREEDOM, tailProbability).var;
    const scale = scaleOf(outcomes);
    return outcomes.map((one, i) => unit * (i === 0 ? scale.slope([0], 1) : scale.slope([one], 0)));
  },
};

/** The daily model on the book's window. Daily losses are by full revaluation; the tilt uses deltas. */
export const daily: BookMethod = {
  name: 'daily',
  forecaster({ factors, windowDays }) {
    const weightsOf = (decay: number): Float64Array =>
      rootWeights(windowDays, decay).map((root) => root * root);
    const [byDecay, trendWeights] = [DAILY_DECAYS.map(weightsOf), weightsOf(TREND_DECAY)];
    const roots = trendWeights.map((_, t) => Math.sqrt(mean(byDecay.map((weights) => weights[t]))));

    const weighted = (moves: Float64Array, horizon: DailyHorizon): Float64Array => {
      const { weeklyShare, margin } = DAILY_HORIZONS[horizon];
      const [ofDay, ofWeek] = [1 - weeklyShare, weeklyShare / WEEK_DAYS].map(
        (share) => margin * Math.sqrt(horizon * share),
      );
      const vector = new Float64Array(1 + (ofWeek > 0 ? 2 : 1) * windowDays);
      for (let t = 0; t < windowDays; t++) {
        vector[1 + t] = ofDay * roots[t] * moves[t];
        if (ofWeek > 0) vector[1 + windowDays + t] = ofWeek * roots[t] * weekTo(moves, t);
      }
      return vector;
    };

    return (window) => {
      const moves = new FactorMoves(window);
      return {
        ...tiltedTail,
        outcomes(revaluer, horizonDays) {
          const horizon = horizonDays === 1 ? 1 : 10;
          const outcomes = weighted(revaluer.losses(moves), horizon);
          outcomes[0] = -sumOf([...revaluer.deltas], ([f, delta]) => {
            const [volatility, trend] = [
              length(weighted(window[f], horizon)),
              dot(trendWeights, window[f]),
            ];
            return delta * factorTilt(factors[f].kind, horizon, volatility, trend);
          });
          return outcomes;
        },
      };
    };
  },
};
