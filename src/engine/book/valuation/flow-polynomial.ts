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

  /** Horner's rule, written out: as two loops it takes three times as long. */
  addGains(gains: Float64Array, lowerMoves: Float64Array, upperMoves: Float64Array): void {
    const c = this.coefficients;
    for (let s = 0; s < gains.length; s++) {
      const a = lowerMoves[s];
      const b = upperMoves[s];
      const a0 = b * (c[1] + b * (c[2] + b * (c[3] + b * (c[4] + b * (c[5] + b * c[6])))));
      const a1 = c[7] + b * (c[8] + b * (c[9] + b * (c[10] + b * (c[11] + b * c[12]))));
      const a2 = c[14] + b * (c[15] + b * (c[16] + b * (c[17] + b * c[18])));
      const a3 = c[21] + b * (c[22] + b * (c[23] + b * c[24]));
      const a4 = c[28] + b * (c[29] + b * c[30]);
      const a5 = c[35] + b * c[36];
      gains[s] += a0 + a * (a1 + a * (a2 + a * (a3 + a * (a4 + a * (a5 + a * c[42])))));
    }
  }
}
