import {
  type Distribution,
  type Innovation,
  meanAbsolute,
  type ShapeParameter,
} from './distribution';
import { ged } from './ged';
import { norm } from './norm';
import { std } from './std';

const skewParameter: ShapeParameter = {
  name: 'skew',
  domain: [0, Infinity],
  bounds: [0.1, 10],
  start: 1,
  oneSidedOnBound: true,
  scale: 'logarithmic',
  curvature: 0.6,
};

/** Stretches a symmetric family by ξ to the right and 1/ξ to the left, and standardises it again. */
function skewed(symmetric: Distribution): Distribution {
  return {
    parameters: [skewParameter, ...symmetric.parameters],
    at: (values) => new Skewed(symmetric.at(values.length > 1 ? [values[1]] : []), values[0]),
  };
}

/** With y = mean + spread·z, f(z) = height·f₀(y·ξ) below y = 0, and height·f₀(y/ξ) above. */
class Skewed implements Innovation {
  readonly constants: readonly number[];
  private readonly mean: number;
  private readonly spread: number;
  private readonly logHeight: number;
  /** P(y < 0). */
  private readonly leftMass: number;

  constructor(
    private readonly base: Innovation,
    private readonly skew: number,
  ) {
    this.mean = meanAbsolute(base) * (skew - 1 / skew);
    this.spread = Math.sqrt(skew * skew + 1 / (skew * skew) - 1 - this.mean * this.mean);
    this.logHeight = Math.log((2 * this.spread) / (skew + 1 / skew));
    this.leftMass = 1 / (1 + skew * skew);
    this.constants = [...base.constants, this.logHeight, this.mean, this.spread, skew];
  }

  logLikelihood(
    z: Float64Array,
    count: number,
    slopes: Float64Array,
    gradient: Float64Array,
  ): number {
    const { mean, spread, skew } = this;
    // The stretch is even + odd·sign(y), which spares the loops a branch that cannot be predicted.
    const even = (1 / skew + skew) / 2;
    const odd = (1 / skew - skew) / 2;
    for (let t = 0; t < count; t++) {
      const y = mean + spread * z[t];
      slopes[t] = even * y + odd * Math.abs(y);
    }
    const sum = this.base.logLikelihood(slopes, count, slopes, gradient);
    let byMean = 0;
    let bySpread = 0;
    let bySkew = 0;
    for (let t = 0; t < count; t++) {
      const y = mean + spread * z[t];
      const slope = slopes[t] * (even + odd * (1 - 2 * Number(y < 0)));
      byMean += slope;
      bySpread += slope * z[t];
      bySkew -= slope * Math.abs(y);
      slopes[t] = slope * spread;
    }
    const own = this.base.constants.length;
    gradient[own] = count;
    gradient[own + 1] = byMean;
    gradient[own + 2] = bySpread;
    gradient[own + 3] = bySkew / skew;
    return sum + count * this.logHeight;
  }

  cdf(x: number): number {
    const y = this.mean + this.spread * x;
    return y < 0
      ? 2 * this.leftMass * this.base.cdf(y * this.skew)
      : 1 - 2 * (1 - this.leftMass) * this.base.cdf(-y / this.skew);
  }

  quantile(probability: number): number {
    const y =
      probability < this.leftMass
        ? this.base.quantile(probability / (2 * this.leftMass)) / this.skew
        : -this.base.quantile((1 - probability) / (2 * (1 - this.leftMass))) * this.skew;
    return (y - this.mean) / this.spread;
  }

  partialMean(x: number): number {
    const y = this.mean + this.spread * x;
    const below =
      y < 0
        ? (2 * this.leftMass * this.base.partialMean(y * this.skew)) / this.skew
        : this.mean + 2 * (1 - this.leftMass) * this.skew * this.base.partialMean(-y / this.skew);
    return (below - this.mean * this.cdf(x)) / this.spread;
  }
}

/** The skewed normal. A skew below 1 lengthens the left tail. */
export const snorm = skewed(norm);

/** The skewed Student t. A skew below 1 lengthens the left tail. */
export const sstd = skewed(std);

/** The skewed generalised error distribution. A skew below 1 lengthens the left tail. */
export const sged = skewed(ged);
