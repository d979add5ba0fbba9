import type { MonthlyMethod } from './monthly-method';
import { weightedNormalTail } from './normal';

const MONTHLY_DECAY = 0.97;

/** RiskMetrics: normal, with exponential weights. */
export const ewma: MonthlyMethod = {
  name: 'ewma',
  forecast: ({ losses }, { tailProbability }) =>
    weightedNormalTail(losses, MONTHLY_DECAY, tailProbability),
};
