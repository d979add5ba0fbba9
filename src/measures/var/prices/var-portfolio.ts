import { ALL } from '../../../engine/codes';
import { forecastJointGarch, type JointGarch } from '../../../engine/correlation/joint-garch';
import { portfolioRisk } from '../../../engine/correlation/portfolio';
import { sum, sumOf } from '../../../engine/numerics/moments';
import type { TailRisk } from '../../../engine/numerics/sample-tail';
import { type PriceClass, STAND_IN } from '../../../vocabulary/risk-classes';
import { byClass, into, type Stage, task, tasksOf } from '../../contract/stage';
import { atBothHorizons } from '../../models/horizons';
import { type ClassExposures, classExposures } from '../../../portfolios/exposures/positions';
import { atHighestRate, standIns } from '../../../portfolios/markets/stand-ins';
import { estimateCorrelation } from '../../models/prices/estimate-correlation';
import { estimateFactor } from '../../models/prices/estimate-factor';
import { jointModelOf } from '../../models/prices/joint-parameters';
import type { PriceFactor } from '../../../portfolios/markets/price-series';
import { storedModel, valuesOf } from '../../models/prices/stored-model';

export interface PortfolioValuation {
  readonly riskClass: PriceClass;
  readonly name: string;
  /** The factors of the model, which include every one that anybody holds, but for the stand-ins. */
  readonly factors: readonly string[];
  readonly returns: readonly (readonly number[])[];
  readonly model: JointGarch;
  readonly exposures: ClassExposures;
  readonly standIns: readonly string[];
  readonly confidence: number;
}

/** Multivariate VaR and ES of each factor alone and of the whole class, for the system and every bank. */
export const varPortfolio: Stage<PriceFactor, PortfolioValuation, null> = {
  id: 'var-portfolio',
  name: 'var',

  plan: (_run, planned) => byClass(tasksOf(planned, estimateFactor, estimateCorrelation)),

  async read(run, subject) {
    const { riskClass } = subject;
    const estimate = await run.output(estimateCorrelation, subject);
    const values = valuesOf(await run.rows('parameters', [task(estimateCorrelation, subject)]));
    const margins = await Promise.all(
      estimate.factors.map((factor) => storedModel(run, { riskClass, factor }, 'full')),
    );
    return {
      riskClass,
      name: estimate.model,
      factors: estimate.factors,
      returns: margins.map(({ returns }) => returns),
      model: jointModelOf(estimate, values, margins),
      exposures: classExposures(run, riskClass),
      standIns: standIns(run).flatMap((one) => (one.riskClass === riskClass ? one.factor : [])),
      confidence: run.settings.confidence,
    };
  },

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
