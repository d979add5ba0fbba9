import { once } from './once';

/**
 * The parts of jstat that agree with exact values to about 1e-9. It ships no types. Its normal and
 * Student functions are left out: they lose the digits of the tails.
 */
interface JStat {
  readonly binomial: {
    /** P(X ≤ hits), rounded to ten decimals. */
    cdf(hits: number, trials: number, rate: number): number;
  };
  readonly chisquare: {
    cdf(x: number, degreesOfFreedom: number): number;
    /** The quantile. It is finite even at a probability of 1. */
    inv(probability: number, degreesOfFreedom: number): number;
  };
  /** 1 for the lowest. Tied values take their mean rank. */
  rank(values: readonly number[]): number[];
}

/** Loads jstat on first use, because `--help` imports the distributions for their names. */
// eslint-disable-next-line @typescript-eslint/no-require-imports
export const jStat = once(() => require('jstat') as JStat);
