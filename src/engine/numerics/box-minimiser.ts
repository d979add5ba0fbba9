import { BoxStep } from './box-step';

/** A function to minimise inside a box: a lower and an upper bound on each coordinate. */
export interface BoxProblem {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** A guess at the second derivative along each coordinate. It sets the size of the first steps. */
  readonly curvature: Float64Array;
  /** NaN or Infinity where x is not allowed. */
  value(x: Float64Array): number;
  /** The gradient at the x last given to `value`. */
  gradient(x: Float64Array, out: Float64Array): void;
}

export interface BoxMinimum {
  readonly x: Float64Array;
  readonly value: number;
  readonly converged: boolean;
}

const MOST_ITERATIONS = 300;
/** The gradient is never 0 at a kink, so a search also ends when this many steps gain too little. */
const PATIENCE = 8;

/** BFGS inside a box, with a weak Wolfe line search, which also copes with kinks. */
export class BoxMinimiser {
  private readonly size: number;
  private readonly boxStep: BoxStep;
  private readonly hessian: Float64Array;
  private readonly x: Float64Array;
  private readonly gradient: Float64Array;
  private readonly trial: Float64Array;
  private readonly trialGradient: Float64Array;
  private readonly bend: Float64Array;

  constructor(private readonly problem: BoxProblem) {
    this.size = problem.lower.length;
    this.boxStep = new BoxStep(problem.lower, problem.upper);
    this.hessian = new Float64Array(this.size ** 2);
    this.x = new Float64Array(this.size);
    this.gradient = new Float64Array(this.size);
    this.trial = new Float64Array(this.size);
    this.trialGradient = new Float64Array(this.size);
    this.bend = new Float64Array(this.size);
  }

  /**
   * Searches from `start` until the predicted decrease of a step is below `tolerance`, or until
   * `abandon` returns true.
   */
  minimise(
    start: ArrayLike<number>,
    tolerance: number,
    abandon?: (x: Float64Array, value: number) => boolean,
  ): BoxMinimum {
    const { problem, x, gradient } = this;
    for (let i = 0; i < this.size; i++) x[i] = this.inBox(i, start[i]);
    let value = problem.value(x);
    if (!Number.isFinite(value)) return { x: x.slice(), value: Infinity, converged: false };
    problem.gradient(x, gradient);
    this.forgetCurvature();

    let converged = false;
    let valueAtRestart = value;
    let valueAtCheck = value;
    for (let iteration = 1; iteration <= MOST_ITERATIONS && !converged; iteration++) {
      const descent = this.boxStep.solve(x, gradient, this.hessian) ? this.along(gradient) : NaN;
      const next = descent < -tolerance ? this.searchLine(value, descent) : value;
      if (next < value) {
        value = next;
        this.learnCurvature();
        x.set(this.trial);
        gradient.set(this.trialGradient);
        if (abandon?.(x, value)) break;
        if (iteration % PATIENCE !== 0) continue;
        converged = valueAtCheck - value < 10 * tolerance;
        valueAtCheck = value;
      } else if (descent >= -tolerance) {
        converged = true;
      } else {
        converged = valueAtRestart - value < 10 * tolerance && Number.isFinite(descent);
        valueAtRestart = value;
        this.forgetCurvature();
      }
    }
    return { x: x.slice(), value, converged };
  }

  private inBox(i: number, coordinate: number): number {
    const { lower, upper } = this.problem;
    return coordinate < lower[i] + 1e-14
      ? lower[i]
      : coordinate > upper[i] - 1e-14
        ? upper[i]
        : coordinate;
  }

  private along(gradient: Float64Array): number {
    let slope = 0;
    for (let i = 0; i < this.size; i++) slope += gradient[i] * this.boxStep.step[i];
    return slope;
  }

  /** Leaves an acceptable point in `trial` and gives its value, or `value` when there is none. */
  private searchLine(value: number, descent: number): number {
    const { problem, x, trial } = this;
    const { step } = this.boxStep;
    let longest = Infinity;
    for (let i = 0; i < this.size; i++) {
      const room = (step[i] < 0 ? problem.lower[i] : problem.upper[i]) - x[i];
      if (step[i] !== 0) longest = Math.min(longest, room / step[i]);
    }
    let [short, long, length] = [0, Infinity, 1];
    for (let attempt = 0; attempt < 25; attempt++) {
      for (let i = 0; i < this.size; i++) trial[i] = this.inBox(i, x[i] + length * step[i]);
      const next = problem.value(trial);
      if (next <= value + 1e-4 * length * descent) {
        problem.gradient(trial, this.trialGradient);
        const levelled = this.along(this.trialGradient) >= 0.9 * descent;
        if (levelled || length >= longest * (1 - 1e-9) || attempt >= 6) return next;
        short = length;
        length = long < Infinity ? (short + long) / 2 : Math.min(longest, 4 * length);
      } else if (short > 0) {
        long = length;
        length = attempt >= 6 ? short : (short + long) / 2;
      } else {
        long = length;
        const parabolic = (-descent * length) / (2 * (next - value - descent * length));
        length *= parabolic > 0.1 ? Math.min(0.5, parabolic) : 0.1;
      }
    }
    return value;
  }

  private forgetCurvature(): void {
    this.hessian.fill(0);
    for (let i = 0; i < this.size; i++) {
      this.hessian[i * this.size + i] = this.problem.curvature[i];
    }
  }

  /** The BFGS update, with Powell's damping to keep the matrix positive definite. */
  private learnCurvature(): void {
    const { size, hessian, bend, x, trial, trialGradient } = this;
    // The old gradient is not needed again, so its array takes the change in gradient.
    const change = this.gradient;
    let expected = 0;
    let seen = 0;
    for (let i = 0; i < size; i++) {
      let sum = 0;
      for (let j = 0; j < size; j++) sum += hessian[i * size + j] * (trial[j] - x[j]);
      bend[i] = sum;
      change[i] = trialGradient[i] - change[i];
      expected += sum * (trial[i] - x[i]);
      seen += change[i] * (trial[i] - x[i]);
    }
    if (!(expected > 0)) return;
    if (seen < 0.1 * expected) {
      const weight = (0.9 * expected) / (expected - seen);
      for (let i = 0; i < size; i++) change[i] = weight * change[i] + (1 - weight) * bend[i];
      seen = 0.1 * expected;
    }
    for (let i = 0; i < size; i++) {
      const added = change[i] / seen;
      const removed = bend[i] / expected;
      for (let j = 0; j < size; j++) hessian[i * size + j] += added * change[j] - removed * bend[j];
    }
  }
}
