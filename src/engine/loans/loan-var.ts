import { bootstrapRankWeights } from '../numerics/bootstrap-tail';
import { covariance, mean } from '../numerics/moments';
import { normalQuantile } from '../numerics/normal';
import { seededRandom } from '../numerics/random';
import { sampleTail } from '../numerics/sample-tail';
import { dot } from '../numerics/vectors';
import { countExceedances, type CoverageTest, unconditionalCoverage } from '../scoring/coverage';

const LOAN_TAIL_PROBABILITY = 0.05;

export const loanVarMethods = ['delta_normal', 'historical', 'bootstrap'] as const;
type LoanVarMethod = (typeof loanVarMethods)[number];

/** 95% VaR of a sample of returns: how far its 5% point lies below its mean. */
export type LoanVar = (returns: readonly number[]) => number;

interface LoanCoverage extends CoverageTest {
  readonly months: number;
  readonly exceedances: number;
}

/** Returns are near 0.002, so differences below this are rounding. */
export const NEGLIGIBLE = 1e-12;

function shortfalls(returns: readonly number[]): Float64Array {
  const expected = mean(returns);
  return Float64Array.from(returns, (value) => expected - value);
}

export function loanVar(method: LoanVarMethod, resamples: number, seed: string): LoanVar {
  if (method === 'delta_normal') {
    const z = -normalQuantile(LOAN_TAIL_PROBABILITY);
    return (returns) => z * Math.sqrt(covariance(returns, returns));
  }
  if (method === 'historical') {
    return (returns) => sampleTail(shortfalls(returns), LOAN_TAIL_PROBABILITY).var;
  }
  const bySize = new Map<number, Float64Array>();
  return (returns) => {
    const size = returns.length;
    const weights =
      bySize.get(size) ??
      bootstrapRankWeights(size, LOAN_TAIL_PROBABILITY, resamples, seededRandom(seed)).var;
    bySize.set(size, weights);
    return dot(shortfalls(returns).sort().reverse(), weights);
  };
}

function kupiec(exceeded: readonly boolean[]): LoanCoverage {
  return {
    months: exceeded.length,
    exceedances: countExceedances(exceeded),
    ...unconditionalCoverage(exceeded, LOAN_TAIL_PROBABILITY),
  };
}

/** Kupiec's test on the months that VaR came from. Historical VaR passes it by construction. */
export function coverageInSample(returns: readonly number[], varOf: LoanVar): LoanCoverage {
  const limit = varOf(returns) + NEGLIGIBLE;
  return kupiec(Array.from(shortfalls(returns), (shortfall) => shortfall > limit));
}

/** Kupiec's test on each month that has `windowMonths` before it. Null if there is none. */
export function coverageOutOfSample(
  returns: readonly number[],
  varOf: LoanVar,
  windowMonths: number,
): LoanCoverage | null {
  const exceeded = returns.slice(windowMonths).map((value, t) => {
    const window = returns.slice(t, t + windowMonths);
    return mean(window) - value > varOf(window) + NEGLIGIBLE;
  });
  return exceeded.length > 0 ? kupiec(exceeded) : null;
}
