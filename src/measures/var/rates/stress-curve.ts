import { heldOutLadders } from '../../../engine/rates/curve-backtest';
import { CurveSimulation } from '../../../engine/rates/curve-simulation';
import { ladderStressVars } from '../../../engine/rates/curve-stress';
import type { Ladder } from '../../../engine/rates/maturity-bands';
import { type HeldOutMonth, stressVarOf } from '../../../engine/scoring/backtest';
import { type CurveFactor, rateSubject } from '../../../portfolios/markets/curve-series';
import { rateChoicesFor } from '../../../settings/sections/rates';
import { heldOutRows } from '../../backtests/held-out-months';
import { into, type Stage } from '../../contract/stage';
import { atBothHorizons } from '../../models/horizons';
import {
  type ChosenCurveModel,
  type CurveValuation,
  planValuations,
  readCurveValuation,
} from './curve-valuation';

interface Input extends CurveValuation {
  readonly stressRank: number;
}

/** Every ladder's stress VaR, and the record of the first, which is the system's. */
function carryThrough(
  { dynamics, history, curves, heldOutMonths: months }: ChosenCurveModel,
  [system, ...banks]: readonly Ladder[],
  {
    draws,
    seed,
    tailProbability,
    rank,
  }: { draws: number; seed: string; tailProbability: number; rank: number },
): { vars: number[]; record: HeldOutMonth[] } {
  const simulation = new CurveSimulation(dynamics, history.tenorsYears, draws, seed);
  const tested = { months, tailProbability, rank };
  const [record] = heldOutLadders(simulation, history, curves, [system], tested);
  return {
    record,
    vars: [
      stressVarOf(record, rank),
      ...ladderStressVars(simulation, history, curves, banks, tested),
    ],
  };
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
    const { vars, record } = model
      ? carryThrough(
          model,
          positions.map(({ ladder }) => ladder),
          { draws, seed, tailProbability: 1 - confidence, rank: stressRank },
        )
      : { vars: positions.map(() => 0), record: [] };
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
