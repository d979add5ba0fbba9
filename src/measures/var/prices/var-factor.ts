import { filterGarch, type Forecast } from '../../../engine/garch/forecast';
import { type Side, sideOf, tailRisk } from '../../../engine/garch/tail-risk';
import { normalQuantile } from '../../../engine/numerics/normal';
import type { TailRisk } from '../../../engine/numerics/sample-tail';
import type { PriceFactor } from '../../../portfolios/markets/price-series';
import { type Note, raised } from '../../../vocabulary/note';
import { into, notesOn, type Stage } from '../../contract/stage';
import { driftRows } from '../../models/horizons';
import { note } from '../notes';
import {
  bankFigures,
  type FactorValuation,
  planReportedFactors,
  readFactorValuation,
} from './factor-valuation';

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
    const drifts = driftRows(rows, ({ exposure }) => -exposure * (forecast?.mean ?? 0));
    const notes = forecast ? thinTailNotes(forecast, valuation) : [];
    return {
      output: null,
      tables: [into('var', rows), into('var_drift', drifts), notesOn(valuation, notes)],
    };
  },
};

/** A quantile within this share of the normal's is as good as equal. */
const ROUNDING = 0.01;

/** Returns have fatter tails than the normal, so a fit that says otherwise has seen too calm a past. */
function thinTailNotes(forecast: Forecast, { exposures, confidence }: FactorValuation): Note[] {
  const [{ exposure }] = exposures;
  const fitted = tailRisk({ ...forecast, mean: 0, sigma: 1 }, confidence, sideOf(exposure)).var;
  const normal = normalQuantile(confidence);
  return raised(
    exposure !== 0 &&
      fitted < (1 - ROUNDING) * normal &&
      note('thin_tail', confidence, fitted, normal),
  );
}
