import { filterGarch } from '../../garch/forecast';
import { chooseGarch } from '../../garch/selection/choose-model';
import { fitUsableGarch } from '../../garch/selection/usable-fit';
import { tailRisk } from '../../garch/tail-risk';
import type { TailRisk } from '../../numerics/sample-tail';
import { chooseCurveEstimator, trimmedFits } from '../../rates/curve-backtest';
import { fitCurveModels, heldOutLength } from '../../rates/curve-model';
import { CurveSimulation } from '../../rates/curve-simulation';
import type { ForecastRequest, MonthlyMethod, Past } from './monthly-method';

/** The department's model: GARCH for a price, and Nelson–Siegel with a VAR for a curve. */
export const univariate: MonthlyMethod = {
  name: 'univariate',
  forecast: ({ losses, rates }, request) =>
    rates ? curveForecast(rates, request) : priceForecast(losses, request),
};

function priceForecast(losses: readonly number[], request: ForecastRequest): TailRisk {
  if (losses.every((loss) => loss === 0)) return { var: 0, es: 0 };
  const returns = losses.map((loss) => -loss);
  const { garch, challenger } = request;
  const confidence = 1 - request.tailProbability;
  const model =
    request.search && !garch.pinned
      ? chooseGarch(returns, { ...garch, confidence, challenger }).chosen
      : fitUsableGarch(returns, garch);
  return tailRisk(filterGarch(model, returns).next, confidence);
}

function curveForecast(
  { history, ladder }: NonNullable<Past['rates']>,
  { curve: options, tailProbability, seed }: ForecastRequest,
): TailRisk {
  const { draws } = options;
  const heldOutMonths = heldOutLength(history.months.length, options.backtestMonths);
  const { full, heldOut } = fitCurveModels(
    history,
    { ...options, backtestMonths: heldOutMonths },
    seed,
  );
  const trial = { ...heldOut, history, heldOutMonths, ladder, draws: options.backtestDraws };
  const inUse = full.mlts ? { curves: full.curves, dynamics: full.mlts, tailProbability } : null;
  const mlts = trimmedFits(options, heldOut.mlts ?? null, inUse);
  const estimator = mlts ? chooseCurveEstimator({ ...trial, mlts }, seed).estimator : 'ols';
  const simulation = new CurveSimulation(full[estimator]!, history.tenorsYears, draws, seed);
  const [tail] = simulation.forecast(
    full.curves[full.curves.length - 1],
    [ladder],
    tailProbability,
  );
  return { var: Math.max(0, tail.var), es: Math.max(0, tail.es) };
}
