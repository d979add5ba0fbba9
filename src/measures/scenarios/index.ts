import type { Measure } from '../contract/measure';
import { applyScenarios } from './apply-scenarios';
import { bookScenarioStage } from './book-scenarios';
import { findReverseScenarios } from './find-reverse-scenarios';
import { stressChallenger } from './stress-challenger';

/** Losses under supervisory, historical and users' scenarios, and reverse stress. */
export const scenariosMeasure: Measure = {
  stages: [applyScenarios, stressChallenger, findReverseScenarios, bookScenarioStage],
  report: () => import('./report'),
};
