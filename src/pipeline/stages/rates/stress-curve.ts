import { heldOutLadders } from '../../../engine/rates/curve-backtest';
import { CurveSimulation } from '../../../engine/rates/curve-simulation';
import { stressVarOf } from '../../../engine/scoring/backtest';
import { rateChoicesFor } from '../../../settings/sections/rates';
import { into, type Stage } from '../../stage';
import { heldOutRows } from '../backtest-rows';
import { atBothHorizons } from '../horizons';
import { type CurveValuation, planValuations, readCurveValuation } from './curve-valuation';
import { type CurveFactor, rateSubject } from './rate-inputs';

interface Input extends CurveValuation {
  readonly stressRank: number;
}

/** The stress VaR of a currency's ladders: today's positions, carried through the held-out months. */
export const stressCurve: Stage<CurveFactor, Input, null> = {
  id: 'stress-curve',
  name: 'stress',
  plan: planValuations,

  async read(run, subject) {
    const valuation = await readCurveValuation(run, subject, 'backtest');
    const { stressRank } = rateChoicesFor(run.settings.rates, valuation.currency);
    return { ...valuation, stressRank };
  },

  compute({ currency, confidence, draws, positions, model, stressRank }, seed) {
    const records =
      model &&
      heldOutLadders(
        new CurveSimulation(model.dynamics, model.history.tenorsYears, draws, seed),
        model.history,
        model.curves,
        positions.map(({ ladder }) => ladder),
        { months: model.heldOutMonths, tailProbability: 1 - confidence },
      );
    const figures = positions.flatMap(({ bank, exposure }, i) =>
      atBothHorizons({
        risk_class: 'rates',
        bank,
        factor: currency,
        method: 'stress',
        confidence,
        exposure,
        var: records ? Math.max(0, stressVarOf(records[i], stressRank)) : 0,
        es: null,
        model: model?.name ?? null,
      }),
    );
    const system = Math.abs(positions[0].exposure);
    const tested = rateSubject(currency);
    const months =
      model && records && system > 0
        ? heldOutRows(tested, 'stress', records[0], model.history.months.at(-1)!, system)
        : [];
    return { output: null, tables: [into('var', figures), into('backtest_months', months)] };
  },
};
