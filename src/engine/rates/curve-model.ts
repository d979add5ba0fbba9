import { fitAutoregressionOls } from '../autoregression/least-squares';
import { fitAutoregressionMlts } from '../autoregression/trimmed-squares';
import type { VectorAutoregression } from '../autoregression/vector-autoregression';
import type { CurveHistory } from './curve-history';
import { fitNelsonSiegelAt, type NelsonSiegelCurve, nelsonSiegelFitter } from './nelson-siegel';

export type CurveEstimator = 'mlts' | 'ols';

/** The variables of the VAR, in order. A shared λ leaves the last one out. */
export const CURVE_VARIABLES = ['beta1', 'beta2', 'beta3', 'ln_lambda'] as const;

export function curveVariables({ beta1, beta2, beta3, lambda }: NelsonSiegelCurve): number[] {
  return [beta1, beta2, beta3, Math.log(lambda)];
}

export interface CurveModelOptions {
  /** Whether to fit the VAR by trimmed squares as well as by OLS. */
  readonly robust: boolean;
  readonly trim: number;
  readonly sharedLambda: boolean;
  /** The last months, which the held-out fit does not see. */
  readonly backtestMonths: number;
}

/** Each month's curve, and the VAR(1) that moves it. */
export interface CurveModel {
  readonly curves: readonly NelsonSiegelCurve[];
  readonly ols: VectorAutoregression;
  /** Absent when it was not asked for, or is singular. */
  readonly mlts?: VectorAutoregression;
}

/** The fewest months that a VAR is fitted to: a few for each coefficient of an equation. */
const LEAST_FITTED_MONTHS = 24;
/** A short history shortens the backtest, but not below this. */
const LEAST_HELD_OUT_MONTHS = 12;

export function leastCurveMonths(backtestMonths: number): number {
  return LEAST_FITTED_MONTHS + Math.min(backtestMonths, LEAST_HELD_OUT_MONTHS);
}

/** How many of the months asked for a history can spare. */
export function heldOutLength(historyMonths: number, backtestMonths: number): number {
  return Math.min(backtestMonths, historyMonths - LEAST_FITTED_MONTHS);
}

/** The model of all the months, and the one estimated without the last `backtestMonths`. */
export function fitCurveModels(
  { tenorsYears, yields }: CurveHistory,
  { robust, trim, sharedLambda, backtestMonths }: CurveModelOptions,
  seed: string,
): { full: CurveModel; heldOut: CurveModel } {
  const fit = nelsonSiegelFitter(tenorsYears);
  const ownCurves = sharedLambda ? undefined : yields.flatMap((curve) => fit([curve]));

  const sharedCurves = (months: number): NelsonSiegelCurve[] => {
    const [{ lambda }] = fit(yields.slice(0, months));
    return yields.map((curve) => fitNelsonSiegelAt(lambda, tenorsYears, curve));
  };
  const modelOf = (months: number): CurveModel => {
    const curves = ownCurves ?? sharedCurves(months);
    const series = curves
      .slice(0, months)
      .map((curve) => curveVariables(curve).slice(0, sharedLambda ? 3 : 4));
    const mlts = robust ? fitAutoregressionMlts(series, trim, seed) : undefined;
    return { curves, ols: fitAutoregressionOls(series), mlts };
  };
  return { full: modelOf(yields.length), heldOut: modelOf(yields.length - backtestMonths) };
}
