import {
  type Backtest,
  BACKTEST_TAIL,
  type HeldOutMonth,
  judgeBacktest,
} from '../scoring/backtest';
import { filterGarch } from './forecast';
import type { GarchModel } from './specification';
import { lossOf, type Side } from './tail-risk';

/**
 * Forecasts each of the last `months` returns. `model` should have been fitted without them.
 * Figures are fractions of the position.
 */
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
  return forecasts.slice(first).map(({ mean, sigma }, i) => ({
    expectedLoss: lossOf(mean, side),
    var: lossOf(mean + sigma * quantile, side),
    loss: lossOf(returns[first + i], side),
  }));
}

/** The backtest of a long position's 95% VaR over the last `months` returns. */
export function backtestGarch(
  model: GarchModel,
  returns: readonly number[],
  months: number,
): Backtest {
  return judgeBacktest(heldOutMonths(model, returns, months, BACKTEST_TAIL));
}
