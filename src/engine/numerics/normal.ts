import { upperGamma } from './gamma';

/** φ(x), the standard normal density. */
export function normalDensity(x: number): number {
  return Math.exp(-0.5 * x * x) / Math.sqrt(2 * Math.PI);
}

/** Φ(x), with full relative accuracy in the lower tail. For the upper tail use Φ(−x). */
export function normalCdf(x: number): number {
  const tail = upperGamma(0.5, 0.5 * x * x) / 2;
  return x < 0 ? tail : 1 - tail;
}

/** Φ⁻¹(p): Abramowitz and Stegun's 26.2.23, then Halley steps to full precision. */
export function normalQuantile(p: number): number {
  if (p > 0.5) return -normalQuantile(1 - p);
  if (p === 0.5) return 0;
  if (p === 0) return -Infinity;
  const t = Math.sqrt(-2 * Math.log(p));
  let x =
    (2.515517 + t * (0.802853 + t * 0.010328)) /
      (1 + t * (1.432788 + t * (0.189269 + t * 0.001308))) -
    t;
  for (let step = 0; step < 2; step++) {
    const newton = (normalCdf(x) - p) / normalDensity(x);
    x -= newton / (1 + (x * newton) / 2);
  }
  return x;
}
