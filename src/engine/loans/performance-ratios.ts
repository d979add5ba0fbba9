import { covariance, mean } from '../numerics/moments';
import { NEGLIGIBLE } from './loan-var';

/** A bank's returns with the reference rates of the same months, all as fractions a month. */
export interface ReturnSample {
  readonly returns: readonly number[];
  readonly riskFree: readonly number[];
  readonly market: readonly number[];
}

/** A ratio is null when its risk is zero. Higher is better throughout. */
export interface PerformanceRatios {
  readonly meanReturn: number;
  /** The mean return less the mean risk-free rate. */
  readonly excessReturn: number;
  readonly deviation: number;
  /** Slope of the excess return on the market's. Null when the market's never varies. */
  readonly beta: number | null;
  readonly sharpe: number | null;
  readonly jensen: number | null;
  readonly treynor: number | null;
  /** Excess return over VaR. It is the VaR form of Treynor's ratio as well as of Sharpe's. */
  readonly sharpeVar: number | null;
  /** Jensen's measure with VaR, in percentage points, in the place of β. */
  readonly jensenVar: number;
}

export function performanceRatios(
  { returns, riskFree, market }: ReturnSample,
  valueAtRisk: number,
): PerformanceRatios {
  const excess = returns.map((value, t) => value - riskFree[t]);
  const premium = market.map((value, t) => value - riskFree[t]);
  const excessReturn = mean(excess);
  const deviation = Math.sqrt(covariance(returns, returns));
  const premiumVariance = covariance(premium, premium);
  const beta =
    Math.sqrt(premiumVariance) > NEGLIGIBLE ? covariance(excess, premium) / premiumVariance : null;
  return {
    meanReturn: mean(returns),
    excessReturn,
    deviation,
    beta,
    sharpe: deviation > NEGLIGIBLE ? excessReturn / deviation : null,
    jensen: beta === null ? null : excessReturn - beta * mean(premium),
    treynor: beta === null || Math.abs(beta) < 1e-9 ? null : excessReturn / beta,
    sharpeVar: valueAtRisk > NEGLIGIBLE ? excessReturn / valueAtRisk : null,
    jensenVar: excessReturn - 100 * valueAtRisk * mean(premium),
  };
}
