import type { Measure } from '../contract/measure';
import { attributeDailyVar, attributeVar } from './attribute-var';
import { rateSensitivities } from './rate-sensitivities';

/** Where the risk comes from: the parts of a VaR, and the loss for one basis point. */
export const contributionsMeasure: Measure = {
  stages: [attributeVar, attributeDailyVar, rateSensitivities],
  report: () => import('./report'),
};
