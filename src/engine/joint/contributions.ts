import { type DailyForecast, lossMoments, lossScale, tiltOf } from '../daily/daily-risk';
import { type Sensitivities, unitStudentTail } from './joint-model';

/** One part's contribution to a portfolio's VaR over the model's horizon. */
export interface Contribution {
  /** The part's VaR, were it held alone. */
  readonly individual: number;
  /** Its Euler share: VaR·cov(part, whole)/var(whole) with no tilt. Components add up to the whole's VaR. */
  readonly component: number;
  /** The whole's VaR less its VaR without the part. */
  readonly incremental: number;
}

/** Gives a function from a part of `whole` to its contribution. With no risk, components are 0. */
export function contributionsTo(
  model: DailyForecast,
  whole: Sensitivities,
  tailProbability: number,
): (part: Sensitivities) => Contribution {
  const unit = unitStudentTail(model.degreesOfFreedom, tailProbability).var;
  const [moments, tilt] = [lossMoments(model, whole, whole), tiltOf(model, whole)];
  const scale = lossScale(moments, tilt);
  return (part) => {
    const [own, ownTilt] = [lossMoments(model, part, part), tiltOf(model, part)];
    const shared = lossMoments(model, part, whole);
    const without = moments.map((moment, i) => moment - 2 * shared[i] + own[i]);
    return {
      individual: unit * lossScale(own, ownTilt).value,
      component: unit * scale.slope(shared, ownTilt),
      incremental: unit * (scale.value - lossScale(without, tilt - ownTilt).value),
    };
  };
}
