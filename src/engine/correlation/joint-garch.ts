import { fitAutoregressionOls } from '../autoregression/least-squares';
import { fitAutoregressionMlts } from '../autoregression/trimmed-squares';
import { forecastVector } from '../autoregression/vector-autoregression';
import { filterGarch } from '../garch/forecast';
import { fitUsableGarch } from '../garch/selection/usable-fit';
import type { GarchModel } from '../garch/specification';
import { jointDistributions } from './distributions';
import { type CorrelationFit, filterCorrelation, fitCorrelation } from './fit-correlation';
import { type JointForecast, objectionToMatrix } from './portfolio';
import type { CorrelationModel, CorrelationSpecification } from './specification';

/** A row for each factor, oldest month first. Rows end in the same month, but may differ in length. */
type Returns = readonly (readonly number[])[];

export type JointMean = 'arma' | 'var' | 'robustVar';

/** A model of several series: their margins, a correlation model, and perhaps a VAR(1) for the mean. */
export interface JointGarch {
  /** With a VAR, the margins describe its residuals. */
  readonly margins: readonly GarchModel[];
  readonly correlation: CorrelationModel;
  readonly varCoefficients: number[][] | null;
}

export interface JointGarchFit extends JointGarch {
  readonly correlation: CorrelationFit;
  /** The mean that was used, which is simpler than the one asked for if that could not be fitted. */
  readonly mean: JointMean;
}

const TRIM = 0.25;
/** A VAR is fitted only with this many months for each coefficient of an equation. */
const MONTHS_PER_COEFFICIENT = 3;

function commonMonths(series: Returns): number[][] {
  const months = Math.min(...series.map((row) => row.length));
  return series.map((row) => row.slice(-months));
}

function monthRows(returns: Returns): number[][] {
  const common = commonMonths(returns);
  return common[0].map((_, t) => common.map((row) => row[t]));
}

/** The returns less their VAR(1) forecasts, which the margins model, and next month's such forecast. */
function afterVar(
  returns: Returns,
  coefficients: number[][] | null,
): { series: Returns; next: number[] } {
  if (coefficients === null) return { series: returns, next: returns.map(() => 0) };
  const months = monthRows(returns);
  const expected = months.map((month) => forecastVector({ coefficients }, month));
  return {
    series: returns.map((_, i) => months.slice(1).map((month, t) => month[i] - expected[t][i])),
    next: expected[expected.length - 1],
  };
}

function standardised(margins: readonly GarchModel[], series: Returns): number[][] {
  return commonMonths(margins.map((margin, i) => filterGarch(margin, series[i]).standardised));
}

function fitMean(
  returns: Returns,
  mean: JointMean,
  seed: string,
): Pick<JointGarchFit, 'mean' | 'varCoefficients'> {
  const months = monthRows(returns);
  const ownMeans = { mean: 'arma', varCoefficients: null } as const;
  if (mean === 'arma' || months.length <= MONTHS_PER_COEFFICIENT * (returns.length + 1))
    return ownMeans;
  const robust = mean === 'robustVar' ? fitAutoregressionMlts(months, TRIM, seed) : undefined;
  const { coefficients } = robust ?? fitAutoregressionOls(months);
  const leavesRisk = afterVar(returns, coefficients).series.every((row) =>
    row.some((value) => Math.abs(value) > 1e-12),
  );
  return leavesRisk
    ? { mean: robust ? 'robustVar' : 'var', varCoefficients: coefficients }
    : ownMeans;
}

/** Whether the fit converged, and its forecast is a valid correlation matrix. */
function isSound(fit: CorrelationFit, residuals: Returns): boolean {
  return fit.converged && objectionToMatrix(filterCorrelation(fit, residuals).next) === undefined;
}

/**
 * Fits a correlation model over margins that are already fitted. With a VAR mean, each margin is
 * refitted to the VAR's residuals. If the correlation model has no sound fit, it falls back on
 * DCC(1,1) and then on CCC. Both keep the distribution, since the normal's thinner tail would lower
 * VaR. The last fallback is CCC with the normal distribution, which has nothing to estimate.
 */
export function fitJointGarch(
  returns: Returns,
  ownMargins: readonly GarchModel[],
  specification: CorrelationSpecification,
  requestedMean: JointMean,
  seed: string,
): JointGarchFit {
  const { mean, varCoefficients } = fitMean(returns, requestedMean, seed);
  const { series } = afterVar(returns, varCoefficients);
  const margins = ownMargins.map((margin, i) =>
    varCoefficients === null
      ? margin
      : fitUsableGarch(series[i], {
          ...margin.specification,
          arma: [0, 0],
          arfima: false,
          archInMean: 0,
        }),
  );
  const residuals = standardised(margins, series);
  const { distribution } = specification;
  const fallbacks: CorrelationSpecification[] = [
    { model: 'DCC', order: [1, 1], distribution },
    { model: 'CCC', order: [0, 0], distribution },
    { model: 'CCC', order: [0, 0], distribution: 'mvnorm' },
  ];
  let correlation = fitCorrelation(residuals, specification);
  for (const fallback of fallbacks) {
    if (isSound(correlation, residuals)) break;
    correlation = fitCorrelation(residuals, fallback);
  }
  return { margins, correlation, mean, varCoefficients };
}

export function forecastJointGarch(
  { margins, correlation, varCoefficients }: JointGarch,
  returns: Returns,
): JointForecast {
  const { series, next } = afterVar(returns, varCoefficients);
  const filtered = margins.map((margin, i) => filterGarch(margin, series[i]));
  const forecasts = filtered.map((one) => one.next);
  const residuals = commonMonths(filtered.map((one) => one.standardised));
  return {
    means: forecasts.map(({ mean }, i) => mean + next[i]),
    sigmas: forecasts.map(({ sigma }) => sigma),
    correlation: filterCorrelation(correlation, residuals).next,
    innovation: jointDistributions[correlation.specification.distribution].margin(
      correlation.parameters.shape,
    ),
  };
}
