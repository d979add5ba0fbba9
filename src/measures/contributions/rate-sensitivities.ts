import {
  type BankExposures,
  classesPresent,
  portfoliosOf,
} from '../../portfolios/exposures/bank-exposures';
import { sensitivitiesOf } from '../../portfolios/exposures/exposure-portfolio';
import type { RiskFactor } from '../../portfolios/risk-factor';
import { type MonthSubject, WHOLE_MONTH } from '../../vocabulary/subject';
import { into, type Stage } from '../contract/stage';
import { estimateJoint } from '../models/joint/estimate-joint';
import { planOnJointModel } from '../models/joint/joint-valuation';

interface Input {
  readonly factors: readonly RiskFactor[];
  readonly portfolios: readonly BankExposures[];
}

/** Each band's loss for a rise of one basis point. */
export const rateSensitivities: Stage<MonthSubject, Input, null> = {
  id: 'rate-sensitivities',
  name: 'sensitivities',
  plan: (run) => (classesPresent(run).includes('rates') ? planOnJointModel(run) : []),

  read: async (run) => ({
    factors: (await run.output(estimateJoint, WHOLE_MONTH)).factors,
    portfolios: portfoliosOf(run, ['rates']),
  }),

  compute({ factors, portfolios }) {
    const rows = portfolios.flatMap(({ bank, holdings }) =>
      sensitivitiesOf(factors, holdings).flatMap((size, i) =>
        size === 0
          ? []
          : { bank, currency: factors[i].factor, band: factors[i].band!, pv01: size / 1e4 },
      ),
    );
    return { output: null, tables: [into('rate_sensitivities', rows)] };
  },
};
