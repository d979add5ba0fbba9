import type { Measure } from '../contract/measure';
import { bookBacktestStage } from './backtest-book';
import { backtestChallenger } from './backtest-challenger';
import { backtestCurve } from './backtest-curve';
import { backtestDaily } from './backtest-daily';
import { backtestFactor } from './backtest-factor';
import { backtestPortfolio } from './backtest-portfolio';

/** Tests each model on past months or days. It comes before VaR because a yield curve's test chooses its estimator. */
export const backtestsMeasure: Measure = {
  stages: [
    backtestFactor,
    backtestPortfolio,
    backtestCurve,
    backtestChallenger,
    backtestDaily,
    bookBacktestStage,
  ],
  report: () => import('./report'),
};
