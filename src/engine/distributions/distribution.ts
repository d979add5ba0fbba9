/** A family of distributions with mean 0 and variance 1. */
export interface Distribution {
  readonly parameters: readonly ShapeParameter[];
  /** The distribution with these values of `parameters`. */
  at(values: ArrayLike<number>): Innovation;
}

export interface ShapeParameter {
  readonly name: 'skew' | 'shape' | 'ghlambda';
  /** The open interval on which the distribution exists. */
  readonly domain: readonly [number, number];
  /** The interval that estimation searches. */
  readonly bounds: readonly [number, number];
  readonly start: number;
  /** Set if, at a bound of this parameter, one tail ends at the most extreme observation. */
  readonly oneSidedOnBound?: true;
  /** The scale on which the likelihood is most nearly quadratic. */
  readonly scale: 'linear' | 'logarithmic' | 'reciprocal';
  /** The approximate Fisher information of one observation, on that scale. */
  readonly curvature: number;
}

/** The distribution of a standardised shock z. */
export interface Innovation {
  /** The numbers that the density is computed from. They vary smoothly with the parameters. */
  readonly constants: readonly number[];
  /**
   * Σ ln f(z) over the first `count` values. Writes each ∂ ln f/∂z to `slopes`, and the sum's
   * derivatives with respect to `constants` to `gradient`. For a symmetric family, `slopes` may be
   * the same array as `z`.
   */
  logLikelihood(
    z: Float64Array,
    count: number,
    slopes: Float64Array,
    gradient: Float64Array,
  ): number;
  cdf(x: number): number;
  quantile(probability: number): number;
  /** E[z; z < x], the integral of z·f(z) up to x. */
  partialMean(x: number): number;
}

/** No innovation has more `constants` than this. */
export const MOST_CONSTANTS = 8;

const point = new Float64Array(1);
const slope = new Float64Array(1);
const unread = new Float64Array(MOST_CONSTANTS);

export function logDensity(innovation: Innovation, z: number): number {
  point[0] = z;
  return innovation.logLikelihood(point, 1, slope, unread);
}

/** E|z|. */
export function meanAbsolute(innovation: Innovation): number {
  return -2 * innovation.partialMean(0);
}

/** The mean of z below its quantile at `probability`. */
export function tailMean(innovation: Innovation, probability: number): number {
  return innovation.partialMean(innovation.quantile(probability)) / probability;
}
