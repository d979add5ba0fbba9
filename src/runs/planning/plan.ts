import { parseSubject, subjectCode } from '../../vocabulary/subject';
import type { RunInputs, Task } from '../../measures/contract/stage';
import { monitorStages, publish, stages } from '../../measures';
import type { RunKind } from '../run-record';

/** A task as `store.tasks` names it. */
export interface TaskName {
  readonly stageId: string;
  readonly stage: string;
  readonly subject: string;
}

export function nameOf({ stage, subject }: Task): TaskName {
  return { stageId: stage.id, stage: stage.name, subject: subjectCode(subject) };
}

export function taskNamed({ stageId, stage, subject }: TaskName): Task {
  return { stage: { id: stageId, name: stage }, subject: parseSubject(subject) };
}

export interface PlannedStep extends TaskName {
  readonly position: number;
  /** Positions of earlier steps. */
  readonly needs: readonly number[];
}

/** Every task of a run, each after the tasks that it needs. */
export function planRun(run: RunInputs, kind: RunKind): PlannedStep[] {
  const planned = { official: [...stages, publish], trial: stages, monitor: monitorStages }[kind];
  const steps: PlannedStep[] = [];
  const tasks: Task[] = [];
  const positionOf = (need: Task): number => {
    const { stageId, subject } = nameOf(need);
    const found = steps.find((step) => step.stageId === stageId && step.subject === subject);
    if (!found) throw new Error(`A task needs ${stageId} ${subject}, which is not planned.`);
    return found.position;
  };
  for (const stage of planned) {
    for (const { subject, needs } of stage.plan(run, [...tasks])) {
      tasks.push({ stage, subject });
      steps.push({
        ...nameOf({ stage, subject }),
        position: steps.length,
        needs: needs.map(positionOf),
      });
    }
  }
  return steps;
}

/** The positions of the chosen steps, and of every step that needs one of them, directly or not. */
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
