import type { NewRow, Row } from '../../../db/rows';
import { diagnoseGarch, type Diagnostic } from '../../../engine/garch/diagnostics/diagnose';
import {
  chooseGarch,
  type ModelChoice,
  type ModelRequest,
  ranking,
} from '../../../engine/garch/selection/choose-model';
import { type GarchSpecification, modelName } from '../../../engine/garch/specification';
import { type FactorRequest, requestFor } from '../../../settings/sections/prices';
import { describeDiagnostic, describeVerdict } from '../../../vocabulary/garch-terms';
import { note } from '../notes';
import { into, notesOn, type Stage } from '../../contract/stage';
import { factorNotes } from './factor-notes';
import { priceFactors } from './price-factors';
import { factorReturns, type PriceFactor, proxyOf } from '../../../portfolios/markets/price-series';

interface Input extends PriceFactor {
  readonly returns: readonly number[];
  readonly request: FactorRequest;
  /** What the floor under a searched model's VaR depends on. */
  readonly floor: Pick<ModelRequest, 'confidence' | 'challenger'>;
  readonly proxy: string | null;
}

/** The model fitted to each sample, and the months held out of it. Its values are in `parameters`. */
type FactorEstimate = Record<
  NewRow<'parameters'>['sample'],
  { readonly specification: GarchSpecification; readonly heldOut: number }
>;

/** Chooses one factor's model, and fits it with and without the held-out months. It sees no exposure. */
export const estimateFactor: Stage<PriceFactor, Input, FactorEstimate> = {
  id: 'estimate-factor',
  name: 'estimate',

  plan: (run) =>
    priceFactors(run)
      .filter(({ estimated }) => estimated)
      .map(({ subject }) => ({ subject, needs: [] })),

  read(run, subject) {
    return {
      ...subject,
      returns: factorReturns(run, subject),
      request: requestFor(run.settings[subject.riskClass], subject.factor),
      floor: { confidence: run.settings.confidence, challenger: run.settings.challenger },
      proxy: proxyOf(run, subject),
    };
  },

  compute(input) {
    const { riskClass, factor, returns, request, floor, proxy } = input;
    const choice = chooseGarch(returns, { ...request, ...floor });
    const { chosen, backtest, stress } = choice;
    const diagnosis = diagnoseGarch(chosen, returns);
    const owner = { risk_class: riskClass, factor };
    const model = modelName(chosen.specification);

    const fullRows = diagnosis.parameters.map((estimate): NewRow<'parameters'> => ({
      ...owner,
      model,
      sample: 'full',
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
      return Object.entries(values).map(([name, value]): NewRow<'parameters'> => ({
        ...owner,
        model: modelName(specification),
        sample,
        name,
        value,
        on_bound: fit ? fit.onBound.includes(name) : null,
      }));
    });
    const notes = [
      ...(proxy === null ? [] : [note('proxy', factor, proxy)]),
      ...factorNotes(choice, request),
    ];

    return {
      output: {
        full: { specification: chosen.specification, heldOut: 0 },
        backtest: { specification: backtest.model.specification, heldOut: backtest.months },
        stress: { specification: stress.model.specification, heldOut: stress.months },
      },
      tables: [
        into('parameters', [...fullRows, ...heldOutRows]),
        into('models', candidateRows(input, choice)),
        into(
          'diagnostics',
          diagnosis.diagnostics.map((each) => diagnosticRow(input, model, each)),
        ),
        notesOn(input, notes),
      ],
    };
  },
};

function candidateRows(
  { riskClass, factor, request }: Input,
  choice: ModelChoice,
): Row<'models'>[] {
  return ranking(choice).map((candidate, i) => {
    const { specification, step, verdict, backtest } = candidate;
    const { en: reason, zh: reasonZh } = describeVerdict(verdict, backtest);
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

export function diagnosticRow(
  { riskClass, factor }: PriceFactor,
  model: string,
  diagnostic: Diagnostic,
): Row<'diagnostics'> {
  const { name, parameter, statistic, pValue } = diagnostic;
  const { en: title, zh: titleZh } = describeDiagnostic(diagnostic);
  return {
    risk_class: riskClass,
    factor,
    model,
    name,
    parameter,
    title,
    title_zh: titleZh,
    statistic,
    p_value: pValue,
  };
}
