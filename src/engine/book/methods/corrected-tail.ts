import { DAILY_DEGREES_OF_FREEDOM } from '../../daily/daily-model';
import { type LossScale, lossScale } from '../../daily/daily-risk';
import { unitStudentTail } from '../../joint/joint-model';
import { dot, scaledBy } from '../../numerics/vectors';
import type { TailEstimator } from './book-method';
import { empiricalTail } from './simulation';

/** Some holdings' losses under the daily model. Each part is additive over holdings. */
interface DailyOutcomes {
  /** The loss in each draw, by full revaluation. */
  readonly revalued: Float64Array;
  /** The loss in the same draws, to first order. */
  readonly byDeltas: Float64Array;
  /** The tilt of the first-order loss. */
  readonly tilt: number;
  /** A vector whose norm is the standard deviation of the first-order loss. */
  readonly weightedLosses: Float64Array;
}

export function packOutcomes(parts: DailyOutcomes): Float64Array {
  const draws = parts.revalued.length;
  const outcomes = new Float64Array(2 * draws + 1 + parts.weightedLosses.length);
  outcomes.set(parts.revalued);
  outcomes.set(parts.byDeltas, draws);
  outcomes[2 * draws] = parts.tilt;
  outcomes.set(parts.weightedLosses, 2 * draws + 1);
  return outcomes;
}

function unpackOutcomes(outcomes: Float64Array, draws: number): DailyOutcomes {
  return {
    revalued: outcomes.subarray(0, draws),
    byDeltas: outcomes.subarray(draws, 2 * draws),
    tilt: outcomes[2 * draws],
    weightedLosses: outcomes.subarray(2 * draws + 1),
  };
}

const scaleOf = ({ weightedLosses, tilt }: DailyOutcomes): LossScale =>
  lossScale([dot(weightedLosses, weightedLosses)], tilt);

/** One measure of the tail: simulated in full, simulated to first order, and exact to first order. */
type Estimates = readonly [revalued: number, byDeltas: number, exact: number];

/**
 * The slopes of the corrected figure in each estimate. It is revalued + exact − byDeltas, or
 * revalued × exact ÷ byDeltas where revaluing lessens the loss, so that it cannot fall below 0.
 * Either way it is the dot product of these slopes and the estimates.
 */
function slopesAt([revalued, byDeltas, exact]: Estimates): Estimates {
  if (revalued >= byDeltas || byDeltas <= 0) return [1, -1, 1];
  return [exact / byDeltas, (-revalued * exact) / byDeltas ** 2, revalued / byDeltas];
}

const corrected = (estimates: Estimates): number => dot(slopesAt(estimates), estimates);

/**
 * The tail of the revalued losses, with the first-order loss as a control variate: its tail is known
 * exactly, so the error that the draws make in it is taken out. Linear holdings thus have the daily
 * model's own VaR and ES, and only what curvature adds is left to chance.
 */
export function correctedTail(draws: number): TailEstimator {
  const simulated = empiricalTail(0.75);
  const estimatesOf = (parts: DailyOutcomes, p: number): Record<'var' | 'es', Estimates> => {
    const [full, linear] = [parts.revalued, parts.byDeltas].map((one) => simulated.tail(one, p));
    const [unit, { value }] = [unitStudentTail(DAILY_DEGREES_OF_FREEDOM, p), scaleOf(parts)];
    return {
      var: [full.var, linear.var, unit.var * value],
      es: [full.es, linear.es, unit.es * value],
    };
  };
  return {
    tail(outcomes, tailProbability) {
      const estimates = estimatesOf(unpackOutcomes(outcomes, draws), tailProbability);
      const limit = corrected(estimates.var);
      // The two are corrected apart, which could reverse them for a bought option that loses all.
      return { var: limit, es: Math.max(limit, corrected(estimates.es)) };
    },
    attribution(outcomes, tailProbability) {
      const parts = unpackOutcomes(outcomes, draws);
      const [ofRevalued, ofDeltas, ofExact] = slopesAt(estimatesOf(parts, tailProbability).var);
      const unit = ofExact * unitStudentTail(DAILY_DEGREES_OF_FREEDOM, tailProbability).var;
      const scale = scaleOf(parts);
      return packOutcomes({
        revalued: scaledBy(simulated.attribution(parts.revalued, tailProbability), ofRevalued),
        byDeltas: scaledBy(simulated.attribution(parts.byDeltas, tailProbability), ofDeltas),
        tilt: unit * scale.slope([0], 1),
        weightedLosses: parts.weightedLosses.map((loss) => unit * scale.slope([loss], 0)),
      });
    },
  };
}
