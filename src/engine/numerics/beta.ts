import { logGamma, MOST_TERMS, NEAR_ZERO } from './gamma';

/** ln B(a, b). */
export function logBeta(a: number, b: number): number {
  return logGamma(a) + logGamma(b) - logGamma(a + b);
}

/** The regularised incomplete beta function Iₓ(a, b), by its continued fraction. */
export function incompleteBeta(x: number, a: number, b: number): number {
  if (Number.isNaN(x + a + b)) return NaN;
  if (x <= 0) return 0;
  if (x >= 1) return 1;
  return x < (a + 1) / (a + b + 2)
    ? continuedFraction(x, a, b)
    : 1 - continuedFraction(1 - x, b, a);
}

function continuedFraction(x: number, a: number, b: number): number {
  let c = 1;
  let d = 0;
  let denominator = 1;
  for (let k = 1, change = 0; Math.abs(change - 1) > 1e-15 && k < MOST_TERMS; k++) {
    const m = k >> 1;
    const weight = k % 2 === 1 ? -(a + m) * (a + b + m) : m * (b - m);
    const term = (weight * x) / ((a + k - 1) * (a + k));
    d = 1 / (1 + term * d || NEAR_ZERO);
    c = 1 + term / c || NEAR_ZERO;
    change = c * d;
    denominator *= change;
  }
  return Math.exp(a * Math.log(x) + b * Math.log1p(-x) - logBeta(a, b)) / (a * denominator);
}
