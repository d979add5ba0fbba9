import { distributions } from '../distributions';
import { type Distribution, type Innovation, MOST_CONSTANTS } from '../distributions/distribution';
import { MeanEquation } from './mean-equation';
import { MeanRecursion } from './recursions/mean';
import { Slot } from './slots';
import type { GarchSpecification } from './specification';
import { type Recursion, Tape } from './tape';
import { varianceModels } from './variance';
import type { VarianceEquation } from './variance/variance-model';

/** Runs one specification over one series, at any coefficients, without allocating. */
export class Filter {
  readonly mean: MeanEquation;
  readonly variance: VarianceEquation;
  readonly distribution: Distribution;
  readonly tape: Tape;
  /** The returns and then a zero, so that the last shock is minus next month's mean. */
  readonly returns: Float64Array;
  readonly standardised: Float64Array;
  /** The log-likelihood's derivatives with respect to the innovation's `constants`. */
  readonly byConstant = new Float64Array(MOST_CONSTANTS);
  private readonly slopes: Float64Array;
  private readonly meanRecursion: MeanRecursion;
  /** The mean without its ARCH-in-mean term, whose shocks give the start-up value. */
  private readonly plainMean: MeanRecursion;
  private readonly varianceRecursion: Recursion;
  private readonly estimatesPower: boolean;

  constructor(
    readonly specification: GarchSpecification,
    returns: ArrayLike<number>,
    /** How many of the first returns enter the start-up variance and the likelihood. */
    readonly count = returns.length,
  ) {
    const { garch, arma, archInMean } = specification;
    const tape = new Tape(returns.length + 1, Math.max(...garch, ...arma));
    const column = (): Float64Array => new Float64Array(tape.length);
    this.tape = tape;
    this.mean = new MeanEquation(specification);
    this.variance = varianceModels[specification.variance].equation(garch);
    this.distribution = distributions[specification.distribution];
    this.returns = column();
    this.returns.set(returns);
    this.standardised = column();
    this.slopes = column();
    this.meanRecursion = new MeanRecursion(
      specification,
      this.returns,
      tape,
      tape.shocks,
      tape.byShock,
    );
    this.plainMean =
      archInMean === 0
        ? this.meanRecursion
        : new MeanRecursion(
            { ...specification, archInMean: 0 },
            this.returns,
            tape,
            column(),
            column(),
          );
    this.varianceRecursion = this.variance.recursion(tape);
    this.estimatesPower = this.variance.parameters.some(({ slot }) => slot === Slot.power);
    tape.coefficients[Slot.power] = 2;
  }

  /** Fills the tape's shocks and sigmas. `startFactor` multiplies the start-up value. */
  run(startFactor = 1): void {
    const { tape, plainMean, count } = this;
    plainMean.forwardPass(0, tape.length);
    const power = tape.coefficients[Slot.power];
    let sum = 0;
    for (let t = 0; t < count; t++) sum += absolutePower(plainMean.shocks[t], power);
    // If every shock is zero, start from ω, so that the variance is positive.
    tape.startMoment = startFactor * (sum / count || tape.coefficients[Slot.omega]);
    if (plainMean === this.meanRecursion) return this.varianceRecursion.forwardPass(0, tape.length);
    for (let t = 0; t < tape.length; t++) {
      this.varianceRecursion.forwardPass(t, t + 1);
      this.meanRecursion.forwardPass(t, t + 1);
    }
  }

  /** The log-likelihood of the last run; NaN if a variance was not positive. */
  logLikelihood(innovation: Innovation): number {
    const { standardised, count } = this;
    const { shocks, sigmas } = this.tape;
    let logSigmas = 0;
    let product = 1;
    for (let t = 0; t < count; t++) {
      if (!(sigmas[t] > 0)) return NaN;
      standardised[t] = shocks[t] / sigmas[t];
      product *= sigmas[t];
      if (product > 1e100 || product < 1e-100) {
        logSigmas += Math.log(product);
        product = 1;
      }
    }
    logSigmas += Math.log(product);
    return innovation.logLikelihood(standardised, count, this.slopes, this.byConstant) - logSigmas;
  }

  /** Fills the tape's gradient for the last log-likelihood. */
  differentiate(): void {
    const { tape, count, slopes, standardised, meanRecursion, plainMean, varianceRecursion } = this;
    const { byShock, bySigma, sigmas } = tape;
    for (let t = 0; t < count; t++) {
      const inverse = 1 / sigmas[t];
      byShock[t] = slopes[t] * inverse;
      bySigma[t] = -(1 + slopes[t] * standardised[t]) * inverse;
    }
    tape.gradient.fill(0);
    tape.byStartMoment = 0;
    varianceRecursion.clear();
    meanRecursion.clear();
    if (plainMean === meanRecursion) varianceRecursion.backwardPass(0, count);
    else {
      for (let t = count - 1; t >= 0; t--) {
        meanRecursion.backwardPass(t, t + 1);
        varianceRecursion.backwardPass(t, t + 1);
      }
      plainMean.clear();
      plainMean.byShock.fill(0);
    }
    this.backwardPassOfStartMoment();
    plainMean.backwardPass(0, count);
  }

  private backwardPassOfStartMoment(): void {
    const { tape, count, estimatesPower } = this;
    const { shocks, byShock } = this.plainMean;
    const power = tape.coefficients[Slot.power];
    const share = tape.byStartMoment / count;
    for (let t = 0; t < count; t++) {
      if (power === 2 && !estimatesPower) byShock[t] += 2 * share * shocks[t];
      else if (shocks[t] !== 0) {
        const term = share * absolutePower(shocks[t], power);
        byShock[t] += (power * term) / shocks[t];
        if (estimatesPower) tape.gradient[Slot.power] += term * Math.log(Math.abs(shocks[t]));
      }
    }
  }
}

function absolutePower(x: number, power: number): number {
  if (power === 2) return x * x;
  return power === 1 ? Math.abs(x) : Math.exp(power * Math.log(Math.abs(x)));
}
