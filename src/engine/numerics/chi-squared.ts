import { upperGamma } from './gamma';
import { jStat } from './jstat';

export function chiSquaredCdf(x: number, degreesOfFreedom: number): number {
  return jStat().chisquare.cdf(x, degreesOfFreedom);
}

/** P(χ² > x), which is a test's p-value. 1 − CDF would lose the digits of a small one. */
export function chiSquaredSurvival(x: number, degreesOfFreedom: number): number {
  return upperGamma(degreesOfFreedom / 2, x / 2);
}

export function chiSquaredQuantile(p: number, degreesOfFreedom: number): number {
  return p >= 1 ? Infinity : jStat().chisquare.inv(p, degreesOfFreedom);
}
