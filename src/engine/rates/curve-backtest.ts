import type { Month } from '../calendar/month';
import type { CurveHistory } from './curve-history';
import type { CurveSimulation, LossForecast } from './curve-simulation';
import { bandYields, type Ladder, ladderLoss } from './maturity-bands';
import type { NelsonSiegelCurve } from './nelson-siegel';

export interface HeldOutMonth extends LossForecast {
  readonly month: Month;
  /** What the ladder lost on the observed yields. */
  readonly loss: number;
}

/**
 * Forecasts each of the last `months` from the curve of the month before, and sets the observed
 * loss beside it. `[ladder][month]`. The simulation's VAR should not have seen those months.
 */
export function heldOutMonths(
  simulation: CurveSimulation,
  history: CurveHistory,
  curves: readonly NelsonSiegelCurve[],
  ladders: readonly Ladder[],
  { months, tailProbability }: { months: number; tailProbability: number },
): HeldOutMonth[][] {
  const records = ladders.map((): HeldOutMonth[] => []);
  for (let t = history.months.length - months; t < history.months.length; t++) {
    const before = bandYields(history.tenorsYears, history.yields[t - 1]);
    const after = bandYields(history.tenorsYears, history.yields[t]);
    simulation.forecast(curves[t - 1], ladders, tailProbability).forEach((forecast, i) => {
      const loss = ladderLoss(ladders[i], before, after);
      records[i].push({ month: history.months[t], ...forecast, loss });
    });
  }
  return records;
}

/** The `rank`-th largest VaR of the held-out months, plus the most by which a loss passed its VaR. */
export function rateStressVar(
  record: readonly Pick<HeldOutMonth, 'var' | 'loss'>[],
  rank: number,
): number {
  const vars = record.map((month) => month.var).sort((a, b) => b - a);
  return vars[rank - 1] + Math.max(0, ...record.map((month) => month.loss - month.var));
}
