import type { Measure } from '../contract/measure';
import { compareReported } from './compare-reported';

/** The VaR that banks report from their own models, beside ours. */
export const reportedVarMeasure: Measure = {
  stages: [compareReported],
  report: () => import('./report'),
};
