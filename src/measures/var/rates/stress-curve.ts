import { heldOutLadders } from '../../../engine/rates/curve-backtest';
import { CurveSimulation } from '../../../engine/rates/curve-simulation';
import { ladderStressVars } from '../../../engine/rates/curve-stress';
import { type HeldOutMonth, stressVarOf } from '../../../engine/scoring/backtest';
import { type CurveFactor, rateSubject } from '../../../portfolios/markets/curve-series';
import { rateChoicesFor } from '../../../settings/sections/rates';
import { heldOutRows } from '../../backtests/held-out-months';
import { into, type Stage } from '../../contract/stage';
import { atBothHorizons } from '../../models/horizons';
import { type CurveValuation, planValuations, readCurveValuation } from './curve-valuation';

interface Input extends CurveValuation {
  readonly stressRank: number;
}

/** Each position's stress VaR, and the held-out months of the first position, which is the system's. */
function stressVars(
  { model, positions, draws, confidence, stressRank: rank }: Input,
  seed: string,
): { vars: number[]; record: HeldOutMonth[] } {
  if (!model) return { vars: positions.map(() => 0), record: [] };
  const { dynamics, history, curves, heldOutMonths: months } = model;
  const [system, ...banks] = positions.map(({ ladder }) => ladder);
  const simulation = new CurveSimulation(dynamics, history.tenorsYears, draws, seed);
  const tested = { months, tailProbability: 1 - confidence, rank };
  const [record] = heldOutLadders(simulation, history, curves, [system], tested);
  const ofBanks = ladderStressVars(simulation, history, curves, banks, tested);
  return { record, vars: [stressVarOf(record, rank), ...ofBanks] };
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

  compute(input, seed) {
    const { currency, confidence, positions, model } = input;
    const { vars, record } = stressVars(input, seed);
    const figures = positions.flatMap(({ bank, exposure }, i) =>
      atBothHorizons({
        risk_class: 'rates',
        bank,
        factor: currency,
        method: 'stress',
        confidence,
        exposure,
        var: Math.max(0, vars[i]),
        es: null,
        model: model?.name ?? null,
      }),
    );
    const system = Math.abs(positions[0].exposure);
    const tested = rateSubject(currency);
    const months =
      model && system > 0
        ? heldOutRows(tested, 'stress', record, model.history.months.at(-1)!, system)
        : [];
    return { output: null, tables: [into('var', figures), into('backtest_months', months)] };
  },
};
