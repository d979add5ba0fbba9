import type { NewRow } from '../../../db/rows';
import type { VectorAutoregression } from '../../../engine/autoregression/vector-autoregression';
import type { Month } from '../../../engine/calendar/month';
import {
  CURVE_VARIABLES,
  type CurveEstimator,
  type CurveModel,
} from '../../../engine/rates/curve-model';
import type { NelsonSiegelCurve } from '../../../engine/rates/nelson-siegel';

// A curve model as rows of `parameters`, and back.

type Sample = 'full' | 'backtest';

const CURVE_MODEL = 'Nelson-Siegel';
const CURVE_PARAMETERS = ['beta1', 'beta2', 'beta3', 'lambda'] as const;

export function curveModelName(estimator: CurveEstimator): string {
  return `${CURVE_MODEL}-VAR(1)-${estimator.toUpperCase()}`;
}

const coefficientName = (row: number, equation: number): string =>
  `${CURVE_VARIABLES[equation]}.${row === 0 ? 'constant' : `lag_${CURVE_VARIABLES[row - 1]}`}`;

const covarianceName = (i: number, j: number): string =>
  `covariance.${CURVE_VARIABLES[Math.min(i, j)]}.${CURVE_VARIABLES[Math.max(i, j)]}`;

export function curveParameterRows(
  currency: string,
  months: readonly Month[],
  { full, heldOut }: { full: CurveModel; heldOut: CurveModel },
): NewRow<'parameters'>[] {
  const rows: NewRow<'parameters'>[] = [];
  for (const [sample, fitted] of [
    ['full', full],
    ['backtest', heldOut],
  ] as const) {
    const add = (model: string, month: Month | null, name: string, value: number): void => {
      rows.push({ risk_class: 'rates', factor: currency, model, sample, month, name, value });
    };
    // Only a shared λ makes the curves depend on the sample.
    if (sample === 'full' || heldOut.curves !== full.curves) {
      fitted.curves.forEach((curve, t) => {
        for (const name of CURVE_PARAMETERS) add(CURVE_MODEL, months[t], name, curve[name]);
      });
    }
    for (const estimator of ['mlts', 'ols'] as const) {
      const model = curveModelName(estimator);
      fitted[estimator]?.coefficients.forEach((row, i) =>
        row.forEach((value, j) => add(model, null, coefficientName(i, j), value)),
      );
      fitted[estimator]?.covariance.forEach((row, i) =>
        row.slice(i).forEach((value, k) => add(model, null, covarianceName(i, i + k), value)),
      );
    }
  }
  return rows;
}

/** Each month's curve, oldest first. */
export function storedCurves(
  rows: readonly NewRow<'parameters'>[],
  sample: Sample,
): NelsonSiegelCurve[] {
  const own = rows.filter((row) => row.model === CURVE_MODEL && row.sample === sample);
  if (own.length === 0 && sample !== 'full') return storedCurves(rows, 'full');
  const [beta1, beta2, beta3, lambda] = CURVE_PARAMETERS.map((name) =>
    own.filter((row) => row.name === name).map((row) => row.value),
  );
  return lambda.map((_, t) => ({
    beta1: beta1[t],
    beta2: beta2[t],
    beta3: beta3[t],
    lambda: lambda[t],
  }));
}

/** Null when there is no such fit. */
export function storedDynamics(
  rows: readonly NewRow<'parameters'>[],
  sample: Sample,
  estimator: CurveEstimator,
): VectorAutoregression | null {
  const own = rows.filter(
    (row) => row.model === curveModelName(estimator) && row.sample === sample,
  );
  if (own.length === 0) return null;
  const values = new Map(own.map((row) => [row.name, row.value]));
  const variables = [...CURVE_VARIABLES.keys()].filter((j) => values.has(coefficientName(0, j)));
  return {
    coefficients: [0, ...variables.map((i) => i + 1)].map((row) =>
      variables.map((j) => values.get(coefficientName(row, j))!),
    ),
    covariance: variables.map((i) => variables.map((j) => values.get(covarianceName(i, j))!)),
  };
}
