import type { RunInputs, TaskName } from '../stage';
import { stages } from '../stages';
import { publish } from '../stages/publish';

export interface PlannedStep extends TaskName {
  readonly stageId: string;
  readonly position: number;
  /** Positions of earlier steps. */
  readonly needs: readonly number[];
}

/** Every task of a run, each after those that it needs. A trial has no `publish`. */
export function planRun(run: RunInputs, trial: boolean): PlannedStep[] {
  const steps: PlannedStep[] = [];
  const positionOf = ({ stage, subject }: TaskName): number => {
    const found = steps.find((step) => step.stage === stage && step.subject === subject);
    if (!found) throw new Error(`A task needs ${stage} ${subject}, which is not planned.`);
    return found.position;
  };
  for (const stage of trial ? stages : [...stages, publish]) {
    const planned = steps.map((step) => ({ stage: step.stage, subject: step.subject }));
    for (const { subject, needs } of stage.plan(run, planned)) {
      steps.push({
        stageId: stage.id,
        stage: stage.name,
        subject,
        position: steps.length,
        needs: needs.map(positionOf),
      });
    }
  }
  return steps;
}

/** The positions of the chosen steps and of all that follow from them. */
export function withFollowers<Step extends Pick<PlannedStep, 'position' | 'needs'>>(
  steps: readonly Step[],
  chosen: (step: Step) => boolean,
): number[] {
  const positions = new Set<number>();
  for (const step of steps) {
    if (chosen(step) || step.needs.some((need) => positions.has(need))) {
      positions.add(step.position);
    }
  }
  return [...positions];
}
