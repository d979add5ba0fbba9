import type { Measure } from '../contract/measure';
import { largePart } from './large-part';
import { queryReturns } from './query-returns';

/** Doubts about one bank's return, which are put to the bank before its page goes out. */
export const queriesMeasure: Measure = {
  stages: [queryReturns],
  checks: [largePart],
  report: () => import('./report'),
};
