import type { Measure } from '../contract/measure';
import { changeFinder } from './change-findings';
import { splitChange } from './split-change';
import { varChange } from './var-change';

/** Why VaR moved since the last published month. */
export const changesMeasure: Measure = {
  stages: [splitChange],
  checks: [varChange],
  finders: [changeFinder],
  report: () => import('./report'),
};
