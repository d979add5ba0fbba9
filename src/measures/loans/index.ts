import type { Measure } from '../contract/measure';
import { loanStage } from './performance';
import { staleLoans } from './stale-loans';

/** The risk and the return of each bank's loans. */
export const loansMeasure: Measure = {
  stages: [loanStage, staleLoans],
  report: () => import('./report'),
};
