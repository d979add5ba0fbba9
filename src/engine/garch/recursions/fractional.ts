import { fractionalWeights } from '../lag-polynomial';
import { Slot } from '../slots';
import { LevelRecursion } from './level';

/** The lags of (1 − L)^d that are kept. */
export const TRUNCATION = 1000;

/**
 * σ² = ω − ēₜ + Σα(ε² + ē) + Σβ(σ² − ε²), where ēₜ = Σπₖε²ₜ₋ₖ over 1,000 lags, π are the weights of
 * (1 − L)^d, and ε² is the start-up variance before the sample.
 */
export class FractionalRecursion extends LevelRecursion {
  private readonly weights = new Float64Array(TRUNCATION + 1);
  private readonly weightSlopes = new Float64Array(TRUNCATION + 1);
  private weightSum = NaN;
  private weightSlopeSum = NaN;
  /** ε² less the start-up variance, which makes the months before the sample zero. */
  private readonly excesses = new Float64Array(this.tape.length);
  private readonly memories = new Float64Array(this.tape.length);
  private readonly byMemory = new Float64Array(this.tape.length);

  forwardPass(from: number, to: number): void {
    const { levels, weights, excesses, memories, alphas, betas } = this;
    const { coefficients: c, shocks, sigmas, startCount, startMoment } = this.tape;
    if (from === 0) this.weigh();
    for (let t = from; t < to; t++) {
      if (t > 0) excesses[t - 1] = shocks[t - 1] * shocks[t - 1] - startMoment;
      let memory = this.weightSum * startMoment;
      for (let k = Math.min(t, TRUNCATION); k > 0; k--) memory += weights[k] * excesses[t - k];
      memories[t] = memory;
      let level = startMoment;
      if (t >= startCount) {
        level = c[Slot.omega] - memory;
        for (let j = 0, lag = t - 1; j < alphas; j++, lag--) {
          level += c[Slot.alpha + j] * (shocks[lag] * shocks[lag] + memories[lag]);
        }
        for (let j = 0, lag = t - 1; j < betas; j++, lag--) {
          level += c[Slot.beta + j] * (levels[lag] - shocks[lag] * shocks[lag]);
        }
      }
      levels[t] = level;
      sigmas[t] = Math.sqrt(level);
    }
  }

  private weigh(): void {
    fractionalWeights(this.tape.coefficients[Slot.memory], this.weights, this.weightSlopes);
    this.weightSum = this.weightSlopeSum = 0;
    for (let k = 1; k <= TRUNCATION; k++) {
      this.weightSum += this.weights[k];
      this.weightSlopeSum += this.weightSlopes[k];
    }
  }

  override clear(): void {
    super.clear();
    this.byMemory.fill(0);
  }

  backwardPass(from: number, to: number): void {
    const { levels, byLevel, memories, byMemory, alphas, betas, tape } = this;
    const { coefficients: c, gradient, shocks, sigmas, byShock, bySigma, startCount } = tape;
    for (let t = to - 1; t >= from; t--) {
      const slope = byLevel[t] + bySigma[t] / (2 * sigmas[t]);
      if (t < startCount) tape.byStartMoment += slope;
      else {
        gradient[Slot.omega] += slope;
        byMemory[t] -= slope;
        for (let j = 0, lag = t - 1; j < alphas; j++, lag--) {
          gradient[Slot.alpha + j] += slope * (shocks[lag] * shocks[lag] + memories[lag]);
          byShock[lag] += 2 * slope * c[Slot.alpha + j] * shocks[lag];
          byMemory[lag] += slope * c[Slot.alpha + j];
        }
        for (let j = 0, lag = t - 1; j < betas; j++, lag--) {
          gradient[Slot.beta + j] += slope * (levels[lag] - shocks[lag] * shocks[lag]);
          byShock[lag] -= 2 * slope * c[Slot.beta + j] * shocks[lag];
          byLevel[lag] += slope * c[Slot.beta + j];
        }
      }
      tape.byStartMoment += byMemory[t] * this.weightSum;
      gradient[Slot.memory] += byMemory[t] * this.weightSlopeSum * tape.startMoment;
      if (t > 0) this.undoMemoriesOf(t - 1);
    }
  }

  /** Backward pass for one month's ε²: sums its effect on every later ē. */
  private undoMemoriesOf(month: number): void {
    const { weights, weightSlopes, byMemory, tape } = this;
    let byExcess = 0;
    let byOrder = 0;
    for (let k = Math.min(tape.length - 1 - month, TRUNCATION); k > 0; k--) {
      byExcess += weights[k] * byMemory[month + k];
      byOrder += weightSlopes[k] * byMemory[month + k];
    }
    tape.gradient[Slot.memory] += byOrder * this.excesses[month];
    tape.byShock[month] += 2 * byExcess * tape.shocks[month];
    tape.byStartMoment -= byExcess;
  }
}
