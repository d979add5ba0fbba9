import { centred, sumOfSquares } from '../numerics/moments';
import { studentCdf } from '../numerics/student';
import { dot } from '../numerics/vectors';
import { NEGLIGIBLE } from './loan-var';
import type { ReturnSample } from './performance-ratios';

interface BetaTest {
  readonly standardError: number;
  /** The two-sided p-value of β = 0. */
  readonly pValue: number;
}

/**
 * The t test of a least-squares β, corrected for autocorrelation, which makes unrelated series look
 * related. In the standard error and the degrees of freedom, n months count as n·(1 − q)/(1 + q),
 * where q is the product of the lag-1 autocorrelations of the market premium and the residual, or 0
 * if that is negative.
 */
export function testBeta({ returns, riskFree, market }: ReturnSample, beta: number): BetaTest {
  const months = returns.length;
  const premium = centred(market.map((value, t) => value - riskFree[t]));
  const residuals = centred(returns.map((value, t) => value - riskFree[t] - beta * premium[t]));
  const scatter = Math.sqrt(sumOfSquares(residuals) / (months - 2));
  if (scatter <= NEGLIGIBLE) return { standardError: 0, pValue: Math.abs(beta) < 1e-9 ? 1 : 0 };
  const q = Math.max(0, autocorrelation(premium) * autocorrelation(residuals));
  const share = (1 - q) / (1 + q);
  const standardError = scatter / Math.sqrt(share * sumOfSquares(premium));
  const degreesOfFreedom = Math.max(1, share * months - 2);
  return {
    standardError,
    pValue: 2 * studentCdf(-Math.abs(beta) / standardError, degreesOfFreedom),
  };
}

function autocorrelation(deviations: readonly number[]): number {
  return dot(deviations.slice(1), deviations) / sumOfSquares(deviations);
}
