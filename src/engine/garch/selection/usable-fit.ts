import { sumOfSquares } from '../../numerics/moments';
import { checkReturns, fitGarch, type GarchFit } from '../fit';
import { runModel } from '../forecast';
import {
  type GarchModel,
  type GarchSpecification,
  modelName,
  PLAIN_GARCH,
  specify,
} from '../specification';

/** A model with its estimation; `fit` is null when the parameters were set and not estimated. */
export interface Estimate extends GarchModel {
  readonly fit: GarchFit | null;
}

export interface UsableFit extends Estimate {
  /** The fits that were tried first, each with its fault. */
  readonly rejected: readonly GarchFit[];
}

export function estimateOf(fit: GarchFit): Estimate {
  return { specification: fit.specification, parameters: fit.parameters, fit };
}

/** The specification and then ever simpler ones: lower ARMA orders first, the variance after. */
function simplifications(specification: GarchSpecification): GarchSpecification[] {
  const steps = [specification];
  const simplify = (change: Partial<GarchSpecification>): void => {
    const simpler = { ...steps[steps.length - 1], ...change };
    if (steps.every((step) => modelName(step) !== modelName(simpler))) steps.push(simpler);
  };
  for (let [ar, ma] = specification.arma; ar + ma > 0; simplify({ arma: [ar, ma] })) {
    if (ma >= ar) ma--;
    else ar--;
  }
  simplify({ arfima: false, archInMean: 0 });
  simplify({ variance: 'sGARCH', garch: [1, 1] });
  simplify({ distribution: 'std' });
  simplify({ distribution: 'norm' });
  return steps;
}

/** Whether σ stays positive, and below three times the largest move, in the held-out months. */
export function isStableOutOfSample(
  model: GarchModel,
  returns: readonly number[],
  heldOut: number,
): boolean {
  const limit = 3 * returns.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  const { sigmas } = runModel(model, returns, heldOut).filter.tape;
  return sigmas.subarray(returns.length - heldOut).every((sigma) => sigma > 0 && sigma < limit);
}

/**
 * Estimates the model or, when that has no admissible fit, the nearest simpler one that has. The
 * last resort has fixed parameters, so there is a result for any returns that move at all.
 * The last `heldOut` returns are not fitted.
 */
export function fitUsableGarch(
  returns: readonly number[],
  choices: Partial<GarchSpecification> = {},
  heldOut = 0,
): UsableFit {
  const steps = simplifications(specify(choices));
  checkReturns(returns);
  const sample = returns.slice(0, returns.length - heldOut);
  const rejected: GarchFit[] = [];
  for (const specification of sample.some((value) => value !== 0) ? steps : []) {
    const fit = fitGarch(sample, specification);
    if (fit.fault !== null) rejected.push(fit);
    else if (heldOut === 0 || isStableOutOfSample(fit, returns, heldOut))
      return { ...estimateOf(fit), rejected };
    else rejected.push({ ...fit, fault: 'implausible_forecast' });
  }
  return { ...lastResort(returns, heldOut), rejected };
}

/**
 * A model that needs no search and so cannot fail: mean zero, Student's t with 6 degrees of freedom,
 * and a GARCH(1,1) of ordinary persistence whose long-run variance is the sample's mean square.
 */
export function lastResort(returns: readonly number[], heldOut = 0): UsableFit {
  const earlier = returns.slice(0, returns.length - heldOut);
  // If every earlier return is zero, take the scale from the held-out months too.
  const sample = earlier.some((value) => value !== 0) ? earlier : returns;
  const meanSquare = sumOfSquares(sample) / sample.length;
  return {
    specification: { ...PLAIN_GARCH, distribution: 'std' },
    parameters: { mu: 0, omega: 0.1 * meanSquare, alpha1: 0.1, beta1: 0.8, shape: 6 },
    fit: null,
    rejected: [],
  };
}
