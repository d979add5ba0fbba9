import { incompleteBeta, logBeta } from './beta';
import { invertIncreasing } from './find-root';
import { normalQuantile } from './normal';

/** Student's t density. Its variance is ν/(ν − 2), not 1. */
export function studentDensity(t: number, degreesOfFreedom: number): number {
  const kernel = (-(degreesOfFreedom + 1) / 2) * Math.log1p((t * t) / degreesOfFreedom);
  return Math.exp(kernel - logBeta(degreesOfFreedom / 2, 0.5)) / Math.sqrt(degreesOfFreedom);
}

export function studentCdf(t: number, degreesOfFreedom: number): number {
  const square = t * t;
  const total = degreesOfFreedom + square;
  // Each form keeps its digits where the other's argument rounds to 1.
  const twoTails =
    square < 1
      ? 1 - incompleteBeta(square / total, 0.5, degreesOfFreedom / 2)
      : incompleteBeta(degreesOfFreedom / total, degreesOfFreedom / 2, 0.5);
  return t < 0 ? twoTails / 2 : 1 - twoTails / 2;
}

export function studentQuantile(p: number, degreesOfFreedom: number): number {
  if (p > 0.5) return -studentQuantile(1 - p, degreesOfFreedom);
  const guess = normalQuantile(p);
  if (guess === 0 || !Number.isFinite(guess)) return guess;
  return invertIncreasing((t) => studentCdf(t, degreesOfFreedom), p, guess);
}
