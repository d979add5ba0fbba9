import type { Innovation, ShapeParameter } from '../distributions/distribution';
import type { BoxProblem } from '../numerics/box-minimiser';
import { sum } from '../numerics/moments';
import { Filter } from './filter';
import { type Coordinate, Slot, SLOTS } from './slots';
import type { GarchSpecification } from './specification';

const reciprocal = (value: number): number => 1 / value;
const same = (value: number): number => value;
const scales = {
  linear: { to: same, from: same },
  logarithmic: { to: Math.log, from: Math.exp },
  reciprocal: { to: reciprocal, from: reciprocal },
};

function coordinateOf({ name, bounds, scale, curvature }: ShapeParameter): Coordinate {
  const ends = bounds.map(scales[scale].to);
  return { name, lower: Math.min(...ends), upper: Math.max(...ends), curvature };
}

const DIFFERENCE_STEP = 1e-7;

/**
 * Minus the log-likelihood of the returns, rescaled to a variance of 1, as a function of the
 * search's coordinates: the mean's, then the variance's, then the distribution's.
 *
 * The gradient with respect to the coefficients is analytic. Only the cheap map from coordinates to
 * coefficients is differenced numerically, so a new model needs no derivatives of that map.
 */
export class Likelihood implements BoxProblem {
  readonly filter: Filter;
  readonly coordinates: readonly Coordinate[];
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly curvature: Float64Array;
  /** Where the variance's and the distribution's coordinates begin. */
  readonly varianceOffset: number;
  readonly shapeOffset: number;
  /** The innovation at the point last evaluated. */
  innovation: Innovation;
  private readonly point: Float64Array;
  private readonly variancePoint: Float64Array;
  private readonly shapes: Float64Array;
  private readonly nudged = new Float64Array(SLOTS);

  constructor(
    specification: GarchSpecification,
    returns: readonly number[],
    /** The standard deviation of the returns. */
    readonly scale: number,
  ) {
    // Rounding away the last bits makes the search take the very same path in any units.
    const rescaled = returns.map((value) => Math.round((value / scale) * 2 ** 26) / 2 ** 26);
    this.filter = new Filter(specification, rescaled);
    const { mean, variance, distribution } = this.filter;
    this.coordinates = [
      ...mean.coordinates,
      ...variance.coordinates,
      ...distribution.parameters.map(coordinateOf),
    ];
    this.lower = Float64Array.from(this.coordinates, (axis) => axis.lower);
    this.upper = Float64Array.from(this.coordinates, (axis) => axis.upper);
    this.curvature = Float64Array.from(this.coordinates, (axis) => axis.curvature * returns.length);
    this.varianceOffset = mean.coordinates.length;
    this.shapeOffset = this.varianceOffset + variance.coordinates.length;
    this.point = new Float64Array(this.coordinates.length);
    this.variancePoint = this.point.subarray(this.varianceOffset, this.shapeOffset);
    this.shapes = Float64Array.from(distribution.parameters, ({ start }) => start);
    this.innovation = distribution.at(this.shapes);
  }

  /** A starting point for each of the variance model's `starts`, with a constant mean. */
  starts(): number[][] {
    const { mean, variance, distribution, returns, count } = this.filter;
    const average = sum(returns) / count;
    const shapes = distribution.parameters.map(({ scale, start }) => scales[scale].to(start));
    return variance.starts.map((start) => [...mean.start(average), ...start, ...shapes]);
  }

  /** Whether the skew is on a bound that cuts off one tail: a spurious peak of short samples. */
  isOneSided(x: Float64Array): boolean {
    return this.filter.distribution.parameters.some(({ oneSidedOnBound }, k) => {
      const i = this.shapeOffset + k;
      return oneSidedOnBound && Math.min(x[i] - this.lower[i], this.upper[i] - x[i]) < 0.1;
    });
  }

  value(x: Float64Array): number {
    this.moveTo(x);
    this.filter.run();
    const value = -this.filter.logLikelihood(this.innovation);
    return Number.isFinite(value) ? value : Infinity;
  }

  gradient(x: Float64Array, out: Float64Array): void {
    const { filter, point, nudged, innovation } = this;
    const { coefficients, gradient } = filter.tape;
    filter.differentiate();
    for (let i = 0; i < point.length; i++) {
      const nudge = x[i] + DIFFERENCE_STEP > this.upper[i] ? -DIFFERENCE_STEP : DIFFERENCE_STEP;
      point[i] = x[i] + nudge;
      for (let slot = 0; slot < SLOTS; slot++) nudged[slot] = coefficients[slot];
      let change = 0;
      if (i < this.varianceOffset) filter.mean.decode(point, nudged);
      else if (i < this.shapeOffset) this.decodeVariance(innovation, nudged);
      else {
        const other = this.innovationAtPoint();
        this.decodeVariance(other, nudged);
        for (let k = 0; k < other.constants.length; k++) {
          change += filter.byConstant[k] * (other.constants[k] - innovation.constants[k]);
        }
      }
      for (let slot = 0; slot < SLOTS; slot++) {
        change += gradient[slot] * (nudged[slot] - coefficients[slot]);
      }
      out[i] = Number.isFinite(change) ? -change / nudge : 0;
      point[i] = x[i];
    }
  }

  /** The parameters at a point of the search, in the units of the original returns. */
  parametersAt(x: Float64Array): Record<string, number> {
    const { mean, variance, distribution, tape } = this.filter;
    this.moveTo(x);
    const c = tape.coefficients.slice();
    mean.rescale(c, this.scale);
    c[Slot.omega] =
      variance.rescaledOmega?.(c, this.scale) ?? c[Slot.omega] * this.scale ** c[Slot.power];
    return Object.fromEntries([
      ...[...mean.parameters, ...variance.parameters].map(
        ({ name, slot }) => [name, c[slot] + 0] as const,
      ),
      ...distribution.parameters.map(({ name }, i) => [name, this.shapes[i]] as const),
    ]);
  }

  private moveTo(x: Float64Array): void {
    const { coefficients } = this.filter.tape;
    for (let i = 0; i < x.length; i++) this.point[i] = x[i];
    this.innovation = this.innovationAtPoint();
    this.filter.mean.decode(this.point, coefficients);
    this.decodeVariance(this.innovation, coefficients);
  }

  private innovationAtPoint(): Innovation {
    const { distribution } = this.filter;
    for (let i = 0; i < this.shapes.length; i++) {
      this.shapes[i] = scales[distribution.parameters[i].scale].from(
        this.point[this.shapeOffset + i],
      );
    }
    return distribution.at(this.shapes);
  }

  private decodeVariance(innovation: Innovation, coefficients: Float64Array): void {
    this.filter.variance.decode(this.variancePoint, innovation, coefficients);
    this.filter.variance.complete?.(innovation, coefficients);
  }
}
