import { chiSquaredSurvival } from '../numerics/chi-squared';

/** A likelihood ratio with its χ² p-value. */
export interface CoverageTest {
  readonly statistic: number;
  readonly pValue: number;
}

export function countExceedances(exceeded: readonly boolean[]): number {
  return exceeded.filter(Boolean).length;
}

/** Log-likelihood of Bernoulli trials, by default at their own rate. 0·ln 0 counts as 0. */
function bernoulli(hits: number, misses: number, rate = hits / (hits + misses)): number {
  return (hits > 0 ? hits * Math.log(rate) : 0) + (misses > 0 ? misses * Math.log1p(-rate) : 0);
}

function likelihoodRatio(gain: number, degreesOfFreedom: number): CoverageTest {
  const statistic = Math.max(0, 2 * gain);
  return { statistic, pValue: chiSquaredSurvival(statistic, degreesOfFreedom) };
}

/** Kupiec's test that exceedances occur at the promised rate. χ²(1). */
export function unconditionalCoverage(
  exceeded: readonly boolean[],
  tailProbability: number,
): CoverageTest {
  const hits = countExceedances(exceeded);
  const misses = exceeded.length - hits;
  return likelihoodRatio(bernoulli(hits, misses) - bernoulli(hits, misses, tailProbability), 1);
}

/** Christoffersen's test that one exceedance makes the next no more or less likely. χ²(1). */
export function independence(exceeded: readonly boolean[]): CoverageTest {
  const transitions = [0, 0, 0, 0];
  for (let t = 1; t < exceeded.length; t++) {
    transitions[2 * Number(exceeded[t - 1]) + Number(exceeded[t])]++;
  }
  const [n00, n01, n10, n11] = transitions;
  const markov = bernoulli(n01, n00) + bernoulli(n11, n10);
  return likelihoodRatio(markov - bernoulli(n01 + n11, n00 + n10), 1);
}

/** Christoffersen's joint test of rate and independence: the sum of the two above. χ²(2). */
export function conditionalCoverage(
  exceeded: readonly boolean[],
  tailProbability: number,
): CoverageTest {
  const rate = unconditionalCoverage(exceeded, tailProbability);
  return likelihoodRatio((rate.statistic + independence(exceeded).statistic) / 2, 2);
}

/** The significance level of the Kupiec and Christoffersen tests. */
export const SIGNIFICANCE = 0.05;

export interface CoverageVerdict {
  readonly exceedances: number;
  readonly kupiec: CoverageTest;
  /** Christoffersen's joint test of rate and independence. */
  readonly christoffersen: CoverageTest;
  /** Whether neither test rejects at 5%. */
  readonly passed: boolean;
}

export function judgeCoverage(
  exceeded: readonly boolean[],
  tailProbability: number,
): CoverageVerdict {
  const kupiec = unconditionalCoverage(exceeded, tailProbability);
  const christoffersen = conditionalCoverage(exceeded, tailProbability);
  const passed = Math.min(kupiec.pValue, christoffersen.pValue) >= SIGNIFICANCE;
  return { exceedances: countExceedances(exceeded), kupiec, christoffersen, passed };
}
