import type { Measure } from '../contract/measure';
import { bookCapitalStage } from './charge-book';
import { chargeCapital } from './charge-capital';
import { stressedVar } from './stressed-var';

/** Capital charges for market risk, on the monthly exposures and on trading books. */
export const capitalMeasure: Measure = {
  stages: [stressedVar, chargeCapital, bookCapitalStage],
  report: () => import('./report'),
};
