import type { TailRisk } from '../../../engine/numerics/sample-tail';
import { CurveSimulation } from '../../../engine/rates/curve-simulation';
import type { Stage } from '../../stage';
import { atBothHorizons } from '../horizons';
import { type ModelNoteRow, modelNotes, varFigures } from '../result-tables';
import { type CurveValuation, planValuations, readCurveValuation } from './curve-valuation';

/** Each position's VaR and ES over the month after the model's last curve. */
function simulateTails(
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

/** The VaR of a currency's ladders, for the system and every bank. Next month's split reuses its seed. */
export const varCurve: Stage<CurveValuation, { seed: string }> = {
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
    const notes = tails.some((tail) => tail.var < 0) ? [flooredNote(valuation.currency)] : [];
    return { output: { seed }, tables: [varFigures.with(rows), modelNotes.with(notes)] };
  },
};

/**
 * A negative VaR would be taken off the other currencies' in the class's sum. The note names no
 * bank, because every bank's page shows it.
 */
function flooredNote(currency: string): ModelNoteRow {
  return {
    risk_class: 'rates',
    factor: currency,
    code: 'var_floored',
    severity: 'warning',
    message: `Where the move that the model expects is a gain larger than the tail loss, a position's VaR is shown as 0. Compare the challenger's, which expects no move.`,
    message_zh: `模型預期的利率變動所帶來的利得大於尾端損失時，該部位的 VaR 以 0 列示。請對照不預設利率走向的挑戰者模型。`,
  };
}
