import { ALL } from '../../../engine/codes';
import {
  fitJointGarch,
  forecastJointGarch,
  type JointGarchFit,
} from '../../../engine/correlation/joint-garch';
import type { PriceFactor } from '../../../portfolios/markets/price-series';
import type { PriceSettings } from '../../../settings/sections/prices';
import { type Note, raised } from '../../../vocabulary/note';
import { byClass, into, notesOn, type Stage, tasksOf } from '../../contract/stage';
import { note } from '../notes';
import { diagnosticRow, estimateFactor } from './estimate-factor';
import { type ClassEstimate, jointModelName, namedValues } from './joint-parameters';
import { type StoredModel, storedModel } from './stored-model';

interface CorrelationInput extends PriceFactor {
  readonly factors: readonly string[];
  readonly margins: readonly StoredModel[];
  readonly settings: PriceSettings['correlation'];
  /** Factors that the settings name and the run does not model. */
  readonly unknown: readonly string[];
}

/** The correlations of a class, among all its factors that have a series. It sees no exposure. */
export const estimateCorrelation: Stage<PriceFactor, CorrelationInput, ClassEstimate> = {
  id: 'estimate-correlation',
  name: 'estimate',

  plan: (_run, planned) => byClass(tasksOf(planned, estimateFactor)),

  async read(run, subject) {
    const { riskClass } = subject;
    const members = tasksOf(run.tasks, estimateFactor)
      .map((one) => one.subject)
      .filter((one) => one.riskClass === riskClass);
    const factors = members.map(({ factor }) => factor);
    const { correlation, factors: own } = run.settings[riskClass];
    const named = new Set([...Object.keys(own), ...correlation.groups.flat()]);
    return {
      riskClass,
      factor: ALL,
      factors,
      margins: await Promise.all(members.map((member) => storedModel(run, member, 'full'))),
      settings: correlation,
      unknown: [...named].filter((factor) => !factors.includes(factor)),
    };
  },

  compute(input, seed) {
    const { riskClass, factors, margins, settings } = input;
    const returns = margins.map((margin) => margin.returns);
    const { mean, groups, ...rest } = settings;
    const fit = fitJointGarch(
      returns,
      margins,
      { ...rest, groups: groupNumbers(factors, groups) },
      mean,
      seed,
    );
    const { specification, onBound, logLikelihood } = fit.correlation;
    const model = jointModelName(fit.mean, specification);
    const matrix = forecastJointGarch(fit, returns).correlation;
    const owner = { risk_class: riskClass, factor: ALL };
    return {
      output: {
        model,
        factors,
        specification,
        residualModels: fit.varCoefficients && fit.margins.map((margin) => margin.specification),
      },
      tables: [
        into(
          'parameters',
          namedValues(fit, factors).map(([name, value]) => ({
            ...owner,
            model,
            sample: 'full' as const,
            name,
            value,
            on_bound: name in fit.correlation.parameters ? onBound.includes(name) : null,
          })),
        ),
        into(
          'correlations',
          factors.flatMap((factor, i) =>
            factors.map((other, j) => ({
              risk_class: riskClass,
              model,
              factor,
              other_factor: other,
              correlation: Math.max(-1, Math.min(1, matrix[i][j])),
            })),
          ),
        ),
        into('diagnostics', [
          diagnosticRow(input, model, {
            name: 'log_likelihood',
            parameter: null,
            statistic: logLikelihood,
            pValue: null,
          }),
        ]),
        notesOn(input, correlationNotes(input, fit, model)),
      ],
    };
  },
};

/** Each factor's group, in the order listed, with the factors not listed last. */
function groupNumbers(
  factors: readonly string[],
  groups: readonly (readonly string[])[],
): number[] {
  const present = groups.filter((group) => group.some((factor) => factors.includes(factor)));
  return factors.map((factor) =>
    [...present, factors].findIndex((group) => group.includes(factor)),
  );
}

/** What a reader should know of how a class's correlation model came to be used. */
function correlationNotes(
  { factors, margins, settings, unknown }: CorrelationInput,
  fit: JointGarchFit,
  model: string,
): Note[] {
  const asked = jointModelName(settings.mean, { ...settings, groups: [] });
  const { redundant, specification } = fit.correlation;
  const alone = factors.length - redundant.length < 2 && fit.mean === settings.mean;
  const lengths = margins.map(({ returns }) => returns.length);
  const shortest = Math.min(...lengths);
  return raised(
    model !== asked &&
      note(alone ? 'replaced/single_factor' : 'replaced/correlation', asked, model),
    redundant.length > 0 &&
      note(
        'collinear',
        redundant.map((i) => factors[i]),
      ),
    specification.model === 'FDCC' && new Set(specification.groups).size < 2 && note('one_group'),
    shortest < Math.max(...lengths) &&
      note('common_history', factors[lengths.indexOf(shortest)], shortest),
    unknown.length > 0 && note('unused_setting', unknown, factors),
  );
}
