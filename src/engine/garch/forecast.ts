import { distributions } from '../distributions';
import type { Innovation } from '../distributions/distribution';
import { Refusal } from '../refusal';
import { Filter } from './filter';
import { MeanEquation } from './mean-equation';
import { type GarchModel, type GarchSpecification, modelName, specify } from './specification';
import { varianceModels } from './variance';

/** A month's return is `mean` + `sigma`·z, with z drawn from `innovation`. */
export interface Forecast {
  readonly mean: number;
  readonly sigma: number;
  readonly innovation: Innovation;
}

export interface FilteredSeries {
  /** The log-likelihood of the returns that are not held out. */
  readonly logLikelihood: number;
  /** Each month's forecast from the months before it. */
  readonly forecasts: readonly Forecast[];
  /** The forecast for the month after the last. */
  readonly next: Forecast;
  /** z = ε/σ for each month. */
  readonly standardised: readonly number[];
}

export function parameterNames(specification: GarchSpecification): string[] {
  return [
    ...new MeanEquation(specification).parameters,
    ...varianceModels[specification.variance].equation(specification.garch).parameters,
    ...distributions[specification.distribution].parameters,
  ].map(({ name }) => name);
}

/** Why the parameters do not suit the specification; undefined if they do. */
export function objectionToParameters({
  specification,
  parameters,
}: GarchModel): string | undefined {
  const names = parameterNames(specification);
  const missing = names.filter((name) => !Number.isFinite(parameters[name]));
  const unknown = Object.keys(parameters).filter((name) => !names.includes(name));
  const expected = `${modelName(specification)} takes ${names.join(', ')}`;
  if (unknown.length > 0) return `there is no parameter ${unknown.join(' or ')}. ${expected}`;
  if (missing.length > 0) return `no value is given for ${missing.join(', ')}. ${expected}`;
  for (const { name, domain } of distributions[specification.distribution].parameters) {
    if (parameters[name] > domain[0] && parameters[name] < domain[1]) continue;
    const range = domain[1] === Infinity ? `above ${domain[0]}` : `between ${domain.join(' and ')}`;
    return `${name} is ${parameters[name]}, but for ${specification.distribution} it must lie ${range}`;
  }
  return undefined;
}

/** A filter that has been run at a model's parameters, and the model's innovation. */
export function runModel(
  model: GarchModel,
  returns: readonly number[],
  heldOut = 0,
): { filter: Filter; innovation: Innovation } {
  const filter = new Filter(model.specification, returns, returns.length - heldOut);
  const { mean, variance, distribution, tape } = filter;
  for (const { name, slot } of [...mean.parameters, ...variance.parameters]) {
    tape.coefficients[slot] = model.parameters[name];
  }
  const innovation = distribution.at(
    distribution.parameters.map(({ name }) => model.parameters[name]),
  );
  variance.complete?.(innovation, tape.coefficients);
  filter.run();
  return { filter, innovation };
}

/**
 * Runs a model over log returns, oldest first. The last `heldOut` of them are forecast, but touch
 * neither the start-up value nor the likelihood.
 */
export function filterGarch(
  model: GarchModel,
  returns: readonly number[],
  heldOut = 0,
): FilteredSeries {
  const name = modelName(specify(model.specification));
  const objection = objectionToParameters(model);
  if (objection !== undefined) throw new Refusal(`The parameters cannot be used: ${objection}.`);
  checkFinite(returns);
  const { filter, innovation } = runModel(model, returns, heldOut);
  const { shocks, sigmas } = filter.tape;
  const broken = sigmas.findIndex((sigma, t) => !(sigma > 0 && Number.isFinite(sigma + shocks[t])));
  if (broken >= 0) {
    throw new Refusal(
      `With these parameters ${name} has no positive, finite variance at return ${broken + 1} of ${returns.length}. Estimate them anew.`,
    );
  }
  const forecastAt = (t: number): Forecast => ({
    mean: filter.returns[t] - shocks[t],
    sigma: sigmas[t],
    innovation,
  });
  return {
    logLikelihood: filter.logLikelihood(innovation),
    forecasts: returns.map((_, t) => forecastAt(t)),
    next: forecastAt(returns.length),
    standardised: returns.map((_, t) => shocks[t] / sigmas[t]),
  };
}

export function checkFinite(returns: readonly number[]): void {
  const index = returns.findIndex((value) => !Number.isFinite(value));
  if (index >= 0)
    throw new Refusal(`Return ${index + 1} is ${returns[index]}, which is not a number.`);
}
