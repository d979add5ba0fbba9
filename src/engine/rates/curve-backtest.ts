import type { VectorAutoregression } from '../autoregression/vector-autoregression';
import { jStat } from '../numerics/jstat';
import {
  type Backtest,
  BACKTEST_TAIL,
  type HeldOutMonth,
  judgeBacktest,
} from '../scoring/backtest';
import { isExceeded } from '../scoring/loss-scores';
import { trafficLight } from '../scoring/traffic-light';
import type { CurveHistory } from './curve-history';
import type { CurveEstimator, CurveModelOptions } from './curve-model';
import { CurveSimulation } from './curve-simulation';
import { bandYields, type Ladder, ladderLoss } from './maturity-bands';
import type { NelsonSiegelCurve } from './nelson-siegel';

/**
 * Forecasts each of the last `months` from the curve of the month before, and pairs the forecast
 * with the observed loss. The result is indexed `[ladder][month]`.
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

interface CurveBacktest extends Backtest {
  readonly estimator: CurveEstimator;
}

/** The model fitted to the whole history, which gives the published VaR. */
export interface FitInUse {
  readonly curves: readonly NelsonSiegelCurve[];
  readonly dynamics: VectorAutoregression;
  /** The tail probability of the published VaR. */
  readonly tailProbability: number;
}

/** A ladder, and the VARs that were fitted without the last `heldOutMonths` of the history. */
export interface CurveTrial {
  readonly history: CurveHistory;
  readonly heldOutMonths: number;
  readonly curves: readonly NelsonSiegelCurve[];
  readonly ols: VectorAutoregression;
  /** The fits by trimmed squares. Null if none was asked for, or if one that was asked for failed. */
  readonly mlts: {
    readonly heldOut: VectorAutoregression | null;
    readonly inUse: FitInUse | null;
  } | null;
  readonly ladder: Ladder;
  readonly draws: number;
}

/** Builds `CurveTrial.mlts` from the fits that succeeded. */
export function trimmedFits(
  { robust, backtestRobust }: Pick<CurveModelOptions, 'robust' | 'backtestRobust'>,
  heldOut: VectorAutoregression | null,
  inUse: FitInUse | null,
): CurveTrial['mlts'] {
  const lacking = (backtestRobust && !heldOut) || (robust && !inUse);
  return lacking || !(heldOut || inUse) ? null : { heldOut, inUse };
}

/** This many draws estimate a 99% VaR to about 2%, which is enough to count exceedances. */
const DRAWS_TO_COUNT = 10_000;

export interface RecordInUse {
  readonly exceedances: number;
  readonly months: number;

  readonly holds: boolean;
}

/**
 * Tests the published model in sample, on every month of the history. Exceedances of each month's
 * own VaR must not be too many at the 5% level. Exceedances of today's VaR, which an expected gain
 * can make far lower than any earlier one, must stay out of Basel's red zone. That limit is looser,
 * because a sound model's VaR can also be low today.
 */
export function testFitInUse(
  { history, ladder, draws }: Pick<CurveTrial, 'history' | 'ladder' | 'draws'>,
  { curves, dynamics, tailProbability }: FitInUse,
  seed: string,
): RecordInUse {
  const months = history.months.length - 1;
  const simulation = new CurveSimulation(
    dynamics,
    history.tenorsYears,
    Math.min(draws, DRAWS_TO_COUNT),
    seed,
  );
  const [record] = heldOutLadders(simulation, history, curves, [ladder], {
    months,
    tailProbability,
  });
  const [today] = simulation.forecast(curves[months], [ladder], tailProbability);
  const [asForecast, asToday] = [
    record.filter(isExceeded).length,
    record.filter(({ loss }) => loss > today.var).length,
  ];
  const holds =
    (asForecast === 0 || jStat().binomial.cdf(asForecast - 1, months, tailProbability) < 0.95) &&
    trafficLight(asToday, months, tailProbability).zone !== 'red';
  return { exceedances: Math.max(asForecast, asToday), months, holds };
}

export interface EstimatorChoice {
  /** The estimator for the whole history, which gives the published VaR. */
  readonly estimator: CurveEstimator;
  /** The backtest of the held-out fit that gives the stress VaR. */
  readonly chosen: CurveBacktest;
  readonly trimmed: CurveBacktest | null;
  /** `testFitInUse` of trimmed squares. Null if not fitted, or if its held-out backtest failed. */
  readonly trimmedInUse: RecordInUse | null;
}

/**
 * Chooses trimmed squares over OLS if its 95% VaR passes on the held-out months and its fit to the
 * whole history passes `testFitInUse`. Both are tested, as they may trim different months. If
 * trimmed squares is asked for on one sample only, that sample's test decides, and the other sample
 * uses OLS.
 */
export function chooseCurveEstimator(trial: CurveTrial, seed: string): EstimatorChoice {
  const { history, curves, ladder, draws, mlts } = trial;
  const simulation = new CurveSimulation(trial.ols, history.tenorsYears, draws, seed);
  const backtest = (estimator: CurveEstimator, dynamics: VectorAutoregression): CurveBacktest => {
    const [record] = heldOutLadders(simulation.under(dynamics), history, curves, [ladder], {
      months: trial.heldOutMonths,
      tailProbability: BACKTEST_TAIL,
    });
    return { estimator, ...judgeBacktest(record) };
  };
  const trimmed = mlts?.heldOut ? backtest('mlts', mlts.heldOut) : null;
  const trimmedInUse =
    mlts?.inUse && trimmed?.passed !== false ? testFitInUse(trial, mlts.inUse, seed) : null;
  const chosen =
    trimmed?.passed && trimmedInUse?.holds !== false ? trimmed : backtest('ols', trial.ols);
  return { estimator: trimmedInUse?.holds ? 'mlts' : 'ols', chosen, trimmed, trimmedInUse };
}
