import { Matrix } from 'ml-matrix';
import { type Innovation, logDensity } from '../../distributions/distribution';
import { sumOfSquares } from '../../numerics/moments';
import type { Filter } from '../filter';
import { type GarchFit, likelihoodOf } from '../fit';
import { positiveInverse } from './residual-tests';

export interface StandardErrors {
  /** From the inverse Hessian. */
  readonly plain: number;
  /** From the sandwich estimator, which is valid even if the distribution is wrong. */
  readonly robust: number;
}

/** Each month's term of the log-likelihood of a filter that has been run. */
export function monthlyTerms({ tape, count }: Filter, innovation: Innovation): number[] {
  return Array.from(
    { length: count },
    (_, t) => logDensity(innovation, tape.shocks[t] / tape.sigmas[t]) - Math.log(tape.sigmas[t]),
  );
}

export function centralDifferences(
  at: (step: number) => readonly number[],
  step: number,
): number[] {
  const below = at(-step);
  return at(step).map((value, i) => (value - below[i]) / (2 * step));
}

/** Greedily picks the coordinates on which a Hessian is positive definite, and inverts that block. */
function positiveDefiniteBlock(hessian: Matrix): { kept: number[]; inverse?: Matrix } {
  let part: ReturnType<typeof positiveDefiniteBlock> = { kept: [] };
  for (let i = 0; i < hessian.rows; i++) {
    const kept = [...part.kept, i];
    const inverse = positiveInverse(hessian.selection(kept, kept));
    if (inverse) part = { kept, inverse };
  }
  return part;
}

/**
 * The standard errors of a fit's parameters, by name. They are computed in the search's
 * coordinates, with those on a bound held fixed, and converted by the delta method. A parameter has
 * none if it is on a bound or the likelihood is flat along it.
 */
export function standardErrors(
  fit: GarchFit,
  returns: readonly number[],
): Map<string, StandardErrors> {
  const likelihood = likelihoodOf(fit.specification, returns);
  const { lower, upper, coordinates } = likelihood;
  const moved = (i: number, step: number): Float64Array =>
    Float64Array.from(fit.solution, (value, j) => (j === i ? value + step : value));
  const room = (i: number): number =>
    Math.min(fit.solution[i] - lower[i], upper[i] - fit.solution[i]);
  const slopes = (i: number, step: number, of: (x: Float64Array) => readonly number[]): number[] =>
    centralDifferences((by) => of(moved(i, by)), Math.min(step, room(i)));

  const allScores = coordinates.map((_, i) =>
    room(i) < 1e-7
      ? []
      : slopes(i, 1e-6, (x) => {
          likelihood.value(x);
          return monthlyTerms(likelihood.filter, likelihood.innovation);
        }),
  );
  const information = allScores.map(sumOfSquares);
  // A coordinate can lose its effect, as η₁ does when its α is zero.
  const moving = coordinates.flatMap((_, i) => (information[i] > 1e-8 ? [i] : []));
  if (moving.length === 0) return new Map();

  const gradient = new Float64Array(coordinates.length);
  const hessianAt = (width: number): Matrix =>
    new Matrix(
      moving.map((i) =>
        slopes(i, width / Math.sqrt(information[i]), (x) => {
          likelihood.value(x);
          likelihood.gradient(x, gradient);
          return moving.map((j) => gradient[j]);
        }),
      ),
    );
  // A step of one standard error smooths over the kinks that |z| puts in some likelihoods.
  const [{ kept, inverse }] = [0.02, 1]
    .map((width) => positiveDefiniteBlock(hessianAt(width)))
    .sort((a, b) => b.kept.length - a.kept.length);
  if (!inverse) return new Map();
  const free = kept.map((k) => moving[k]);
  const held = coordinates.filter((_, i) => !free.includes(i)).map(({ name }) => name);

  const jacobian = new Matrix(
    free.map((i) => slopes(i, 1e-6, (x) => Object.values(likelihood.parametersAt(x)))),
  ).transpose();
  const spread = jacobian.mmul(inverse);
  const plain = spread.mmul(jacobian.transpose());
  const influence = spread.mmul(new Matrix(free.map((i) => allScores[i])));
  return new Map(
    Object.keys(fit.parameters).flatMap((name, i) => {
      const errors = {
        plain: Math.sqrt(plain.get(i, i)),
        robust: influence.getRowVector(i).norm(),
      };
      const known =
        !held.includes(name) && errors.plain > 0 && Number.isFinite(errors.plain + errors.robust);
      return known ? [[name, errors] as const] : [];
    }),
  );
}
