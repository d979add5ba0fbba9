import type { Innovation } from '../../distributions/distribution';

/** An elliptical distribution with unit variances. */
export interface JointDistribution {
  /** The bounds and starting value of the degrees of freedom, if the distribution has them. */
  readonly shape?: { readonly lower: number; readonly upper: number; readonly start: number };
  /** ln f + ½·ln|R| as a function of the squared distance z′R⁻¹z. */
  logKernel(dimension: number, shape: number): (distance: number) => number;
  /** The distribution of any combination of the factors, scaled to variance 1. */
  margin(shape: number): Innovation;
}
