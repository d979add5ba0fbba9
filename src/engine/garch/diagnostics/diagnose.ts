import { normalCdf } from '../../numerics/normal';
import { filterGarch, parameterNames, runModel } from '../forecast';
import type { Estimate } from '../selection/usable-fit';
import { informationCriteria } from './information-criteria';
import { nyblom } from './nyblom';
import { archLm, ljungBox, pearsonFit, signBias, type TestResult } from './residual-tests';
import {
  centralDifferences,
  monthlyTerms,
  standardErrors,
  type StandardErrors,
} from './standard-errors';

/** A statistic is null where it does not exist, as for a parameter on a bound of the search. */
export interface ParameterEstimate {
  readonly name: string;
  readonly value: number;
  readonly standardError: number | null;
  readonly robustStandardError: number | null;
  /** `value` ÷ `standardError`. `pValue` is its two-sided p-value. */
  readonly tValue: number | null;
  readonly pValue: number | null;
  readonly onBound: boolean | null;
}

export type DiagnosticName =
  | 'log_likelihood'
  | 'akaike'
  | 'bayes'
  | 'shibata'
  | 'hannan_quinn'
  | 'persistence'
  | 'ljung_box'
  | 'ljung_box_squared'
  | 'arch_lm'
  | 'nyblom_joint'
  | 'nyblom'
  | 'sign_bias'
  | 'negative_sign_bias'
  | 'positive_sign_bias'
  | 'joint_sign_bias'
  | 'pearson';

export interface Diagnostic {
  readonly name: DiagnosticName;
  /** The parameter that an individual Nyblom test is about. */
  readonly parameter: string | null;
  readonly statistic: number;
  /** Null for a figure that is not a test. */
  readonly pValue: number | null;
}

export interface Diagnosis {
  readonly parameters: readonly ParameterEstimate[];
  /** A test that cannot be made on the series is left out. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Standard errors, information criteria and the tests of a model on the returns it was fitted to. */
export function diagnoseGarch(estimate: Estimate, returns: readonly number[]): Diagnosis {
  const { specification, fit } = estimate;
  const errors = fit ? standardErrors(fit, returns) : new Map<string, StandardErrors>();
  const parameters = parameterNames(specification).map((name): ParameterEstimate => {
    const value = estimate.parameters[name];
    const error = errors.get(name);
    return {
      name,
      value,
      standardError: error?.plain ?? null,
      robustStandardError: error?.robust ?? null,
      tValue: error ? value / error.plain : null,
      pValue: error ? 2 * normalCdf(-Math.abs(value / error.plain)) : null,
      onBound: fit ? fit.onBound.includes(name) : null,
    };
  });

  const { logLikelihood, standardised: z, forecasts } = filterGarch(estimate, returns);
  const { filter, innovation } = runModel(estimate, returns);
  const criteria = informationCriteria(
    logLikelihood,
    fit?.solution.length ?? parameters.length,
    returns.length,
  );
  const bias = signBias(
    z,
    returns.map((value, t) => value - forecasts[t].mean),
  );
  const diagnostics = [
    figure('log_likelihood', logLikelihood),
    figure('akaike', criteria.akaike),
    figure('bayes', criteria.bayes),
    figure('shibata', criteria.shibata),
    figure('hannan_quinn', criteria.hannanQuinn),
    figure('persistence', filter.variance.persistence(filter.tape.coefficients, innovation)),
    test('ljung_box', ljungBox(z, 10, specification.arma[0] + specification.arma[1])),
    test(
      'ljung_box_squared',
      ljungBox(
        z.map((value) => value * value),
        10,
        specification.garch[0] + specification.garch[1],
      ),
    ),
    test('arch_lm', archLm(z, 5)),
    ...stability(estimate, errors, returns),
    test('sign_bias', bias.sign),
    test('negative_sign_bias', bias.negative),
    test('positive_sign_bias', bias.positive),
    test('joint_sign_bias', bias.joint),
    test('pearson', pearsonFit(z, innovation, 20)),
  ];
  return {
    parameters,
    diagnostics: diagnostics.filter(({ statistic, pValue }) =>
      Number.isFinite(statistic + (pValue ?? 0)),
    ),
  };
}

function figure(name: DiagnosticName, statistic: number): Diagnostic {
  return { name, parameter: null, statistic, pValue: null };
}

function test(
  name: DiagnosticName,
  result: TestResult,
  parameter: string | null = null,
): Diagnostic {
  return { name, parameter, ...result };
}

/** Nyblom's tests, for the parameters that have a standard error. */
function stability(
  { specification, parameters }: Estimate,
  errors: ReadonlyMap<string, StandardErrors>,
  returns: readonly number[],
): Diagnostic[] {
  if (errors.size === 0) return [];
  const scores = [...errors].map(([name, { plain }]) =>
    centralDifferences((step) => {
      const moved = { ...parameters, [name]: parameters[name] + step * plain };
      const { filter, innovation } = runModel({ specification, parameters: moved }, returns);
      return monthlyTerms(filter, innovation);
    }, 1e-5),
  );
  return [
    test('nyblom_joint', nyblom(scores)),
    ...[...errors.keys()].map((name, i) => test('nyblom', nyblom([scores[i]]), name)),
  ];
}
