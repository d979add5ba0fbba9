import { ALL } from '../../../engine/codes';
import { fitJointGarch, forecastJointGarch } from '../../../engine/correlation/joint-garch';
import type { Stage } from '../../stage';
import { modelNotes, notesAbout, parameters } from '../result-tables';
import { type CorrelationInput, correlationNotes } from './correlation-notes';
import { afterClassEstimates } from './factor-tasks';
import { type ClassEstimate, jointModelName, namedValues } from './joint-parameters';
import { correlations, diagnosticRow, diagnostics } from './model-tables';
import { classFactors, parseSubject } from './price-series';
import { storedModel } from './stored-model';

/** The correlations of a class, among all its factors that have a series. It sees no exposure. */
export const estimateCorrelation: Stage<CorrelationInput, ClassEstimate> = {
  id: 'estimate-correlation',
  name: 'estimate',

  plan: (_run, planned) => afterClassEstimates(planned),

  async read(run, subject) {
    const { riskClass } = parseSubject(subject);
    const members = classFactors(run, riskClass).filter(({ estimated }) => estimated);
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
        parameters.with(
          namedValues(fit, factors).map(([name, value]) => ({
            ...owner,
            model,
            sample: 'full',
            month: null,
            name,
            value,
            on_bound: name in fit.correlation.parameters ? onBound.includes(name) : null,
          })),
        ),
        correlations.with(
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
        diagnostics.with([
          diagnosticRow(input, model, {
            name: 'log_likelihood',
            parameter: null,
            statistic: logLikelihood,
            pValue: null,
          }),
        ]),
        modelNotes.with(notesAbout(riskClass, ALL, correlationNotes(input, fit, model))),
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
