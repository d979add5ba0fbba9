import type { VectorAutoregression } from '../autoregression/vector-autoregression';
import {
  type Backtest,
  BACKTEST_TAIL,
  type HeldOutMonth,
  judgeBacktest,
} from '../scoring/backtest';
import type { CurveHistory } from './curve-history';
import type { CurveEstimator } from './curve-model';
import { CurveSimulation } from './curve-simulation';
import { bandYields, type Ladder, ladderLoss } from './maturity-bands';
import type { NelsonSiegelCurve } from './nelson-siegel';

/**
 * Forecasts each of the last `months` from the curve of the month before, and sets the observed
 * loss beside it. `[ladder][month]`. The simulation's VAR should not have seen those months.
 */
export function heldOutLadders(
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
      records[i].push({ ...forecast, loss });
    });
  }
  return records;
}

export interface CurveBacktest extends Backtest {
  readonly estimator: CurveEstimator;
}

/** A ladder, and the VARs that were fitted without the last `heldOutMonths` of the history. */
export interface CurveTrial {
  readonly history: CurveHistory;
  readonly heldOutMonths: number;
  readonly curves: readonly NelsonSiegelCurve[];
  readonly ols: VectorAutoregression;
  /** Null unless trimmed squares gave a fit on both samples. */
  readonly mlts: VectorAutoregression | null;
  readonly ladder: Ladder;
  readonly draws: number;
}

/** Trimmed squares stands if there is such a fit and its 95% VaR passes the backtest; else OLS. */
export function chooseCurveEstimator(
  trial: CurveTrial,
  seed: string,
): { chosen: CurveBacktest; trimmed: CurveBacktest | null } {
  const { history, curves, ladder, draws } = trial;
  const backtest = (estimator: CurveEstimator, dynamics: VectorAutoregression): CurveBacktest => {
    const simulation = new CurveSimulation(dynamics, history.tenorsYears, draws, seed);
    const [record] = heldOutLadders(simulation, history, curves, [ladder], {
      months: trial.heldOutMonths,
      tailProbability: BACKTEST_TAIL,
    });
    return { estimator, ...judgeBacktest(record) };
  };
  const trimmed = trial.mlts && backtest('mlts', trial.mlts);
  return { chosen: trimmed?.passed ? trimmed : backtest('ols', trial.ols), trimmed };
}
