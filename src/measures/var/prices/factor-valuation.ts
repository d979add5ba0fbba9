import type { NewRow, Row } from '../../../db/rows';
import { modelName } from '../../../engine/garch/specification';
import { type Side, sideOf } from '../../../engine/garch/tail-risk';
import { classExposures } from '../../../portfolios/exposures/positions';
import type { PriceFactor } from '../../../portfolios/markets/price-series';
import type { RunInputs } from '../../../portfolios/run-inputs';
import { hasTask, type PlannedTask, type StoredRun, task } from '../../contract/stage';
import { atBothHorizons } from '../../models/horizons';
import { estimateFactor } from '../../models/prices/estimate-factor';
import { priceFactors } from '../../models/prices/price-factors';
import { type StoredModel, storedModel } from '../../models/prices/stored-model';

/** One factor's model, and every bank's exposure to it. */
export interface FactorValuation extends PriceFactor {
  /** Null when there is no series, and then every exposure is zero. */
  readonly model: StoredModel | null;
  readonly confidence: number;
  readonly exposures: readonly { readonly bank: string; readonly exposure: number }[];
}

/** A task for each factor that the exposure file lists, after its estimate if it has one. */
export function planReportedFactors(run: RunInputs): PlannedTask<PriceFactor>[] {
  return priceFactors(run)
    .filter(({ reported }) => reported)
    .map(({ subject, estimated }) => ({
      subject,
      needs: estimated ? [task(estimateFactor, subject)] : [],
    }));
}

export async function readFactorValuation(
  run: StoredRun,
  factor: PriceFactor,
  sample: NewRow<'parameters'>['sample'],
): Promise<FactorValuation> {
  const { factors, banks } = classExposures(run, factor.riskClass);
  const column = factors.indexOf(factor.factor);
  const estimated = hasTask(run.tasks, estimateFactor, factor);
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
  method: Row<'var'>['method'],
  unitRisk: Record<Side, Pick<Row<'var'>, 'var' | 'es'>>,
): Row<'var'>[] {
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
