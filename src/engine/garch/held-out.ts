import {
  conditionalCoverage,
  countExceedances,
  type CoverageTest,
  unconditionalCoverage,
} from '../scoring/coverage';
import { filterGarch } from './forecast';
import type { GarchModel } from './specification';
import { lossOf, type Side } from './tail-risk';

export const BACKTEST_TAIL = 0.05;
/** The size of the Kupiec and Christoffersen tests. */
const SIGNIFICANCE = 0.05;

/** One month that the fit did not see. Figures are fractions of the size of the position. */
export interface HeldOutMonth {
  readonly expectedLoss: number;
  readonly var: number;
  readonly loss: number;
  readonly exceeded: boolean;
}

/** Forecasts each of the last `months` returns with a model that was fitted without them. */
export function heldOutMonths(
  model: GarchModel,
  returns: readonly number[],
  months: number,
  tailProbability: number,
  side: Side = 'long',
): HeldOutMonth[] {
  const { forecasts, next } = filterGarch(model, returns, months);
  const quantile = next.innovation.quantile(
    side === 'long' ? tailProbability : 1 - tailProbability,
  );
  const first = returns.length - months;
  return forecasts.slice(first).map(({ mean, sigma }, i) => {
    const limit = lossOf(mean + sigma * quantile, side);
    const loss = lossOf(returns[first + i], side);
    return { expectedLoss: lossOf(mean, side), var: limit, loss, exceeded: loss > limit };
  });
}

export interface GarchBacktest {
  readonly months: number;
  readonly record: readonly HeldOutMonth[];
  readonly exceedances: number;
  readonly kupiec: CoverageTest;
  /** Conditional coverage: the rate and the independence of exceedances together. */
  readonly christoffersen: CoverageTest;
  readonly passed: boolean;
}

/** The backtest of a long position's 95% VaR over the last `months` returns. */
export function backtestGarch(
  model: GarchModel,
  returns: readonly number[],
  months: number,
): GarchBacktest {
  const record = heldOutMonths(model, returns, months, BACKTEST_TAIL);
  const exceeded = record.map((month) => month.exceeded);
  const kupiec = unconditionalCoverage(exceeded, BACKTEST_TAIL);
  const christoffersen = conditionalCoverage(exceeded, BACKTEST_TAIL);
  return {
    months,
    record,
    exceedances: countExceedances(exceeded),
    kupiec,
    christoffersen,
    passed: Math.min(kupiec.pValue, christoffersen.pValue) >= SIGNIFICANCE,
  };
}

/** The largest VaR of the held-out months, plus the most by which a loss passed its VaR. */
export function stressVarOf(months: readonly HeldOutMonth[]): number {
  const largestVar = Math.max(...months.map((month) => month.var));
  return largestVar + Math.max(0, ...months.map((month) => month.loss - month.var));
}
