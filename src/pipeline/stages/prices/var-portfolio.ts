import { ALL } from '../../../engine/codes';
import { forecastJointGarch, type JointGarch } from '../../../engine/correlation/joint-garch';
import { portfolioRisk } from '../../../engine/correlation/portfolio';
import { sum } from '../../../engine/numerics/moments';
import type { Stage } from '../../stage';
import { atBothHorizons } from '../horizons';
import { type ClassExposures, classExposures } from '../positions';
import { parameters, varFigures } from '../result-tables';
import { estimateCorrelation } from './estimate-correlation';
import { afterClassEstimates } from './factor-tasks';
import { jointModelOf } from './joint-parameters';
import { parseSubject, type PriceClass } from './price-series';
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
export const varPortfolio: Stage<Input, null> = {
  id: 'var-portfolio',
  name: 'var',

  plan: (_run, planned) => afterClassEstimates(planned),

  async read(run, subject) {
    const { riskClass } = parseSubject(subject);
    const estimate = await run.output(estimateCorrelation, subject);
    const values = valuesOf(await run.rows(parameters, [{ stage: 'estimate', subject }]));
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
    return { output: null, tables: [varFigures.with(rows)] };
  },
};
