import { SLOTS } from './slots';

/**
 * The working arrays that the mean and variance recursions share. The forward pass fills `shocks`
 * and `sigmas`. The backward pass is reverse-mode differentiation, written out by hand: a name
 * `byX` holds ∂(log-likelihood)/∂X, and `gradient` collects the derivatives for `coefficients`.
 */
export class Tape {
  readonly coefficients = new Float64Array(SLOTS);
  readonly gradient = new Float64Array(SLOTS);
  readonly shocks: Float64Array;
  readonly sigmas: Float64Array;
  readonly byShock: Float64Array;
  readonly bySigma: Float64Array;
  /** The mean of |ε|^power, from which the recursion starts. */
  startMoment = NaN;
  byStartMoment = NaN;

  constructor(
    /** The observations, and one more for the forecast. */
    readonly length: number,
    /** How many of the first values of σ are set rather than computed. */
    readonly startCount: number,
  ) {
    this.shocks = new Float64Array(length);
    this.sigmas = new Float64Array(length);
    this.byShock = new Float64Array(length);
    this.bySigma = new Float64Array(length);
  }
}

/**
 * A recursion over months `from` (included) to `to` (not). It takes a range because with
 * ARCH-in-mean the mean and the variance depend on each other, so they alternate month by month.
 */
export interface Recursion {
  forwardPass(from: number, to: number): void;
  /** The adjoint of `forwardPass`: latest month first, adding to the derivatives on the tape. */
  backwardPass(from: number, to: number): void;
  /** Clears its own derivatives before a backward pass. */
  clear(): void;
}
