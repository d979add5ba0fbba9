import { fractionalWeights } from '../lag-polynomial';
import { Slot } from '../slots';
import type { GarchSpecification } from '../specification';
import type { Recursion, Tape } from '../tape';

/**
 * Turns returns into shocks. With dₜ = yₜ − mu − archm·σₜᵏ,
 * uₜ = dₜ − Σarⱼdₜ₋ⱼ − Σmaⱼuₜ₋ⱼ once as many months have passed as the AR order, and
 * εₜ = (1 − L)^arfima uₜ.
 */
export class MeanRecursion implements Recursion {
  private readonly deviations: Float64Array;
  private readonly residuals: Float64Array;
  private readonly byDeviation: Float64Array;
  private readonly byResidual: Float64Array;
  private readonly weights: Float64Array;
  private readonly weightSlopes: Float64Array;

  constructor(
    private readonly specification: GarchSpecification,
    private readonly returns: Float64Array,
    private readonly tape: Tape,
    readonly shocks: Float64Array,
    readonly byShock: Float64Array,
  ) {
    this.deviations = new Float64Array(tape.length);
    this.byDeviation = new Float64Array(tape.length);
    this.residuals = specification.arfima ? new Float64Array(tape.length) : shocks;
    this.byResidual = specification.arfima ? new Float64Array(tape.length) : byShock;
    this.weights = new Float64Array(specification.arfima ? tape.length : 0);
    this.weightSlopes = new Float64Array(this.weights.length);
  }

  forwardPass(from: number, to: number): void {
    const { returns, deviations, residuals } = this;
    const { coefficients: c, sigmas } = this.tape;
    const { arma, arfima, archInMean } = this.specification;
    const [ar, ma] = arma;
    for (let t = from; t < to; t++) {
      let residual = returns[t] - c[Slot.mu];
      if (archInMean > 0)
        residual -= c[Slot.archm] * sigmas[t] * (archInMean === 2 ? sigmas[t] : 1);
      deviations[t] = residual;
      if (t >= ar) {
        if (ar > 0) residual -= c[Slot.ar] * deviations[t - 1];
        if (ar > 1) residual -= c[Slot.ar + 1] * deviations[t - 2];
        if (ma > 0 && t > 0) residual -= c[Slot.ma] * residuals[t - 1];
        if (ma > 1 && t > 1) residual -= c[Slot.ma + 1] * residuals[t - 2];
      }
      residuals[t] = residual;
    }
    if (arfima) this.difference(from, to);
  }

  private difference(from: number, to: number): void {
    const { weights, residuals, shocks } = this;
    if (from === 0)
      fractionalWeights(this.tape.coefficients[Slot.arfima], weights, this.weightSlopes);
    for (let t = from; t < to; t++) {
      let shock = 0;
      for (let k = 0; k <= t; k++) shock += weights[k] * residuals[t - k];
      shocks[t] = shock;
    }
  }

  clear(): void {
    this.byDeviation.fill(0);
    if (this.specification.arfima) this.byResidual.fill(0);
  }

  backwardPass(from: number, to: number): void {
    const { deviations, residuals, byDeviation, byResidual } = this;
    const { coefficients: c, gradient, sigmas, bySigma } = this.tape;
    const { arma, arfima, archInMean } = this.specification;
    const [ar, ma] = arma;
    if (arfima) this.undoDifference(from, to);
    for (let t = to - 1; t >= from; t--) {
      const slope = byResidual[t];
      if (t >= ar) {
        for (let j = 0; j < ar; j++) {
          gradient[Slot.ar + j] -= slope * deviations[t - 1 - j];
          byDeviation[t - 1 - j] -= slope * c[Slot.ar + j];
        }
        for (let j = 0; j < ma && j < t; j++) {
          gradient[Slot.ma + j] -= slope * residuals[t - 1 - j];
          byResidual[t - 1 - j] -= slope * c[Slot.ma + j];
        }
      }
      const total = slope + byDeviation[t];
      gradient[Slot.mu] -= total;
      if (archInMean > 0) {
        const factor = archInMean === 2 ? sigmas[t] : 1;
        gradient[Slot.archm] -= total * sigmas[t] * factor;
        bySigma[t] -= total * c[Slot.archm] * archInMean * factor;
      }
    }
  }

  private undoDifference(from: number, to: number): void {
    const { weights, weightSlopes, residuals, byResidual, byShock } = this;
    for (let t = from; t < to; t++) {
      let byOrder = 0;
      for (let k = 0; k <= t; k++) {
        byOrder += weightSlopes[k] * residuals[t - k];
        byResidual[t - k] += byShock[t] * weights[k];
      }
      this.tape.gradient[Slot.arfima] += byShock[t] * byOrder;
    }
  }
}
