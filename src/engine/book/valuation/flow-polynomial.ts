import type { DiscountedFlow } from './holding';

const DEGREE = 6;
const SIZE = DEGREE + 1;

/**
 * The gain on all the cash flows between two tenors, as a polynomial in the moves a and b of their
 * yields, so that a simulation costs the same for one bond as for thousands. A flow gains
 * PV·((1 + x)^(−t) − 1), x = (w·a + (1 − w)·b)/(1 + y), and this is its binomial series. The first
 * term left out is 4e-6 of the loss when a 30-year yield moves by 150 bp.
 */
export class FlowPolynomial {
  /** The coefficient of aⁱbʲ is at i·SIZE + j. */
  private readonly coefficients = new Float64Array(SIZE * SIZE);

  constructor(
    readonly lower: number,
    readonly upper: number,
  ) {}

  add({ presentValue, years, rate, weight }: DiscountedFlow): void {
    let leading = presentValue;
    for (let i = 0; i <= DEGREE; i++) {
      let term = leading;
      for (let j = 0; i + j <= DEGREE; j++) {
        if (i + j > 0) this.coefficients[i * SIZE + j] += term;
        term *= (-(years + i + j) * (1 - weight)) / ((j + 1) * (1 + rate));
      }
      leading *= (-(years + i) * weight) / ((i + 1) * (1 + rate));
    }
  }

  addGains(gains: Float64Array, lowerMoves: Float64Array, upperMoves: Float64Array): void {
    const { coefficients } = this;
    for (let s = 0; s < gains.length; s++) {
      const a = lowerMoves[s];
      const b = upperMoves[s];
      let gain = 0;
      for (let i = DEGREE; i >= 0; i--) {
        let inner = 0;
        for (let j = DEGREE - i; j >= 0; j--) inner = inner * b + coefficients[i * SIZE + j];
        gain = gain * a + inner;
      }
      gains[s] += gain;
    }
  }
}
