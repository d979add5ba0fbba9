import type { Recursion, Tape } from '../tape';
import type { Order } from '../variance/variance-model';

/** A variance recursion whose state, its "level", is σ², σ^λ or ln σ². */
export abstract class LevelRecursion implements Recursion {
  protected readonly levels: Float64Array;
  protected readonly byLevel: Float64Array;
  protected readonly alphas: number;
  protected readonly betas: number;

  constructor(
    protected readonly tape: Tape,
    order: Order,
  ) {
    this.levels = new Float64Array(tape.length);
    this.byLevel = new Float64Array(tape.length);
    [this.alphas, this.betas] = order;
  }

  clear(): void {
    this.byLevel.fill(0);
  }

  abstract forwardPass(from: number, to: number): void;
  abstract backwardPass(from: number, to: number): void;
}
