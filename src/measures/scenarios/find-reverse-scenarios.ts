import type { Row } from '../../db/rows';
import { jointTailRisk } from '../../engine/joint/joint-model';
import { BAND_YEARS } from '../../engine/rates/maturity-bands';
import { type ExposedPortfolio, factorLosses } from '../../engine/scenarios/revaluation';
import { reverseStress } from '../../engine/scenarios/reverse-stress';
import { ownFundsOf } from '../../portfolios/banks';
import { isEmpty } from '../../portfolios/exposures/bank-exposures';
import { exposedPortfolio, exposurePortfolio } from '../../portfolios/exposures/exposure-portfolio';
import { placeOf } from '../../portfolios/risk-factor';
import { moveColumns } from '../../portfolios/shock';
import type { ScenarioSettings } from '../../settings/sections/scenarios';
import { isPriceClass } from '../../vocabulary/risk-classes';
import { type MonthSubject, WHOLE_MONTH } from '../../vocabulary/subject';
import { into, type Stage } from '../contract/stage';
import {
  type JointValuation,
  planOnJointModel,
  readJointValuation,
} from '../models/joint/joint-valuation';

interface Input extends JointValuation {
  readonly settings: ScenarioSettings['reverse'];
  readonly ownFunds: readonly (readonly [string, number])[];
}

type Target = Pick<Row<'reverse_stress'>, 'basis' | 'basis_factor' | 'target_loss'>;

/**
 * Reverse stress: for the system and each bank, the most plausible one-month move that causes a
 * target loss.
 */
export const findReverseScenarios: Stage<MonthSubject, Input, null> = {
  id: 'reverse-stress',
  name: 'reverse-stress',
  plan: planOnJointModel,

  async read(run) {
    const valuation = await readJointValuation(run, WHOLE_MONTH);
    const banks = valuation.portfolios.map(({ bank }) => bank);
    const settings = run.settings.scenarios.reverse;
    return { ...valuation, settings, ownFunds: [...ownFundsOf(run, banks)] };
  },

  compute(input) {
    const { estimate, portfolios } = input;
    const targetOf = targets(input);
    const summaries: Row<'reverse_stress'>[] = [];
    const moves = portfolios.flatMap(({ bank, holdings }) => {
      const portfolio = exposedPortfolio(estimate.factors, holdings);
      const target = targetOf(bank, portfolio);
      if (holdings.every(isEmpty) || target.target_loss <= 0) return [];
      const { factors } = estimate;
      const { lossUnder } = exposurePortfolio(factors, holdings);
      const found = reverseStress(estimate, portfolio, target.target_loss, (tried) =>
        lossUnder({ factors, moves: tried }),
      );
      // A multiple of VaR has the same odds for every bank, so they would say nothing.
      const probability = target.basis === 'var' ? null : (found?.probability ?? null);
      summaries.push({
        bank,
        ...target,
        reached: found !== undefined,
        distance: found?.distance ?? null,
        probability,
        return_period_years: probability && probability > 1e-300 ? 1 / (12 * probability) : null,
      });
      if (found === undefined) return [];
      const currencyOf = (factor: string): number => placeOf(factors, { riskClass: 'fx', factor });
      // A band's loss is converted at the exchange rate after the move.
      const losses = factorLosses(portfolio, found.moves).map((loss, i) =>
        factors[i].band === null
          ? loss
          : loss * Math.exp(found.moves[currencyOf(factors[i].factor)] ?? 0),
      );
      const places = holdings
        .filter((holding) => !isEmpty(holding))
        .flatMap((holding) => [
          ...holding.amounts.map((_, i) => placeOf(factors, holding) + i),
          ...(isPriceClass(holding.riskClass) ? [] : [currencyOf(holding.factor)]),
        ]);
      return [...new Set(places)]
        .filter((i) => i >= 0)
        .map((i): Row<'reverse_stress_moves'> => {
          const factor = factors[i];
          const volatility = Math.sqrt(estimate.covariance[i][i]);
          return {
            bank,
            ...moveColumns(factor, found.moves[i]),
            years: factor.band && BAND_YEARS[factor.band - 1],
            standard_deviations: volatility > 0 ? found.moves[i] / volatility : 0,
            loss: losses[i],
            share: losses[i] / target.target_loss,
          };
        });
    });
    return {
      output: null,
      tables: [into('reverse_stress', summaries), into('reverse_stress_moves', moves)],
    };
  },
};

/**
 * A bank's target loss: the amount in the settings, else a share of its own funds, else a multiple
 * of its VaR.
 */
function targets({
  settings,
  ownFunds,
  estimate,
  confidence,
}: Input): (bank: string, portfolio: ExposedPortfolio) => Target {
  const { shareOfOwnFunds: share, timesVar: times } = settings;
  const [amounts, fundsByBank] = [new Map(Object.entries(settings.losses)), new Map(ownFunds)];
  return (bank, { sensitivities }) => {
    const [amount, funds] = [amounts.get(bank), fundsByBank.get(bank)];
    if (amount !== undefined) return { basis: 'amount', basis_factor: null, target_loss: amount };
    if (funds !== undefined)
      return { basis: 'own_funds', basis_factor: share, target_loss: share * funds };
    const risk = jointTailRisk(estimate, sensitivities, 1 - confidence);
    return { basis: 'var', basis_factor: times, target_loss: times * risk.var };
  };
}
