import { describeVerdict } from '../../../engine/garch/descriptions';
import { diagnoseGarch } from '../../../engine/garch/diagnostics/diagnose';
import { ranked } from '../../../engine/garch/selection/candidate';
import { chooseGarch, type ModelChoice } from '../../../engine/garch/selection/choose-model';
import { type GarchSpecification, modelName } from '../../../engine/garch/specification';
import { type FactorRequest, requestFor } from '../../../settings/sections/prices';
import type { Stage } from '../../stage';
import { modelNotes, notesAbout, type ParameterRow, parameters } from '../result-tables';
import { factorNotes, proxyNote } from './factor-notes';
import { diagnosticRow, diagnostics, type ModelRow, models } from './model-tables';
import {
  factorReturns,
  parseSubject,
  priceFactors,
  type PriceSubject,
  proxyOf,
  subjectOf,
} from './price-series';

interface Input extends PriceSubject {
  readonly returns: readonly number[];
  readonly request: FactorRequest;
  readonly proxy: string | null;
}

/** The model fitted to each sample, and the months held out of it. Its values are in `parameters`. */
export type FactorEstimate = Record<
  ParameterRow['sample'],
  { readonly specification: GarchSpecification; readonly heldOut: number }
>;

/** Chooses one factor's model, and fits it with and without the held-out months. It sees no exposure. */
export const estimateFactor: Stage<Input, FactorEstimate> = {
  id: 'estimate-factor',
  name: 'estimate',

  plan: (run) =>
    priceFactors(run)
      .filter(({ estimated }) => estimated)
      .map((factor) => ({ subject: subjectOf(factor), needs: [] })),

  read(run, name) {
    const subject = parseSubject(name);
    return {
      ...subject,
      returns: factorReturns(run, subject),
      request: requestFor(run.settings[subject.riskClass], subject.factor),
      proxy: proxyOf(run, subject),
    };
  },

  compute(input) {
    const { riskClass, factor, returns, request, proxy } = input;
    const choice = chooseGarch(returns, request);
    const { chosen, backtest, stress } = choice;
    const diagnosis = diagnoseGarch(chosen, returns);
    const owner = { risk_class: riskClass, factor };
    const model = modelName(chosen.specification);

    const fullRows = diagnosis.parameters.map((estimate): ParameterRow => ({
      ...owner,
      model,
      sample: 'full',
      month: null,
      name: estimate.name,
      value: estimate.value,
      standard_error: estimate.standardError,
      robust_standard_error: estimate.robustStandardError,
      t_value: estimate.tValue,
      p_value: estimate.pValue,
      on_bound: estimate.onBound,
    }));
    const heldOutRows = (['backtest', 'stress'] as const).flatMap((sample) => {
      const { specification, parameters: values, fit } = choice[sample].model;
      return Object.entries(values).map(([name, value]): ParameterRow => ({
        ...owner,
        model: modelName(specification),
        sample,
        month: null,
        name,
        value,
        on_bound: fit ? fit.onBound.includes(name) : null,
      }));
    });
    const notes = [
      ...(proxy === null ? [] : [proxyNote(factor, proxy)]),
      ...factorNotes(choice, request),
    ];

    return {
      output: {
        full: { specification: chosen.specification, heldOut: 0 },
        backtest: { specification: backtest.model.specification, heldOut: backtest.months },
        stress: { specification: stress.model.specification, heldOut: stress.months },
      },
      tables: [
        parameters.with([...fullRows, ...heldOutRows]),
        models.with(candidateRows(input, choice)),
        diagnostics.with(diagnosis.diagnostics.map((each) => diagnosticRow(input, model, each))),
        modelNotes.with(notesAbout(riskClass, factor, notes)),
      ],
    };
  },
};

function candidateRows({ riskClass, factor, request }: Input, choice: ModelChoice): ModelRow[] {
  return ranked(choice.candidates).map((candidate, i) => {
    const { specification, step, verdict, backtest } = candidate;
    const [reason, reasonZh] = describeVerdict(verdict, backtest);
    return {
      risk_class: riskClass,
      factor,
      model: modelName(specification),
      variance: specification.variance,
      distribution: specification.distribution,
      step,
      rank: i + 1,
      chosen: candidate === choice.chosen,
      pinned: request.pinned === true || request.parameters !== undefined,
      verdict,
      reason,
      reason_zh: reasonZh,
      log_likelihood: candidate.logLikelihood,
      bic: candidate.bic,
      exceedances: backtest?.exceedances ?? null,
      kupiec_p: backtest?.kupiec.pValue ?? null,
      christoffersen_p: backtest?.christoffersen.pValue ?? null,
    };
  });
}
