import type { StoredRun, TaskResult } from '../../measures/contract/stage';
import { planRun, type TaskName } from '../planning/plan';
import { readWork } from '../queue/task-work';
import type { Threads } from '../queue/threads';
import { type RunParts, storedRun } from '../stored-run';
import { asStored, resultsInMemory } from '../task-results';

export type Recompute = (task: TaskName) => Promise<TaskResult<unknown>>;

/** Computes each task on its own, from the results that `run` holds for the tasks before it. */
export function fromResults(run: StoredRun, threads: Threads): Recompute {
  return async ({ stageId, subject }) => threads.compute(await readWork(run, stageId, subject));
}

/**
 * Computes the whole month in memory from a run's inputs and settings, for a run of another method
 * version. That version's stored results may have another form, and would hide the effects of a
 * corrected method on later tasks.
 */
export function fromInputs(parts: RunParts, threads: Threads): Recompute {
  const results = new Map<string, Promise<TaskResult<unknown>>>();
  const resultOf: Recompute = (task) => {
    const key = `${task.stageId} ${task.subject}`;
    if (!results.has(key)) results.set(key, compute(task).then(asStored));
    return results.get(key)!;
  };
  const tasks = planRun(parts.inputs, 'official');
  const compute = fromResults(storedRun({ ...parts, tasks }, resultsInMemory(resultOf)), threads);
  return resultOf;
}
