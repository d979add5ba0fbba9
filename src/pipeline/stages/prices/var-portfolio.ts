import { ALL } from '../../../engine/codes';
import { forecastJointGarch, type JointGarch } from '../../../engine/correlation/joint-garch';
import { portfolioRisk } from '../../../engine/correlation/portfolio';
import { sum } from '../../../engine/numerics/moments';
import type { PriceClass } from '../../../vocabulary/risk-classes';
import { byClass, into, type Stage, task, tasksOf } from '../../stage';
import { atBothHorizons } from '../horizons';
import { type ClassExposures, classExposures } from '../positions';
import { estimateCorrelation } from './estimate-correlation';
import { estimateFactor } from './estimate-factor';
import { jointModelOf } from './joint-parameters';
import type { PriceFactor } from './price-series';
import { storedModel, valuesOf } from './stored-model';

interface Input {
  readonly riskClass: PriceClass;
  readonly name: string;
  /** The factors of the model, which include every one that anybody holds. */
  readonly factors: readonly string[];
  readonly returns: readonly (readonly number[])[];
  readonly model: JointGarch;
  readonly exposures: ClassExposures;
  readonly confidence: number;
}

/** Multivariate VaR and ES of each factor alone and of the whole class, for the system and every bank. */
export const varPortfolio: Stage<PriceFactor, Input, null> = {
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
      confidence: run.settings.confidence,
    };
  },

  compute({ riskClass, name, factors, returns, model, exposures, confidence }) {
    const riskOf = portfolioRisk(forecastJointGarch(model, returns), confidence);
    const rows = exposures.banks.flatMap(({ bank, amounts }) =>
      [...exposures.factors, ALL].flatMap((factor) => {
        const held = factors.map((member) =>
          factor === ALL || factor === member
            ? (amounts[exposures.factors.indexOf(member)] ?? 0)
            : 0,
        );
        const exposure = sum(held);
        return atBothHorizons({
          risk_class: riskClass,
          bank,
          factor,
          method: 'multivariate',
          confidence,
          exposure,
          ...riskOf(held),
          model: name,
        });
      }),
    );
    return { output: null, tables: [into('var', rows)] };
  },
};
