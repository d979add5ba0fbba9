import { invertIncreasing } from './find-root';
import { logGamma, lowerGamma, upperGamma } from './gamma';

export function chiSquaredDensity(x: number, degreesOfFreedom: number): number {
  if (x <= 0) return 0;
  const shape = degreesOfFreedom / 2;
  return Math.exp(shape * Math.log(x / 2) - x / 2 - logGamma(shape)) / x;
}

export function chiSquaredCdf(x: number, degreesOfFreedom: number): number {
  return lowerGamma(degreesOfFreedom / 2, x / 2);
}

/** P(χ² > x), which is a test's p-value. Small values keep their digits. */
export function chiSquaredSurvival(x: number, degreesOfFreedom: number): number {
  return upperGamma(degreesOfFreedom / 2, x / 2);
}

export function chiSquaredQuantile(p: number, degreesOfFreedom: number): number {
  if (p <= 0) return 0;
  if (p >= 1) return Infinity;
  const guess = Math.log(degreesOfFreedom);
  const logQuantile =
    p < 0.5
      ? invertIncreasing((u) => chiSquaredCdf(Math.exp(u), degreesOfFreedom), p, guess)
      : invertIncreasing((u) => -chiSquaredSurvival(Math.exp(u), degreesOfFreedom), p - 1, guess);
  return Math.exp(logQuantile);
}
