import type { Measure } from '../contract/measure';
import { compareMethods } from './compare-methods';
import { dailyVar } from './daily-var';
import { challengerVar } from './joint-var';
import { stressFactor } from './prices/stress-factor';
import { varFactor } from './prices/var-factor';
import { varPortfolio } from './prices/var-portfolio';
import { stressCurve } from './rates/stress-curve';
import { varCurve } from './rates/var-curve';
import { totals } from './totals';
import { varStandIn } from './var-stand-in';

/** VaR, ES and stress VaR of the monthly exposures, by every method. */
export const varMeasure: Measure = {
  stages: [
    varFactor,
    varPortfolio,
    stressFactor,
    varCurve,
    stressCurve,
    varStandIn,
    totals,
    challengerVar,
    compareMethods,
    dailyVar,
  ],
  report: () => import('./report'),
};
