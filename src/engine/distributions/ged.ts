import { chiSquaredQuantile } from '../numerics/chi-squared';
import { logGamma, upperGamma } from '../numerics/gamma';
import type { Distribution, Innovation } from './distribution';

/** f(z) ∝ exp(−|z/scale|^ν), so that |z/scale|^ν is gamma with shape 1/ν. */
class GeneralisedError implements Innovation {
  readonly constants: readonly [logHeight: number, logScale: number, shape: number];
  private readonly logScale: number;
  private readonly logGammaOfInverse: number;

  constructor(private readonly shape: number) {
    this.logGammaOfInverse = logGamma(1 / shape);
    this.logScale = (this.logGammaOfInverse - logGamma(3 / shape)) / 2;
    const logHeight = Math.log(shape / 2) - this.logScale - this.logGammaOfInverse;
    this.constants = [logHeight, this.logScale, shape];
  }

  logLikelihood(
    z: Float64Array,
    count: number,
    slopes: Float64Array,
    gradient: Float64Array,
  ): number {
    const { shape, logScale } = this;
    let powers = 0;
    let weightedLogs = 0;
    for (let t = 0; t < count; t++) {
      const x = z[t] || Number.MIN_VALUE;
      const log = Math.log(Math.abs(x)) - logScale;
      const power = Math.exp(shape * log);
      powers += power;
      weightedLogs += power * log;
      slopes[t] = z[t] === 0 ? 0 : (-shape * power) / x;
    }
    gradient[0] = count;
    gradient[1] = shape * powers;
    gradient[2] = -weightedLogs;
    return count * this.constants[0] - powers;
  }

  cdf(x: number): number {
    const tail = upperGamma(1 / this.shape, this.gammaVariate(x)) / 2;
    return x < 0 ? tail : 1 - tail;
  }

  quantile(probability: number): number {
    const variate = chiSquaredQuantile(Math.abs(2 * probability - 1), 2 / this.shape) / 2;
    return Math.sign(probability - 0.5) * Math.exp(this.logScale) * variate ** (1 / this.shape);
  }

  partialMean(x: number): number {
    const meanAbsolute = Math.exp(
      this.logScale + logGamma(2 / this.shape) - this.logGammaOfInverse,
    );
    return (-meanAbsolute / 2) * upperGamma(2 / this.shape, this.gammaVariate(x));
  }

  private gammaVariate(x: number): number {
    return Math.exp(this.shape * (Math.log(Math.abs(x)) - this.logScale));
  }
}

/**
 * The generalised error distribution: Laplace at shape 1 and normal at 2. Estimation stops at 1,
 * because below it the likelihood has a spike at every observation.
 */
export const ged: Distribution = {
  parameters: [
    {
      name: 'shape',
      domain: [0, Infinity],
      bounds: [1, 50],
      start: 1.6,
      scale: 'reciprocal',
      curvature: 0.7,
    },
  ],
  at: (values) => new GeneralisedError(values[0]),
};
