import type { Row } from '../../db/rows';
import { ALL } from '../../engine/codes';
import { lossVolatility, unitStudentTail } from '../../engine/joint/joint-model';
import {
  stressedVolatility,
  type VolatilityStress,
} from '../../engine/scenarios/stressed-volatility';
import { type FactorPosition, heldIn } from '../../portfolios/exposures/bank-exposures';
import { sensitivitiesOf } from '../../portfolios/exposures/exposure-portfolio';
import { type MonthSubject, WHOLE_MONTH } from '../../vocabulary/subject';
import { into, type Stage } from '../contract/stage';
import { overTenDays } from '../models/horizons';
import {
  type JointValuation,
  planOnJointModel,
  readJointValuation,
} from '../models/joint/joint-valuation';

interface Input extends JointValuation {
  readonly stresses: readonly VolatilityStress[];
}

/** The challenger's VaR again, with volatilities scaled and correlations pushed up. */
export const stressChallenger: Stage<MonthSubject, Input, null> = {
  id: 'var-under-stress',
  name: 'var-under-stress',
  plan: planOnJointModel,
  read: async (run) => ({
    ...(await readJointValuation(run, WHOLE_MONTH)),
    stresses: run.settings.scenarios.varStresses,
  }),

  compute({ classes, confidence, estimate, portfolios, stresses }) {
    const unit = unitStudentTail(estimate.degreesOfFreedom, 1 - confidence);
    const volatilityOf = (holdings: readonly FactorPosition[]): number =>
      lossVolatility(estimate, sensitivitiesOf(estimate.factors, holdings));
    const rows = portfolios.flatMap(({ bank, holdings }) => {
      const alone = new Map(holdings.map((holding) => [holding, volatilityOf([holding])]));
      return ([...classes, ALL] as const).flatMap((riskClass) => {
        const own = heldIn(holdings, riskClass);
        if (own.length === 0) return [];
        const volatility = volatilityOf(own);
        return stresses.flatMap((stress) => {
          const stressed = stressedVolatility(
            volatility,
            own.map((holding) => alone.get(holding)!),
            stress,
          );
          return ([10, 20] as const).map((days): Row<'var_under_stress'> => {
            const scale = days === 10 ? overTenDays(1) : 1;
            return {
              volatility_scale: stress.volatilityScale,
              correlation_push: stress.correlationPush,
              bank,
              risk_class: riskClass,
              confidence,
              horizon_days: days,
              unstressed_var: scale * unit.var * volatility,
              var: scale * unit.var * stressed,
              es: scale * unit.es * stressed,
            };
          });
        });
      });
    });
    return { output: null, tables: [into('var_under_stress', rows)] };
  },
};
