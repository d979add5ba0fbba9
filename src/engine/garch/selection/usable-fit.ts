import { checkReturns, fitGarch, type GarchFit } from '../fit';
import { runModel } from '../forecast';
import { type GarchModel, type GarchSpecification, modelName, specify } from '../specification';
import { lastResort } from './last-resort';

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
