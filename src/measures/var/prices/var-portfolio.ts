import { ALL } from '../../../engine/codes';
import { forecastJointGarch } from '../../../engine/correlation/joint-garch';
import { portfolioRisk } from '../../../engine/correlation/portfolio';
import { sum, sumOf } from '../../../engine/numerics/moments';
import type { TailRisk } from '../../../engine/numerics/sample-tail';
import type { PriceFactor } from '../../../portfolios/markets/price-series';
import { atHighestRate } from '../../../portfolios/markets/stand-ins';
import { STAND_IN } from '../../../vocabulary/risk-classes';
import { into, type Stage } from '../../contract/stage';
import { atBothHorizons } from '../../models/horizons';
import {
  type ClassValuation,
  planClassValuations,
  readClassValuation,
} from '../../models/prices/class-valuation';

/** Multivariate VaR and ES of each factor alone and of the whole class, for the system and every bank. */
export const varPortfolio: Stage<PriceFactor, ClassValuation, null> = {
  id: 'var-portfolio',
  name: 'var',

  plan: (_run, planned) => planClassValuations(planned),

  read: readClassValuation,

  compute({ riskClass, name, factors, returns, model, exposures, standIns: lacking, confidence }) {
    const riskOf = portfolioRisk(forecastJointGarch(model, returns), confidence);
    const modelled = (
      amounts: readonly number[],
      factor: string,
    ): { factor: string; exposure: number } & TailRisk => {
      const held = factors.map((member) =>
        factor === ALL || factor === member ? (amounts[exposures.factors.indexOf(member)] ?? 0) : 0,
      );
      return { factor, exposure: sum(held), ...riskOf(held) };
    };
    const system = exposures.factors.map((factor) => modelled(exposures.banks[0].amounts, factor));
    const rows = exposures.banks.flatMap(({ bank, amounts }) => {
      const single = exposures.factors.map((factor, i) =>
        lacking.includes(factor)
          ? { ...atHighestRate(system, amounts[i]), factor, exposure: amounts[i], model: STAND_IN }
          : { ...modelled(amounts, factor), model: name },
      );
      // Nothing is known of a stand-in's correlations, so it gets no credit for them.
      const parts = [
        modelled(amounts, ALL),
        ...single.filter(({ factor }) => lacking.includes(factor)),
      ];
      const [exposure, amount, es] = (['exposure', 'var', 'es'] as const).map((column) =>
        sumOf(parts, (part) => part[column] ?? 0),
      );
      return [...single, { factor: ALL, exposure, var: amount, es, model: name }].flatMap(
        (figure) =>
          atBothHorizons({
            risk_class: riskClass,
            bank,
            method: 'multivariate',
            confidence,
            ...figure,
          }),
      );
    });
    return { output: null, tables: [into('var', rows)] };
  },
};
