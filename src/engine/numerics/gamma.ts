/** From here up, the asymptotic series below is exact in double precision. */
const ASYMPTOTIC = 12;
/** Replaces a zero denominator in Lentz's evaluation of a continued fraction. */
export const NEAR_ZERO = 1e-300;
/** Stops a continued fraction that rounding keeps from meeting its tolerance. */
export const MOST_TERMS = 100_000;

/** ln Γ(x) for x > 0, by Stirling's series. */
export function logGamma(x: number): number {
  let product = 1;
  for (; x < ASYMPTOTIC; x++) product *= x;
  const w = 1 / (x * x);
  const series =
    1 / 12 - w * (1 / 360 - w * (1 / 1260 - w * (1 / 1680 - w * (1 / 1188 - (w * 691) / 360360))));
  return (x - 0.5) * Math.log(x) - x + Math.log(Math.sqrt(2 * Math.PI) / product) + series / x;
}

function leadingFactor(shape: number, x: number): number {
  return Math.exp(shape * Math.log(x) - x - logGamma(shape));
}

function lowerBySeries(shape: number, x: number): number {
  let term = 1 / shape;
  let sum = term;
  for (let k = 1; term > sum * 1e-17; k++) {
    term *= x / (shape + k);
    sum += term;
  }
  return sum * leadingFactor(shape, x);
}

function upperByFraction(shape: number, x: number): number {
  if (!Number.isFinite(x + shape)) return x === Infinity ? 0 : NaN;
  let b = x + 1 - shape;
  let c = 1 / NEAR_ZERO;
  let d = 1 / b;
  let fraction = d;
  for (let k = 1, change = 0; Math.abs(change - 1) > 1e-15 && k < MOST_TERMS; k++) {
    const a = k * (shape - k);
    b += 2;
    d = 1 / (b + a * d || NEAR_ZERO);
    c = b + a / c || NEAR_ZERO;
    change = c * d;
    fraction *= change;
  }
  return fraction * leadingFactor(shape, x);
}

/** The regularised upper incomplete gamma function Q(shape, x), accurate far into the tail. */
export function upperGamma(shape: number, x: number): number {
  if (x <= 0) return 1;
  return x < shape + 1 ? 1 - lowerBySeries(shape, x) : upperByFraction(shape, x);
}
