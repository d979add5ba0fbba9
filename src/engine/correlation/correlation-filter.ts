import { covarianceMatrix } from '../numerics/moments';
import type { Dynamics } from './models/dynamics';

/** A row for each factor and a column for each month, oldest first. */
export type Residuals = readonly (readonly number[])[];

/** Runs the recursion for Q over standardised residuals, at any parameters. */
export class CorrelationFilter {
  /** Q̄ = cov(z), and N̄ = cov(min(z, 0)). */
  readonly target: number[][];
  readonly negativeTarget: number[][];
  readonly months: number;
  private readonly size: number;
  /** Each month's Q and then the forecast's, as lower triangles, row by row. */
  private readonly path: Float64Array;
  private readonly elements: number;
  private readonly root: Float64Array;
  private readonly solved: Float64Array;
  private readonly z: readonly Float64Array[];
  private readonly falls: readonly Float64Array[];

  constructor(
    residuals: Residuals,
    private readonly dynamics: Dynamics,
    private readonly groups: readonly number[],
  ) {
    const falls = residuals.map((row) => row.map((value) => Math.min(value, 0)));
    this.target = covarianceMatrix(residuals);
    this.negativeTarget = covarianceMatrix(falls);
    this.size = residuals.length;
    this.months = residuals[0].length;
    this.elements = (this.size * (this.size + 1)) / 2;
    this.path = new Float64Array(this.elements * (this.months + 1));
    this.root = new Float64Array(this.size ** 2);
    this.solved = new Float64Array(this.size);
    this.z = residuals.map((row) => Float64Array.from(row));
    this.falls = falls.map((row) => Float64Array.from(row));
  }

  run(values: readonly number[]): void {
    const { path, elements, months, z, falls } = this;
    for (let i = 0, element = 0; i < this.size; i++) {
      for (let j = 0; j <= i; j++, element++) {
        const { a, g, b } = this.dynamics.weights(values, this.groups[i] ?? 0, this.groups[j] ?? 0);
        const target = this.target[i][j];
        const negativeTarget = this.negativeTarget[i][j];
        const first = Math.max(a.length, b.length);
        for (let t = 0; t <= months; t++) {
          let q = target;
          if (t >= first) {
            for (let l = 0; l < a.length; l++)
              q += a[l] * (z[i][t - 1 - l] * z[j][t - 1 - l] - target);
            for (let l = 0; l < g.length; l++) {
              q += g[l] * (falls[i][t - 1 - l] * falls[j][t - 1 - l] - negativeTarget);
            }
            for (let l = 0; l < b.length; l++)
              q += b[l] * (path[(t - 1 - l) * elements + element] - target);
          }
          path[t * elements + element] = q;
        }
      }
    }
  }

  /** The correlation matrix of month `t`, from the last `run`. `t = months` gives the forecast. */
  correlation(t: number): number[][] {
    const q = (i: number, j: number): number =>
      i < j ? q(j, i) : this.path[t * this.elements + (i * (i + 1)) / 2 + j];
    return this.target.map((row, i) =>
      row.map((_, j) => {
        if (i === j) return 1;
        // A residual that never moves is correlated with nothing.
        const scale = Math.sqrt(q(i, i) * q(j, j));
        return scale === 0 ? 0 : q(i, j) / scale;
      }),
    );
  }

  /** The log-likelihood of z in the last run; NaN if any Q, the forecast's too, is not positive definite. */
  logLikelihood(logKernel: (distance: number) => number): number {
    const { path, root, solved, size, months, z } = this;
    let sum = 0;
    for (let t = 0, element = 0; t <= months; t++) {
      // With Q = LL′ and D its diagonal, |R| = ΠLᵢᵢ²/Dᵢ and z′R⁻¹z = |L⁻¹√D·z|².
      let determinant = 1;
      let distance = 0;
      for (let i = 0; i < size; i++) {
        const diagonal = path[element + i];
        let rest = t < months ? z[i][t] * Math.sqrt(diagonal) : 0;
        let pivot = diagonal;
        for (let j = 0; j < i; j++) {
          let entry = path[element + j];
          for (let k = 0; k < j; k++) entry -= root[i * size + k] * root[j * size + k];
          entry /= root[j * size + j];
          root[i * size + j] = entry;
          pivot -= entry * entry;
          rest -= entry * solved[j];
        }
        if (!(pivot > 0)) return NaN;
        root[i * size + i] = Math.sqrt(pivot);
        solved[i] = rest / root[i * size + i];
        determinant *= pivot / diagonal;
        distance += solved[i] * solved[i];
        element += i + 1;
      }
      if (t < months) sum += logKernel(distance) - Math.log(determinant) / 2;
    }
    return sum;
  }
}
