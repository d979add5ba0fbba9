import type { Month } from '../../../engine/calendar/month';
import { heldOutMonths } from '../../../engine/garch/held-out';
import { type Side, sideOf } from '../../../engine/garch/tail-risk';
import { type HeldOutMonth, stressVarOf } from '../../../engine/scoring/backtest';
import type { PriceFactor } from '../../../portfolios/markets/price-series';
import { heldOutRows } from '../../backtests/held-out-months';
import { into, type Stage } from '../../contract/stage';
import {
  bankFigures,
  type FactorValuation,
  planReportedFactors,
  readFactorValuation,
} from './factor-valuation';

/** Stress VaR of one factor, for the system and every bank. A short position uses the upper tail. */
export const stressFactor: Stage<PriceFactor, FactorValuation & { readonly month: Month }, null> = {
  id: 'stress-factor',
  name: 'stress',
  plan: planReportedFactors,
  read: async (run, subject) => ({
    ...(await readFactorValuation(run, subject, 'stress')),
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
        into('var', bankFigures(valuation, 'stress', { long: risk('long'), short: risk('short') })),
        into(
          'backtest_months',
          heldOutRows(valuation, 'stress', months[sideOf(system.exposure)], month),
        ),
      ],
    };
  },
};
