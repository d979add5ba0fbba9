import type { Measure } from '../contract/measure';
import { bankAboveSystem } from './bank-above-system';
import { belowChallengerFinder } from './below-challenger';
import { failedModelFinder } from './failed-model';
import { headline } from './headline';
import { restatement } from './restatement';
import { testOnHistory } from './test-on-history';
import { varShare } from './var-share';

/** The one VaR that leads the report. */
export const headlineMeasure: Measure = {
  stages: [headline, testOnHistory],
  checks: [varShare, bankAboveSystem, restatement],
  finders: [failedModelFinder, belowChallengerFinder],
  report: () => import('./report'),
};
