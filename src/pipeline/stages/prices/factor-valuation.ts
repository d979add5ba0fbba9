import { modelName } from '../../../engine/garch/specification';
import { type Side, sideOf } from '../../../engine/garch/tail-risk';
import type { StoredRun } from '../../stage';
import { atBothHorizons } from '../horizons';
import { classExposures } from '../positions';
import type { ParameterRow, VarRow } from '../result-tables';
import { type PriceSubject, subjectOf } from './price-series';
import { type StoredModel, storedModel } from './stored-model';

/** What values one factor for every bank. */
export interface FactorValuation extends PriceSubject {
  /** Null when there is no series, and then every exposure is zero. */
  readonly model: StoredModel | null;
  readonly confidence: number;
  readonly exposures: readonly { readonly bank: string; readonly exposure: number }[];
}

export async function readFactorValuation(
  run: StoredRun,
  factor: PriceSubject,
  sample: ParameterRow['sample'],
): Promise<FactorValuation> {
  const { factors, banks } = classExposures(run, factor.riskClass);
  const column = factors.indexOf(factor.factor);
  const estimated = run.tasks.some(
    ({ stage, subject }) => stage === 'estimate' && subject === subjectOf(factor),
  );
  return {
    ...factor,
    model: estimated ? await storedModel(run, factor, sample) : null,
    confidence: run.settings.confidence,
    exposures: banks.map(({ bank, amounts }) => ({ bank, exposure: amounts[column] })),
  };
}

/** Every bank's rows, from the monthly risk of one unit held long or short. */
export function bankFigures(
  { riskClass, factor, model, confidence, exposures }: FactorValuation,
  method: VarRow['method'],
  unitRisk: Record<Side, Pick<VarRow, 'var' | 'es'>>,
): VarRow[] {
  return exposures.flatMap(({ bank, exposure }) => {
    const unit = unitRisk[sideOf(exposure)];
    return atBothHorizons({
      risk_class: riskClass,
      bank,
      factor,
      method,
      confidence,
      exposure,
      // At a low confidence an expected gain can outweigh the risk.
      var: Math.abs(exposure) * Math.max(0, unit.var),
      es: unit.es === null ? null : Math.abs(exposure) * Math.max(0, unit.es),
      model: model && modelName(model.specification),
    });
  });
}
