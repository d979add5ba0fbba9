import type { Month } from '../../../engine/calendar/month';
import { heldOutMonths } from '../../../engine/garch/held-out';
import { type Side, sideOf } from '../../../engine/garch/tail-risk';
import { type HeldOutMonth, stressVarOf } from '../../../engine/scoring/backtest';
import type { Stage } from '../../stage';
import { heldOutRows } from '../backtest-rows';
import { backtestMonths, varFigures } from '../result-tables';
import { afterEstimates } from './factor-tasks';
import { bankFigures, type FactorValuation, readFactorValuation } from './factor-valuation';
import { parseSubject } from './price-series';

/** Stress VaR of one factor, for the system and every bank. A short position uses the upper tail. */
export const stressFactor: Stage<FactorValuation & { readonly month: Month }, null> = {
  id: 'stress-factor',
  name: 'stress',
  plan: (run) => afterEstimates(run, ({ reported }) => reported),
  read: async (run, subject) => ({
    ...(await readFactorValuation(run, parseSubject(subject), 'stress')),
    month: run.month,
  }),

  compute(valuation) {
    const { model, confidence, exposures, month } = valuation;
    const record = (side: Side): HeldOutMonth[] =>
      model ? heldOutMonths(model, model.returns, model.heldOut, 1 - confidence, side) : [];
    const months = { long: record('long'), short: record('short') };
    const risk = (side: Side): { var: number; es: null } => ({
      var: model ? stressVarOf(months[side]) : 0,
      es: null,
    });
    const [system] = exposures;
    return {
      output: null,
      tables: [
        varFigures.with(
          bankFigures(valuation, 'stress', { long: risk('long'), short: risk('short') }),
        ),
        backtestMonths.with(
          heldOutRows(valuation, 'stress', months[sideOf(system.exposure)], month),
        ),
      ],
    };
  },
};
