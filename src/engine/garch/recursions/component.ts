import { Slot } from '../slots';
import { LevelRecursion } from './level';

/** qₜ = ω + ρqₜ₋₁ + φ(ε²ₜ₋₁ − σ²ₜ₋₁), and σ² = qₜ + Σα(ε² − q) + Σβ(σ² − q). */
export class ComponentRecursion extends LevelRecursion {
  private readonly trends = new Float64Array(this.tape.length);
  private readonly byTrend = new Float64Array(this.tape.length);

  forwardPass(from: number, to: number): void {
    const { levels, trends, alphas, betas } = this;
    const { coefficients: c, shocks, sigmas, startCount, startMoment } = this.tape;
    for (let t = from; t < to; t++) {
      let trend = c[Slot.omega] / (1 - c[Slot.rho]);
      let transitory = startMoment;
      if (t >= startCount) {
        const surprise = shocks[t - 1] * shocks[t - 1] - levels[t - 1];
        trend = c[Slot.omega] + c[Slot.rho] * trends[t - 1] + c[Slot.phi] * surprise;
        transitory = 0;
        for (let j = 0, lag = t - 1; j < alphas; j++, lag--) {
          transitory += c[Slot.alpha + j] * (shocks[lag] * shocks[lag] - trends[lag]);
        }
        for (let j = 0, lag = t - 1; j < betas; j++, lag--) {
          transitory += c[Slot.beta + j] * (levels[lag] - trends[lag]);
        }
      }
      trends[t] = trend;
      levels[t] = trend + transitory;
      sigmas[t] = Math.sqrt(levels[t]);
    }
  }

  override clear(): void {
    super.clear();
    this.byTrend.fill(0);
  }

  backwardPass(from: number, to: number): void {
    const { levels, byLevel, trends, byTrend, alphas, betas, tape } = this;
    const { coefficients: c, gradient, shocks, sigmas, byShock, bySigma, startCount } = tape;
    for (let t = to - 1; t >= from; t--) {
      const slope = byLevel[t] + bySigma[t] / (2 * sigmas[t]);
      const trendSlope = byTrend[t] + slope;
      if (t < startCount) {
        tape.byStartMoment += slope;
        gradient[Slot.omega] += trendSlope / (1 - c[Slot.rho]);
        gradient[Slot.rho] += (trendSlope * trends[t]) / (1 - c[Slot.rho]);
        continue;
      }
      for (let j = 0, lag = t - 1; j < alphas; j++, lag--) {
        gradient[Slot.alpha + j] += slope * (shocks[lag] * shocks[lag] - trends[lag]);
        byShock[lag] += 2 * slope * c[Slot.alpha + j] * shocks[lag];
        byTrend[lag] -= slope * c[Slot.alpha + j];
      }
      for (let j = 0, lag = t - 1; j < betas; j++, lag--) {
        gradient[Slot.beta + j] += slope * (levels[lag] - trends[lag]);
        byLevel[lag] += slope * c[Slot.beta + j];
        byTrend[lag] -= slope * c[Slot.beta + j];
      }
      gradient[Slot.omega] += trendSlope;
      gradient[Slot.rho] += trendSlope * trends[t - 1];
      gradient[Slot.phi] += trendSlope * (shocks[t - 1] * shocks[t - 1] - levels[t - 1]);
      byTrend[t - 1] += trendSlope * c[Slot.rho];
      byShock[t - 1] += 2 * trendSlope * c[Slot.phi] * shocks[t - 1];
      byLevel[t - 1] -= trendSlope * c[Slot.phi];
    }
  }
}
