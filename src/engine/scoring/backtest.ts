import { type CoverageVerdict, judgeCoverage } from './coverage';
import { isExceeded, type Outcome } from './loss-scores';

/** The tail at which a model is backtested: a few years hold too few months to test 1%. */
export const BACKTEST_TAIL = 0.05;

/** The forecast of a month that the fit did not see, and the realised loss. */
export interface HeldOutMonth extends Outcome {
  readonly expectedLoss: number;
}

export interface Backtest extends CoverageVerdict {
  readonly months: number;
  /** Oldest first. */
  readonly record: readonly HeldOutMonth[];
}

/** Judges a record of VaRs at `BACKTEST_TAIL`. */
export function judgeBacktest(record: readonly HeldOutMonth[]): Backtest {
  return { months: record.length, record, ...judgeCoverage(record.map(isExceeded), BACKTEST_TAIL) };
}

/** The `rank`-th largest VaR of the held-out months, plus the most by which a loss passed its VaR. */
export function stressVarOf(record: readonly Outcome[], rank = 1): number {
  const vars = record.map((month) => month.var).sort((a, b) => b - a);
  return vars[rank - 1] + Math.max(0, ...record.map((month) => month.loss - month.var));
}
