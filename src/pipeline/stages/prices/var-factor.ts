import { filterGarch } from '../../../engine/garch/forecast';
import { modelName } from '../../../engine/garch/specification';
import { type Side, sideOf, tailRisk } from '../../../engine/garch/tail-risk';
import type { TailRisk } from '../../../engine/numerics/sample-tail';
import type { Stage } from '../../stage';
import { atBothHorizons } from '../horizons';
import { varFigures, type VarRow } from '../result-tables';
import { parseSubject } from './price-series';
import { afterEstimates, type FactorValuation, readFactorValuation } from './stored-model';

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

/** Univariate VaR and ES of one factor, for the system and every bank. */
export const varFactor: Stage<FactorValuation, null> = {
  id: 'var-factor',
  name: 'var',
  plan: (run) => afterEstimates(run, ({ reported }) => reported),
  read: (run, subject) => readFactorValuation(run, parseSubject(subject), 'full'),

  compute(valuation) {
    const { model, confidence } = valuation;
    const forecast = model && filterGarch(model, model.returns).next;
    const risk = (side: Side): TailRisk =>
      forecast ? tailRisk(forecast, confidence, side) : { var: 0, es: 0 };
    const rows = bankFigures(valuation, 'univariate', { long: risk('long'), short: risk('short') });
    return { output: null, tables: [varFigures.with(rows)] };
  },
};
