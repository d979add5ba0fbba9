import { Slot } from '../slots';
import { LevelRecursion } from './level';

/** σ² = ω + Σ(α + γ·[ε < 0])ε² + Σβσ². */
export class QuadraticRecursion extends LevelRecursion {
  forwardPass(from: number, to: number): void {
    const { levels, alphas, betas } = this;
    const { coefficients: c, shocks, sigmas, startCount, startMoment } = this.tape;
    for (let t = from; t < to; t++) {
      let level = startMoment;
      if (t >= startCount) {
        level = c[Slot.omega];
        for (let j = 0; j < alphas; j++) {
          const shock = shocks[t - 1 - j];
          const fall = 0.5 * (shock - Math.abs(shock));
          level += (c[Slot.alpha + j] * shock + c[Slot.gamma + j] * fall) * shock;
        }
        for (let j = 0; j < betas; j++) level += c[Slot.beta + j] * levels[t - 1 - j];
      }
      levels[t] = level;
      sigmas[t] = Math.sqrt(level);
    }
  }

  backwardPass(from: number, to: number): void {
    const { levels, byLevel, alphas, betas, tape } = this;
    const { coefficients: c, gradient, shocks, sigmas, byShock, bySigma, startCount } = tape;
    for (let t = to - 1; t >= from; t--) {
      const slope = byLevel[t] + bySigma[t] / (2 * sigmas[t]);
      if (t < startCount) {
        tape.byStartMoment += slope;
        continue;
      }
      gradient[Slot.omega] += slope;
      for (let j = 0; j < alphas; j++) {
        const shock = shocks[t - 1 - j];
        const fall = 0.5 * (shock - Math.abs(shock));
        gradient[Slot.alpha + j] += slope * shock * shock;
        gradient[Slot.gamma + j] += slope * fall * fall;
        byShock[t - 1 - j] += 2 * slope * (c[Slot.alpha + j] * shock + c[Slot.gamma + j] * fall);
      }
      for (let j = 0; j < betas; j++) {
        gradient[Slot.beta + j] += slope * levels[t - 1 - j];
        byLevel[t - 1 - j] += slope * c[Slot.beta + j];
      }
    }
  }
}
