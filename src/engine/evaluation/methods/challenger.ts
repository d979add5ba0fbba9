import { estimateJointModel, jointTailRisk } from '../../joint/joint-model';
import type { MonthlyMethod } from './monthly-method';

/** Every factor has the same weights, so modelling a position's losses equals modelling its factors. */
export const challenger: MonthlyMethod = {
  name: 'challenger',
  forecast: ({ losses }, request) =>
    jointTailRisk(estimateJointModel([losses], request.challenger), [1], request.tailProbability),
};
