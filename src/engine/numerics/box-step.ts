/**
 * Minimises the quadratic g′d + ½d′Bd while x + d stays in a box, by an active-set method.
 * It owns its working arrays, so a step allocates nothing.
 */
export class BoxStep {
  readonly step: Float64Array;
  private readonly size: number;
  private readonly factor: Float64Array;
  private readonly move: Float64Array;
  private readonly slope: Float64Array;
  private readonly free: Int32Array;
  /** −1 or 1 for a coordinate held at its lower or upper bound, else 0. */
  private readonly held: Int8Array;

  constructor(
    private readonly lower: Float64Array,
    private readonly upper: Float64Array,
  ) {
    this.size = lower.length;
    this.step = new Float64Array(this.size);
    this.factor = new Float64Array(this.size ** 2);
    this.move = new Float64Array(this.size);
    this.slope = new Float64Array(this.size);
    this.free = new Int32Array(this.size);
    this.held = new Int8Array(this.size);
  }

  /** Fills `step`. False when `hessian` (row by row) is not positive definite. */
  solve(x: Float64Array, gradient: Float64Array, hessian: Float64Array): boolean {
    const { size, step, held, slope, move, free, lower, upper } = this;
    for (let i = 0; i < size; i++) {
      step[i] = 0;
      slope[i] = gradient[i];
      held[i] = x[i] <= lower[i] && slope[i] > 0 ? -1 : x[i] >= upper[i] && slope[i] < 0 ? 1 : 0;
    }
    for (let round = 0; round < 3 * size; round++) {
      let count = 0;
      for (let i = 0; i < size; i++) if (held[i] === 0) free[count++] = i;
      if (!this.newtonMove(hessian, count)) return false;

      let share = 1;
      let blocker = -1;
      for (let a = 0; a < count; a++) {
        const i = free[a];
        const room = ((move[a] < 0 ? lower[i] : upper[i]) - x[i] - step[i]) / move[a];
        if (move[a] !== 0 && room < share) {
          share = Math.max(0, room);
          blocker = a;
        }
      }
      for (let a = 0; a < count; a++) {
        const change = share * move[a];
        step[free[a]] += change;
        for (let i = 0; i < size; i++) slope[i] += hessian[free[a] * size + i] * change;
      }
      if (blocker >= 0) held[free[blocker]] = Math.sign(move[blocker]);
      else if (!this.release()) break;
    }
    return true;
  }

  /** Releases the bound whose gradient points most steeply into the box, if there is one. */
  private release(): boolean {
    let strongest = -1;
    let pull = 1e-12;
    for (let i = 0; i < this.size; i++) {
      if (this.held[i] * this.slope[i] > pull) {
        pull = this.held[i] * this.slope[i];
        strongest = i;
      }
    }
    if (strongest >= 0) this.held[strongest] = 0;
    return strongest >= 0;
  }

  /** Solves B·move = −slope on the free coordinates, by Cholesky's method. */
  private newtonMove(hessian: Float64Array, count: number): boolean {
    const { size, factor, free, move, slope } = this;
    for (let a = 0; a < count; a++) {
      let right = -slope[free[a]];
      for (let b = 0; b <= a; b++) {
        let sum = hessian[free[a] * size + free[b]];
        for (let k = 0; k < b; k++) sum -= factor[a * size + k] * factor[b * size + k];
        if (b < a) {
          factor[a * size + b] = sum / factor[b * size + b];
          right -= factor[a * size + b] * move[b];
        } else if (sum > 0) factor[a * size + a] = Math.sqrt(sum);
        else return false;
      }
      move[a] = right / factor[a * size + a];
    }
    for (let a = count - 1; a >= 0; a--) {
      for (let b = a + 1; b < count; b++) move[a] -= factor[b * size + a] * move[b];
      move[a] /= factor[a * size + a];
    }
    return true;
  }
}
