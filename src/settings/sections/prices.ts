import { z } from 'zod';
import { jointDistributionNames } from '../../engine/correlation/distributions';
import { correlationNames } from '../../engine/correlation/models';
import { objectionToCorrelation } from '../../engine/correlation/specification';
import { distributionNames } from '../../engine/distributions';
import { objectionToParameters } from '../../engine/garch/forecast';
import type { ModelRequest } from '../../engine/garch/selection/choose-model';
import {
  defaultSpecification,
  type GarchSpecification,
  modelName,
  objectionTo,
  withChoices,
} from '../../engine/garch/specification';
import { varianceNames } from '../../engine/garch/variance';
import { factorCode } from './codes';

const lags = z.int().min(0).max(2);
const order = z.tuple([lags, lags]);
const heldOutMonths = z.int().min(5).max(240);
const values = z.record(z.string(), z.number());

const choices = {
  variance: z.enum(varianceNames),
  garch: order,
  arma: order,
  arfima: z.boolean(),
  archInMean: z.literal([0, 1, 2]),
  distribution: z.enum(distributionNames),
  pinned: z.boolean(),
};

const classModel = z
  .strictObject({
    variance: choices.variance
      .default(defaultSpecification.variance)
      .describe(`${varianceNames.join(', ')}.`),
    garch: order
      .default([...defaultSpecification.garch])
      .describe('The numbers of α and β terms, each 0 to 2.'),
    arma: order
      .default([...defaultSpecification.arma])
      .describe('The numbers of AR and MA terms, each 0 to 2.'),
    arfima: choices.arfima
      .default(false)
      .describe('Difference the mean fractionally, by an order from 0 to 1.'),
    archInMean: choices.archInMean.default(0).describe('Put σ (1) or σ² (2) in the mean.'),
    distribution: choices.distribution
      .default(defaultSpecification.distribution)
      .describe(`${distributionNames.join(', ')}.`),
    pinned: choices.pinned
      .default(false)
      .describe(
        'Keep the model, with a warning, even if it is not admissible or fails its backtest.',
      ),
  })
  .prefault({})
  .describe('The model that every factor starts from.');

const factorModel = z
  .strictObject({
    ...choices,
    parameters: values,
    stressParameters: values,
    backtestMonths: heldOutMonths,
    stressMonths: heldOutMonths,
  })
  .partial();

const correlation = z
  .strictObject({
    model: z
      .enum(correlationNames)
      .default('DCC')
      .describe(`${correlationNames.join(', ')}.`),
    order: order.default([1, 1]).describe('The numbers of a and b terms, each up to 2.'),
    distribution: z
      .enum(jointDistributionNames)
      .default('mvnorm')
      .describe(`${jointDistributionNames.join(', ')}.`),
    groups: z
      .array(z.array(factorCode).min(1))
      .default([])
      .describe("FDCC's groups, such as [[USD, HKD, CNY]]. The factors not listed form one more."),
    mean: z
      .enum(['arma', 'var', 'robustVar'])
      .default('arma')
      .describe(
        "Each factor's own mean (arma), or a VAR(1) by OLS (var) or trimmed squares (robustVar).",
      ),
  })
  .superRefine((settings, context) => {
    const refuse = (key: string, message: string): void =>
      context.addIssue({ code: 'custom', path: [key], message });
    const objection = objectionToCorrelation(settings);
    if (objection !== undefined) refuse('order', `${objection}.`);
    const listed = settings.groups.flat();
    if (new Set(listed).size < listed.length)
      refuse('groups', 'a factor can be in one group only.');
    if (listed.length > 0 && settings.model !== 'FDCC') refuse('groups', 'only FDCC has groups.');
  })
  .prefault({})
  .describe('The model behind the multivariate figures.');

const prices = z.strictObject({
  model: classModel,
  factors: z
    .record(factorCode, factorModel)
    .default({})
    .describe(
      'For one factor: any key of model, backtestMonths, stressMonths, and values to use without ' +
        'estimating (parameters, stressParameters). `tailwatch fit` prints these lines.',
    ),
  correlation,
  backtestMonths: heldOutMonths.default(20).describe('Months held out for the backtest.'),
  stressMonths: heldOutMonths.default(36).describe('Months held out for the stress VaR.'),
  proxies: z
    .record(factorCode, factorCode)
    .default({})
    .describe("Give a factor another's returns, such as CNH: CNY or SG: HK."),
});

export type PriceSettings = z.infer<typeof prices>;

export type FactorRequest = ModelRequest &
  GarchSpecification & { readonly backtestMonths: number; readonly stressMonths: number };

/** A factor's model settings, with its risk class's settings as the defaults. */
export function requestFor(settings: PriceSettings, factor: string): FactorRequest {
  const own = settings.factors[factor] ?? {};
  return {
    ...withChoices(settings.model, own),
    pinned: own.pinned ?? settings.model.pinned,
    ...(own.parameters && { parameters: own.parameters }),
    ...(own.stressParameters && { stressParameters: own.stressParameters }),
    backtestMonths: own.backtestMonths ?? settings.backtestMonths,
    stressMonths: own.stressMonths ?? settings.stressMonths,
  };
}

function checkModels(settings: PriceSettings, context: z.RefinementCtx): void {
  if (context.issues.length > 0) return;
  const refuse = (path: string[], objection: string | undefined): boolean => {
    if (objection !== undefined)
      context.addIssue({ code: 'custom', path, message: `${objection}.` });
    return objection !== undefined;
  };
  const meaningless = (path: string[], specification: GarchSpecification): boolean => {
    const objection = objectionTo(specification);
    return refuse(path, objection && `${modelName(specification)}: ${objection}`);
  };
  if (meaningless(['model'], settings.model)) return;
  for (const [factor, own] of Object.entries(settings.factors)) {
    const specification = withChoices(settings.model, own);
    if (meaningless(['factors', factor], specification)) continue;
    for (const key of ['parameters', 'stressParameters'] as const) {
      const parameters = own[key];
      if (parameters)
        refuse(['factors', factor, key], objectionToParameters({ specification, parameters }));
    }
  }
  for (const [factor, proxy] of Object.entries(settings.proxies)) {
    if (proxy in settings.proxies)
      refuse(
        ['proxies', factor],
        `${proxy} has a proxy itself. Name a factor that has its own series`,
      );
  }
}

const section = prices.superRefine(checkModels).prefault({});

export const fx = section.describe('Foreign-exchange risk.');
export const equity = section.describe('Equity risk.');
