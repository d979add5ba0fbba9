import {
  type JointModel,
  lossCovariance,
  type Sensitivities,
  unitStudentTail,
} from './joint-model';

/** What one part of a portfolio means for its monthly VaR. */
export interface Contribution {
  /** The part's VaR, were it held alone. */
  readonly individual: number;
  /** Its Euler share, VaR·cov(part, whole)/var(whole). Components add up to the whole's VaR. */
  readonly component: number;
  /** The whole's VaR less its VaR without the part. */
  readonly incremental: number;
}

/** Prepares to take parts out of a portfolio. A portfolio with no risk has components of 0. */
export function contributionsTo(
  model: JointModel,
  whole: Sensitivities,
  tailProbability: number,
): (part: Sensitivities) => Contribution {
  const unit = unitStudentTail(model.degreesOfFreedom, tailProbability).var;
  const varOf = (variance: number): number => unit * Math.sqrt(Math.max(0, variance));
  const variance = lossCovariance(model, whole, whole);
  return (part) => {
    const own = lossCovariance(model, part, part);
    const shared = lossCovariance(model, part, whole);
    return {
      individual: varOf(own),
      component: variance > 0 ? (varOf(variance) * shared) / variance : 0,
      incremental: varOf(variance) - varOf(variance - 2 * shared + own),
    };
  };
}
