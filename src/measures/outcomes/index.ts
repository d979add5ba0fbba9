import type { Measure } from '../contract/measure';
import { lossFinder } from './loss-findings';
import { scoreOutcomes } from './score-outcomes';

/** What the last published positions lost, set against the VaRs that were published for them. */
export const outcomesMeasure: Measure = {
  stages: [scoreOutcomes],
  finders: [lossFinder],
  report: () => import('./report'),
};
