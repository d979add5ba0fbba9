import type { TailRisk } from '../../../engine/numerics/sample-tail';
import { CurveSimulation } from '../../../engine/rates/curve-simulation';
import { atBothHorizons } from '../../horizons';
import { varFigures } from '../../result-tables';
import type { Stage } from '../../stage';
import { type CurveValuation, planValuations, readValuation } from './curve-valuation';

/** Each position's VaR and ES over the month after the model's last curve. */
export function simulateTails(
  { model, positions, draws, confidence }: CurveValuation,
  seed: string,
): TailRisk[] {
  if (!model) return positions.map(() => ({ var: 0, es: 0 }));
  return new CurveSimulation(model.dynamics, model.history.tenorsYears, draws, seed).forecast(
    model.curves[model.curves.length - 1],
    positions.map(({ ladder }) => ladder),
    1 - confidence,
  );
}

/** The VaR of a currency's ladders, for the system and every bank. */
export const varCurve: Stage<CurveValuation, { seed: string }> = {
  id: 'var-curve',
  name: 'var',
  plan: planValuations,
  read: (run, subject) => readValuation(run, subject, 'full'),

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
        var: tails[i].var,
        es: tails[i].es,
        model: valuation.model?.name ?? null,
      }),
    );
    return { output: { seed }, tables: [varFigures.with(rows)] };
  },
};
