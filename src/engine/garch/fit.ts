import { standardDeviation } from '../numerics/moments';
import { Refusal } from '../refusal';
import type { Fault } from './admissibility';
import { checkFinite } from './forecast';
import { Likelihood } from './likelihood';
import { maximiseLikelihood } from './multi-start';
import { type GarchModel, type GarchSpecification, specify } from './specification';

/** The fewest returns that a model is estimated on. */
export const FEWEST_RETURNS = 24;

/** With fewer returns than this for each parameter, a model is overfitted. */
const RETURNS_PER_PARAMETER = 5;

export interface GarchFit extends GarchModel {
  readonly converged: boolean;
  /** Why the fit must not be used; null when it converged and is admissible. */
  readonly fault: Fault | null;
  readonly logLikelihood: number;
  /** The parameters that ended on a bound of the search. */
  readonly onBound: readonly string[];
  /** The optimum in the search's own coordinates, with one entry for each free parameter. */
  readonly solution: readonly number[];
}

/** Refuses returns that are not finite, too few, or all zero. */
export function checkReturns(returns: readonly number[], fewest = FEWEST_RETURNS): void {
  checkFinite(returns);
  if (returns.length < fewest) {
    throw new Refusal(`There are ${returns.length} returns, and a model needs at least ${fewest}.`);
  }
  if (returns.every((value) => value === 0)) {
    throw new Refusal(
      `The price is the same in all ${returns.length + 1} months, so there is no risk to estimate.`,
    );
  }
}

export function likelihoodOf(
  specification: GarchSpecification,
  returns: readonly number[],
): Likelihood {
  return new Likelihood(specification, returns, standardDeviation(returns));
}

/**
 * Estimates exactly this model by maximum likelihood, on log returns in any units, oldest first.
 * Look at `fault` before using the result; `fitUsableGarch` falls back on a simpler model instead.
 */
export function fitGarch(
  returns: readonly number[],
  choices: Partial<GarchSpecification> = {},
): GarchFit {
  const specification = specify(choices);
  checkReturns(returns);
  const likelihood = likelihoodOf(specification, returns);
  const { x, value, converged, fault } = maximiseLikelihood(likelihood);
  const crowded = returns.length < RETURNS_PER_PARAMETER * x.length;
  return {
    specification,
    parameters: likelihood.parametersAt(x),
    converged,
    fault: crowded && converged ? 'too_many_parameters' : (fault ?? null),
    logLikelihood: -value - returns.length * Math.log(likelihood.scale),
    onBound: likelihood.coordinates
      .filter(({ lower, upper }, i) => x[i] <= lower || x[i] >= upper)
      .map(({ name }) => name),
    solution: Array.from(x),
  };
}
