import { CholeskyDecomposition, EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { BoxMinimiser, type BoxProblem } from '../numerics/box-minimiser';
import { covarianceMatrix } from '../numerics/moments';
import { Refusal } from '../refusal';
import { CorrelationFilter, type Residuals } from './correlation-filter';
import { jointDistributions } from './distributions';
import {
  type CorrelationModel,
  correlationName,
  type CorrelationSpecification,
  dynamicsOf,
  objectionToCorrelation,
} from './specification';

export interface CorrelationFit extends CorrelationModel {
  readonly converged: boolean;
  /** The log-likelihood of the standardised residuals. Subtract Σ ln σ for that of the returns. */
  readonly logLikelihood: number;
  readonly onBound: readonly string[];
  /** The factors left out of the likelihood because the others already determine them. */
  readonly redundant: readonly number[];
}

/** A factor is redundant when those before it leave less than this share of its variance. */
const REDUNDANT = 1e-7;

/** The linearly independent factors. The likelihood needs an invertible correlation matrix. */
function independentFactors(residuals: Residuals): number[] {
  const covariance = new Matrix(covarianceMatrix(residuals));
  const kept: number[] = [];
  for (let i = 0; i < residuals.length; i++) {
    const root = new CholeskyDecomposition(covariance.selection([...kept, i], [...kept, i]));
    const left = root.lowerTriangularMatrix.get(kept.length, kept.length) ** 2;
    if (left > REDUNDANT * Math.max(covariance.get(i, i), REDUNDANT)) kept.push(i);
  }
  return kept;
}

/** The largest eigenvalue of Q̄⁻¹N̄. */
function asymmetryWeight({ target, negativeTarget }: CorrelationFilter): number {
  const ratio = new CholeskyDecomposition(target).solve(new Matrix(negativeTarget));
  return Math.max(0.1, ...new EigenvalueDecomposition(ratio).realEigenvalues);
}

/** A problem whose gradient is by central differences, which is cheap with so few parameters. */
function differenced(
  value: (x: Float64Array) => number,
  lower: number[],
  upper: number[],
  curvature: number[],
): BoxProblem {
  return {
    lower: Float64Array.from(lower),
    upper: Float64Array.from(upper),
    curvature: Float64Array.from(curvature),
    value,
    gradient(x, out) {
      const point = x.slice();
      for (let i = 0; i < x.length; i++) {
        const above = (point[i] = Math.min(upper[i], x[i] + 1e-6));
        const rise = value(point);
        const below = (point[i] = Math.max(lower[i], x[i] - 1e-6));
        out[i] = (rise - value(point)) / (above - below) || 0;
        point[i] = x[i];
      }
    },
  };
}

/** The second of the two steps: maximum likelihood on the margins' standardised residuals. */
export function fitCorrelation(
  residuals: Residuals,
  requested: CorrelationSpecification,
): CorrelationFit {
  const objection = objectionToCorrelation(requested);
  if (objection !== undefined) throw new Refusal(`${correlationName(requested)}: ${objection}.`);
  if (
    residuals.length === 0 ||
    residuals.some((row) => row.length !== residuals[0].length || !row.every(Number.isFinite))
  ) {
    throw new Refusal('Correlations need one or more series of numbers, all of the same length.');
  }
  const kept = independentFactors(residuals);
  const specification: CorrelationSpecification =
    kept.length > 1 ? requested : { ...requested, model: 'CCC' };
  const dynamics = dynamicsOf(specification);
  const distribution = jointDistributions[specification.distribution];
  const shapes = distribution.shape ? [distribution.shape] : [];
  const names = [...dynamics.names, ...shapes.map(() => 'shape')];
  const redundant = residuals.flatMap((_, i) => (kept.includes(i) ? [] : [i]));
  if (kept.length === 0) {
    const parameters = Object.fromEntries(shapes.map(({ start }) => ['shape', start]));
    return { specification, parameters, converged: true, logLikelihood: 0, onBound: [], redundant };
  }

  const filter = new CorrelationFilter(
    kept.map((i) => residuals[i]),
    dynamics,
    kept.map((i) => specification.groups?.[i] ?? 0),
  );
  const weight = asymmetryWeight(filter);
  // The last coordinate is 1/shape.
  const shapeAt = (x: Float64Array): number => 1 / x[dynamics.names.length];
  const problem = differenced(
    (x) => {
      filter.run(dynamics.decode(x, weight));
      return -filter.logLikelihood(distribution.logKernel(kept.length, shapeAt(x)));
    },
    [...dynamics.names.map(() => 0), ...shapes.map(({ upper }) => 1 / upper)],
    [...dynamics.names.map(() => 1), ...shapes.map(({ lower }) => 1 / lower)],
    names.map((name) => filter.months * kept.length * (/^[ag]/.test(name) ? 20 : 1)),
  );
  const minimiser = new BoxMinimiser(problem);
  const [{ x, value, converged }] = dynamics.starts
    .map((start) => minimiser.minimise([...start, ...shapes.map((shape) => 1 / shape.start)], 1e-7))
    .sort((a, b) => Number(b.converged) - Number(a.converged) || a.value - b.value);
  const values = [...dynamics.decode(x, weight), shapeAt(x)];
  return {
    specification,
    parameters: Object.fromEntries(names.map((name, i) => [name, values[i]])),
    converged,
    logLikelihood: -value,
    onBound: names.filter((_, i) => x[i] <= problem.lower[i] || x[i] >= problem.upper[i]),
    redundant,
  };
}

/** The correlations in the last month of the residuals, and their forecast for the month after. */
export function filterCorrelation(
  { specification, parameters }: CorrelationModel,
  residuals: Residuals,
): { last: number[][]; next: number[][] } {
  const dynamics = dynamicsOf(specification);
  const filter = new CorrelationFilter(residuals, dynamics, specification.groups ?? []);
  filter.run(dynamics.names.map((name) => parameters[name]));
  return { last: filter.correlation(filter.months - 1), next: filter.correlation(filter.months) };
}
