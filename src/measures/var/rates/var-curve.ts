import { CurveSimulation, type LossForecast } from '../../../engine/rates/curve-simulation';
import { type CurveFactor, rateSubject } from '../../../portfolios/markets/curve-series';
import { raised } from '../../../vocabulary/note';
import { into, notesOn, type Stage } from '../../contract/stage';
import { atBothHorizons, driftRows } from '../../models/horizons';
import { note } from '../notes';
import { type CurveValuation, planValuations, readCurveValuation } from './curve-valuation';

/** Each position's VaR and ES over the month after the model's last curve. */
function simulateTails(
  { model, positions, draws, confidence }: CurveValuation,
  seed: string,
): LossForecast[] {
  if (!model) return positions.map(() => ({ var: 0, es: 0, expectedLoss: 0 }));
  return new CurveSimulation(model.dynamics, model.history.tenorsYears, draws, seed).forecast(
    model.curves[model.curves.length - 1],
    positions.map(({ ladder }) => ladder),
    1 - confidence,
  );
}

/**
 * The VaR of a currency's ladders, for the system and every bank. Its output is its seed, so that
 * next month's `splitChange` can repeat the draws.
 */
export const varCurve: Stage<CurveFactor, CurveValuation, { seed: string }> = {
  id: 'var-curve',
  name: 'var',
  plan: planValuations,
  read: (run, subject) => readCurveValuation(run, subject, 'full'),

  compute(valuation, seed) {
    const tails = simulateTails(valuation, seed);
    const rows = valuation.positions.flatMap(({ bank, exposure }, i) =>
      atBothHorizons({
        risk_class: 'rates',
        bank,
        factor: valuation.currency,
        method: 'univariate',
        confidence: valuation.confidence,
        exposure,
        var: Math.max(0, tails[i].var),
        es: Math.max(0, tails[i].es),
        model: valuation.model?.name ?? null,
      }),
    );
    // VaR is floored at 0, or it would be taken off the other currencies' in the class's sum.
    const notes = raised(tails.some((tail) => tail.var < 0) && note('var_floored'));
    return {
      output: { seed },
      tables: [
        into('var', rows),
        into(
          'var_drift',
          driftRows(rows, (_, i) => tails[i].expectedLoss),
        ),
        notesOn(rateSubject(valuation.currency), notes),
      ],
    };
  },
};
