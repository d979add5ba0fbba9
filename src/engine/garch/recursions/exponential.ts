import { Slot } from '../slots';
import { LevelRecursion } from './level';

/** ln σ² = ω + Σ(αz + γ(|z| − E|z|)) + Σβ ln σ². */
export class ExponentialRecursion extends LevelRecursion {
  forwardPass(from: number, to: number): void {
    const { levels, alphas, betas } = this;
    const { coefficients: c, shocks, sigmas, startCount, startMoment } = this.tape;
    for (let t = from; t < to; t++) {
      let level = c[Slot.omega];
      if (t < startCount) level = Math.log(startMoment);
      else {
        for (let j = 0; j < alphas; j++) {
          const z = shocks[t - 1 - j] / sigmas[t - 1 - j];
          level += c[Slot.alpha + j] * z + c[Slot.gamma + j] * (Math.abs(z) - c[Slot.meanAbsolute]);
        }
        for (let j = 0; j < betas; j++) level += c[Slot.beta + j] * levels[t - 1 - j];
      }
      levels[t] = level;
      sigmas[t] = Math.exp(level / 2);
    }
  }

  backwardPass(from: number, to: number): void {
    const { levels, byLevel, alphas, betas, tape } = this;
    const { coefficients: c, gradient, shocks, sigmas, byShock, bySigma, startCount } = tape;
    for (let t = to - 1; t >= from; t--) {
      const slope = byLevel[t] + (bySigma[t] * sigmas[t]) / 2;
      if (t < startCount) {
        tape.byStartMoment += slope / tape.startMoment;
        continue;
      }
      gradient[Slot.omega] += slope;
      for (let j = 0; j < alphas; j++) {
        const lag = t - 1 - j;
        const z = shocks[lag] / sigmas[lag];
        const byZ = slope * (c[Slot.alpha + j] + c[Slot.gamma + j] * Math.sign(z));
        gradient[Slot.alpha + j] += slope * z;
        gradient[Slot.gamma + j] += slope * (Math.abs(z) - c[Slot.meanAbsolute]);
        gradient[Slot.meanAbsolute] -= slope * c[Slot.gamma + j];
        byShock[lag] += byZ / sigmas[lag];
        byLevel[lag] -= (byZ * z) / 2;
      }
      for (let j = 0; j < betas; j++) {
        gradient[Slot.beta + j] += slope * levels[t - 1 - j];
        byLevel[t - 1 - j] += slope * c[Slot.beta + j];
      }
    }
  }
}
