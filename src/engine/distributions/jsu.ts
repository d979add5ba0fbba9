import { normalCdf, normalQuantile } from '../numerics/normal';
import type { Distribution, Innovation } from './distribution';

/** z = location + scale·sinh((N + skew)/shape), with N standard normal. */
class JohnsonSu implements Innovation {
  readonly constants: readonly number[];
  private readonly location: number;
  private readonly scale: number;

  constructor(
    private readonly skew: number,
    private readonly shape: number,
  ) {
    const excess = Math.expm1(1 / (shape * shape));
    const tilt = skew / shape;
    this.scale = Math.sqrt(2 / (excess * ((1 + excess) * Math.cosh(2 * tilt) + 1)));
    this.location = -this.scale * Math.sqrt(1 + excess) * Math.sinh(tilt);
    this.constants = [this.location, this.scale, skew, shape];
  }

  logLikelihood(
    z: Float64Array,
    count: number,
    slopes: Float64Array,
    gradient: Float64Array,
  ): number {
    const { location, scale, skew, shape } = this;
    let sum = 0;
    let byLocation = 0;
    let byScale = -count / scale;
    let bySkew = 0;
    let byShape = count / shape;
    for (let t = 0; t < count; t++) {
      const u = (z[t] - location) / scale;
      const root = Math.sqrt(1 + u * u);
      const angle = Math.sign(u) * Math.log(Math.abs(u) + root);
      const normal = shape * angle - skew;
      const slope = -(normal * shape + u / root) / (root * scale);
      sum -= 0.5 * normal * normal + Math.log(root);
      slopes[t] = slope;
      byLocation -= slope;
      byScale -= slope * u;
      bySkew += normal;
      byShape -= normal * angle;
    }
    gradient[0] = byLocation;
    gradient[1] = byScale;
    gradient[2] = bySkew;
    gradient[3] = byShape;
    return sum + count * Math.log(shape / (scale * Math.sqrt(2 * Math.PI)));
  }

  cdf(x: number): number {
    return normalCdf(this.normalScore(x));
  }

  quantile(probability: number): number {
    const angle = (normalQuantile(probability) + this.skew) / this.shape;
    return this.location + this.scale * Math.sinh(angle);
  }

  partialMean(x: number): number {
    const score = this.normalScore(x);
    const exponential = (rate: number): number =>
      Math.exp(rate * this.skew + (rate * rate) / 2) * normalCdf(score - rate);
    const sinh = (exponential(1 / this.shape) - exponential(-1 / this.shape)) / 2;
    return this.location * normalCdf(score) + this.scale * sinh;
  }

  private normalScore(x: number): number {
    return this.shape * Math.asinh((x - this.location) / this.scale) - this.skew;
  }
}

/** Johnson's SU, with γ = −skew and δ = shape. */
export const jsu: Distribution = {
  parameters: [
    {
      name: 'skew',
      domain: [-Infinity, Infinity],
      bounds: [-10, 10],
      start: 0,
      scale: 'linear',
      curvature: 0.05,
    },
    {
      name: 'shape',
      domain: [0, Infinity],
      bounds: [0.5, 10],
      start: 2,
      scale: 'reciprocal',
      curvature: 1,
    },
  ],
  at: (values) => new JohnsonSu(values[0], values[1]),
};
