import { Slot } from '../slots';
import type { Tape } from '../tape';
import type { Order } from '../variance/variance-model';
import { LevelRecursion } from './level';

/** Hentschel's family: σ^λ = ω + Σασ^λ(√(smoothing + x²) − η₁x)^λ + Σβσ^λ, with x = z − η₂. */
export class PowerRecursion extends LevelRecursion {
  /** For each month and lag, (√(smoothing + x²) − η₁x)^λ. `logBrackets` holds the log of its base. */
  private readonly impacts: Float64Array;
  private readonly logBrackets: Float64Array;
  private readonly logSigmas: Float64Array;

  constructor(
    tape: Tape,
    order: Order,
    private readonly smoothing: number,
    /** λ, if the model fixes it. The recursion then needs no logarithms. */
    private readonly fixedPower: 1 | 2 | undefined,
  ) {
    super(tape, order);
    this.impacts = new Float64Array(2 * tape.length);
    this.logBrackets = new Float64Array(2 * tape.length);
    this.logSigmas = new Float64Array(tape.length);
  }

  forwardPass(from: number, to: number): void {
    const { levels, impacts, logBrackets, logSigmas, alphas, betas, smoothing, fixedPower } = this;
    const { coefficients: c, shocks, sigmas, startCount, startMoment } = this.tape;
    const power = c[Slot.power];
    for (let t = from; t < to; t++) {
      let level = startMoment;
      if (t >= startCount) {
        level = c[Slot.omega];
        for (let j = 0; j < alphas; j++) {
          const x = shocks[t - 1 - j] / sigmas[t - 1 - j] - c[Slot.shift + j];
          let impact = Math.sqrt(smoothing + x * x) - c[Slot.gamma + j] * x;
          if (fixedPower === 2) impact *= impact;
          else if (fixedPower === undefined) {
            logBrackets[2 * t + j] = Math.log(impact);
            impact = Math.exp(power * logBrackets[2 * t + j]);
          }
          impacts[2 * t + j] = impact;
          level += c[Slot.alpha + j] * levels[t - 1 - j] * impact;
        }
        for (let j = 0; j < betas; j++) level += c[Slot.beta + j] * levels[t - 1 - j];
      }
      levels[t] = level;
      if (fixedPower === undefined) {
        logSigmas[t] = Math.log(level) / power;
        sigmas[t] = Math.exp(logSigmas[t]);
      } else sigmas[t] = fixedPower === 2 ? Math.sqrt(level) : level;
    }
  }

  backwardPass(from: number, to: number): void {
    const { levels, byLevel, impacts, logBrackets, logSigmas, alphas, betas, tape } = this;
    const { coefficients: c, gradient, shocks, sigmas, byShock, bySigma, startCount } = tape;
    const power = c[Slot.power];
    for (let t = to - 1; t >= from; t--) {
      const byLogLevel = (bySigma[t] * sigmas[t]) / power;
      const slope = byLevel[t] + byLogLevel / levels[t];
      gradient[Slot.power] -= byLogLevel * logSigmas[t];
      if (t < startCount) {
        tape.byStartMoment += slope;
        continue;
      }
      gradient[Slot.omega] += slope;
      for (let j = 0; j < alphas; j++) {
        const lag = t - 1 - j;
        const impact = impacts[2 * t + j];
        if (impact === 0) continue;
        const z = shocks[lag] / sigmas[lag];
        const x = z - c[Slot.shift + j];
        const size = Math.sqrt(this.smoothing + x * x);
        const byLogImpact = slope * c[Slot.alpha + j] * levels[lag] * impact;
        const byBracket = (byLogImpact * power) / (size - c[Slot.gamma + j] * x);
        const byX = byBracket * (x / size - c[Slot.gamma + j]);
        gradient[Slot.alpha + j] += slope * levels[lag] * impact;
        gradient[Slot.power] += byLogImpact * logBrackets[2 * t + j];
        gradient[Slot.gamma + j] -= byBracket * x;
        gradient[Slot.shift + j] -= byX;
        byLevel[lag] += slope * c[Slot.alpha + j] * impact;
        byShock[lag] += byX / sigmas[lag];
        bySigma[lag] -= (byX * z) / sigmas[lag];
      }
      for (let j = 0; j < betas; j++) {
        gradient[Slot.beta + j] += slope * levels[t - 1 - j];
        byLevel[t - 1 - j] += slope * c[Slot.beta + j];
      }
    }
  }
}
