import { fitAutoregressionOls } from '../autoregression/least-squares';
import { fitAutoregressionMlts } from '../autoregression/trimmed-squares';
import { forecastVector, type VectorAutoregression } from '../autoregression/vector-autoregression';
import { Refusal } from '../refusal';
import type { CurveHistory } from './curve-history';
import {
  boundedLambda,
  fitNelsonSiegelAt,
  type NelsonSiegelCurve,
  nelsonSiegelFitter,
  nelsonSiegelYield,
} from './nelson-siegel';

export type CurveEstimator = 'mlts' | 'ols';

/** The variables of the VAR, in order. A shared λ leaves the last one out. */
export const CURVE_VARIABLES = ['beta1', 'beta2', 'beta3', 'ln_lambda'] as const;

function curveVariables({ beta1, beta2, beta3, lambda }: NelsonSiegelCurve): number[] {
  return [beta1, beta2, beta3, Math.log(lambda)];
}

/** The curve that a VAR expects a month after `curve`, and its ln λ before that is bounded. */
export function expectedCurve(
  dynamics: VectorAutoregression,
  curve: NelsonSiegelCurve,
): NelsonSiegelCurve & { logLambda: number } {
  const today = curveVariables(curve);
  const lags = today.slice(0, dynamics.covariance.length);
  const [beta1, beta2, beta3, logLambda = today[3]] = forecastVector(dynamics, lags);
  return { beta1, beta2, beta3, lambda: boundedLambda(logLambda), logLambda };
}

export interface CurveModelOptions {
  /** Whether to fit the VAR by trimmed squares as well as by OLS. */
  readonly robust: boolean;
  readonly trim: number;
  readonly sharedLambda: boolean;
  /** The last months, which the held-out fit does not see. */
  readonly backtestMonths: number;
  /** `robust` and `trim` for the held-out fit. */
  readonly backtestRobust: boolean;
  readonly backtestTrim: number;
}

/** Each month's fitted curve, and the vector autoregression, VAR(1), of the curves' parameters. */
export interface CurveModel {
  readonly curves: readonly NelsonSiegelCurve[];
  readonly ols: VectorAutoregression;
  /** Absent when it was not asked for, is singular, or forecasts an implausible move. */
  readonly mlts?: VectorAutoregression;
}

/** The fewest months that a VAR is fitted to: a few for each coefficient of an equation. */
const LEAST_FITTED_MONTHS = 24;
/** A short history shortens the backtest, but not below this. */
const LEAST_HELD_OUT_MONTHS = 12;

export function leastCurveMonths(backtestMonths: number): number {
  return LEAST_FITTED_MONTHS + Math.min(backtestMonths, LEAST_HELD_OUT_MONTHS);
}

/** The months to hold out: those asked for, or fewer when the history is short. */
export function heldOutLength(historyMonths: number, backtestMonths: number): number {
  return Math.min(backtestMonths, historyMonths - LEAST_FITTED_MONTHS);
}

/**
 * A VAR is unsound if it expects a move this many times the largest in the history. That happens
 * when a parameter hardly moved in the months fitted, and moved later.
 */
const IMPLAUSIBLE_MULTIPLE = 20;

/** The model of all the months, and the one estimated without the last `backtestMonths`. */
export function fitCurveModels(
  { tenorsYears, yields }: CurveHistory,
  options: CurveModelOptions,
  seed: string,
): { full: CurveModel; heldOut: CurveModel } {
  const { sharedLambda, backtestMonths, backtestRobust, backtestTrim } = options;
  const fit = nelsonSiegelFitter(tenorsYears);
  const ownCurves = sharedLambda ? undefined : yields.flatMap((curve) => fit([curve]));

  const largestMove = yields
    .slice(1)
    .flatMap((curve, t) => curve.map((rate, j) => Math.abs(rate - yields[t][j])))
    .reduce((largest, move) => Math.max(largest, move), 0);

  const sharedCurves = (months: number): NelsonSiegelCurve[] => {
    const [{ lambda }] = fit(yields.slice(0, months));
    return yields.map((curve) => fitNelsonSiegelAt(lambda, tenorsYears, curve));
  };
  const modelOf = (months: number, robust: boolean, trim: number): CurveModel => {
    const curves = ownCurves ?? sharedCurves(months);
    const series = curves
      .slice(0, months)
      .map((curve) => curveVariables(curve).slice(0, sharedLambda ? 3 : 4));
    const mlts = robust ? fitAutoregressionMlts(series, trim, seed) : undefined;
    const isSound = (dynamics: VectorAutoregression): boolean =>
      curves.slice(months - 1).every((curve) => {
        const expected = expectedCurve(dynamics, curve);
        return tenorsYears.every(
          (years) =>
            Math.abs(nelsonSiegelYield(expected, years) - nelsonSiegelYield(curve, years)) <=
            IMPLAUSIBLE_MULTIPLE * largestMove + 1e-12,
        );
      });
    const ols = fitAutoregressionOls(series);
    if (!isSound(ols)) {
      throw new Refusal(
        `The VAR of the curve's first ${months} months expects a move over ${IMPLAUSIBLE_MULTIPLE} ` +
          'times the largest on record, as happens when early curves are copies of one shape. ' +
          'Check them, or set sharedLambda, a shorter historyMonths or one of rates.proxies.',
      );
    }
    return { curves, ols, mlts: mlts && isSound(mlts) ? mlts : undefined };
  };
  return {
    full: modelOf(yields.length, options.robust, options.trim),
    heldOut: modelOf(yields.length - backtestMonths, backtestRobust, backtestTrim),
  };
}
