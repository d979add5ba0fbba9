import { Refusal } from '../refusal';
import type { VectorAutoregression, VectorSeries } from './vector-autoregression';

/** A column is redundant when the earlier columns leave less than this share of its variance. */
const REDUNDANT = 1e-10;

/**
 * Least squares of yₜ on (1, yₜ₋₁) over a changing subset of the months, with no allocation.
 *
 * It keeps the moments of w = (1, yₜ₋₁, yₜ), standardised. With L their Cholesky factor, the last
 * block of L is the root of the residual sums of squares, and the last rows of L⁻¹ turn a month's w
 * into its whitened residual.
 */
export class LagRegression {
  readonly observations: number;
  readonly variables: number;
  readonly regressors: number;
  private readonly width: number;
  private readonly centres: number[];
  private readonly scales: number[];
  private readonly rows: Float64Array;
  private readonly moments: Float64Array;
  private readonly root: Float64Array;
  private readonly whitener: Float64Array;
  private readonly included: Uint8Array;
  private count = 0;

  constructor(series: VectorSeries) {
    this.observations = series.length - 1;
    this.variables = series.at(0)?.length ?? 0;
    this.regressors = 1 + this.variables;
    this.width = this.regressors + this.variables;
    if (this.observations <= this.regressors) {
      throw new Refusal(
        `A VAR(1) of ${this.variables} series needs at least ${this.regressors + 2} months, ` +
          `and there are ${series.length}.`,
      );
    }
    const mean = (value: (row: readonly number[]) => number): number =>
      series.reduce((sum, row) => sum + value(row), 0) / series.length;
    // Averaging the differences from the first value makes a constant series' mean exact.
    this.centres = series[0].map((first, j) => first + mean((row) => row[j] - first));
    this.scales = this.centres.map((c, j) => Math.sqrt(mean((row) => (row[j] - c) ** 2)) || 1);
    const standard = series.map((row) => row.map((y, j) => (y - this.centres[j]) / this.scales[j]));
    this.rows = Float64Array.from(standard.slice(1).flatMap((y, t) => [1, ...standard[t], ...y]));
    this.moments = new Float64Array(this.width ** 2);
    this.root = new Float64Array(this.width ** 2);
    this.whitener = new Float64Array(this.variables * this.width);
    this.included = new Uint8Array(this.observations);
  }

  /** Empties the subset, and drops the rounding error built up by adding and removing months. */
  clear(): void {
    this.moments.fill(0);
    this.included.fill(0);
    this.count = 0;
  }

  /** Puts an observation in the subset or takes it out. Says whether that changed anything. */
  include(observation: number, wanted: boolean): boolean {
    if (this.included[observation] === (wanted ? 1 : 0)) return false;
    const { width, rows, moments } = this;
    const sign = wanted ? 1 : -1;
    const at = observation * width;
    for (let i = 0; i < width; i++) {
      const signed = sign * rows[at + i];
      for (let j = 0; j <= i; j++) moments[i * width + j] += signed * rows[at + j];
    }
    this.included[observation] = wanted ? 1 : 0;
    this.count += sign;
    return true;
  }

  /** Fits the subset. False when it is singular; redundant columns then get no weight. */
  solve(): boolean {
    const { width, moments, root } = this;
    let regular = true;
    for (let i = 0; i < width; i++) {
      for (let j = 0; j <= i; j++) {
        let rest = moments[i * width + j];
        for (let k = 0; k < j; k++) rest -= root[i * width + k] * root[j * width + k];
        if (j < i) {
          const pivot = root[j * width + j];
          root[i * width + j] = pivot > 0 ? rest / pivot : 0;
        } else if (rest > REDUNDANT * this.count) {
          root[i * width + i] = Math.sqrt(rest);
        } else {
          root[i * width + i] = 0;
          regular = false;
        }
      }
    }
    return regular;
  }

  /** Half the log determinant of the residual sums of squares, in standardised units. */
  logResidualVolume(): number {
    let total = 0;
    for (let i = this.regressors; i < this.width; i++) {
      total += Math.log(this.root[i * this.width + i]);
    }
    return total;
  }

  /** Writes every observation's squared Mahalanobis distance from a regular fit. */
  squaredDistances(into: Float64Array): void {
    const { width, regressors, variables, root, whitener, rows } = this;
    for (let v = 0; v < variables; v++) {
      const last = regressors + v;
      for (let j = last; j >= 0; j--) {
        let rest = j === last ? Math.sqrt(this.count - regressors) : 0;
        for (let k = j + 1; k <= last; k++) rest -= whitener[v * width + k] * root[k * width + j];
        whitener[v * width + j] = rest / root[j * width + j];
      }
    }
    for (let t = 0, at = 0; t < into.length; t++, at += width) {
      let distance = 0;
      for (let v = 0; v < variables; v++) {
        let residual = 0;
        for (let j = 0; j <= regressors + v; j++)
          residual += whitener[v * width + j] * rows[at + j];
        distance += residual * residual;
      }
      into[t] = distance;
    }
  }

  /** The fit in the series' own units, its covariance multiplied by `consistency`. */
  model(consistency = 1): VectorAutoregression {
    const { width, regressors, root, centres, scales } = this;
    const equations = scales.map((scale, v) => {
      const weights = new Array<number>(regressors).fill(0);
      for (let j = regressors - 1; j >= 0; j--) {
        let rest = root[(regressors + v) * width + j];
        for (let k = j + 1; k < regressors; k++) rest -= weights[k] * root[k * width + j];
        if (root[j * width + j] > 0) weights[j] = rest / root[j * width + j];
      }
      const slopes = scales.map((lagScale, i) => (scale * weights[1 + i]) / lagScale);
      const shift = slopes.reduce((sum, slope, i) => sum + slope * centres[i], 0);
      return [centres[v] + scale * weights[0] - shift, ...slopes];
    });
    const rank = equations[0].filter((_, j) => root[j * width + j] > 0).length;
    const sumOfProducts = (a: number, b: number): number => {
      let sum = 0;
      for (let k = regressors; k <= regressors + Math.min(a, b); k++) {
        sum += root[(regressors + a) * width + k] * root[(regressors + b) * width + k];
      }
      return sum * (scales[a] * scales[b]);
    };
    return {
      coefficients: equations[0].map((_, j) => equations.map((equation) => equation[j])),
      covariance: scales.map((_, a) =>
        scales.map((_, b) => (consistency * sumOfProducts(a, b)) / (this.count - rank)),
      ),
    };
  }
}

/**
 * A VAR(1) by ordinary least squares. The covariance divides by the residual degrees of freedom.
 * A constant or repeated series is accepted: its lag gets no weight and the covariance is singular.
 */
export function fitAutoregressionOls(series: VectorSeries): VectorAutoregression {
  const regression = new LagRegression(series);
  for (let t = 0; t < regression.observations; t++) regression.include(t, true);
  regression.solve();
  return regression.model();
}
