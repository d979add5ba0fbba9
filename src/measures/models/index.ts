import type { Measure } from '../contract/measure';
import { estimateDaily } from './joint/estimate-daily';
import { estimateJoint } from './joint/estimate-joint';
import { estimateCorrelation } from './prices/estimate-correlation';
import { estimateFactor } from './prices/estimate-factor';
import { estimateCurve } from './rates/estimate-curve';

/** Estimates the models of the markets: the department's, the challenger and the daily model. */
export const modelsMeasure: Measure = {
  stages: [estimateFactor, estimateCorrelation, estimateCurve, estimateJoint, estimateDaily],
  report: () => import('./report'),
};
