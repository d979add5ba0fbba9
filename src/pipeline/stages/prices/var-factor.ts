import { filterGarch } from '../../../engine/garch/forecast';
import { type Side, tailRisk } from '../../../engine/garch/tail-risk';
import type { TailRisk } from '../../../engine/numerics/sample-tail';
import { into, type Stage } from '../../stage';
import {
  bankFigures,
  type FactorValuation,
  planReportedFactors,
  readFactorValuation,
} from './factor-valuation';
import type { PriceFactor } from './price-series';

/** Univariate VaR and ES of one factor, for the system and every bank. */
export const varFactor: Stage<PriceFactor, FactorValuation, null> = {
  id: 'var-factor',
  name: 'var',
  plan: planReportedFactors,
  read: (run, subject) => readFactorValuation(run, subject, 'full'),

  compute(valuation) {
    const { model, confidence } = valuation;
    const forecast = model && filterGarch(model, model.returns).next;
    const risk = (side: Side): TailRisk =>
      forecast ? tailRisk(forecast, confidence, side) : { var: 0, es: 0 };
    const rows = bankFigures(valuation, 'univariate', { long: risk('long'), short: risk('short') });
    return { output: null, tables: [into('var', rows)] };
  },
};
