import { ALL } from '../../../engine/codes';
import type { PlannedTask, RunInputs, TaskName } from '../../stage';
import { type PlannedFactor, priceClasses, priceFactors, subjectOf } from './price-series';

/** A task for each factor that `wanted` picks, after its estimate if it has one. */
export function afterEstimates(
  run: RunInputs,
  wanted: (factor: PlannedFactor) => boolean,
): PlannedTask[] {
  return priceFactors(run)
    .filter(wanted)
    .map((factor) => {
      const subject = subjectOf(factor);
      return { subject, needs: factor.estimated ? [{ stage: 'estimate', subject }] : [] };
    });
}

/** A task for each class that has estimates, after all of those planned so far. */
export function afterClassEstimates(planned: readonly TaskName[]): PlannedTask[] {
  return priceClasses
    .map((riskClass) => ({
      subject: subjectOf({ riskClass, factor: ALL }),
      needs: planned.filter(
        ({ stage, subject }) => stage === 'estimate' && subject.startsWith(`${riskClass}/`),
      ),
    }))
    .filter(({ needs }) => needs.length > 0);
}
