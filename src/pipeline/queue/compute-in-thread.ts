import { Refusal } from '../../engine/refusal';
import type { TaskResult } from '../stage';
import { stageWithId } from '../stages';
import type { TaskWork } from './task-work';

/** An error loses its class between threads, so a refusal travels as a value. */
export type ThreadAnswer = { readonly result: TaskResult<unknown> } | { readonly refusal: string };

/** The entry point of the piscina threads. */
export default function computeInThread({ stageId, input, seed }: TaskWork): ThreadAnswer {
  try {
    const result = stageWithId(stageId).compute(JSON.parse(input), seed);
    refuseNonFinite(result, 'result');
    return { result };
  } catch (error) {
    if (error instanceof Refusal) return { refusal: error.message };
    throw error;
  }
}

function refuseNonFinite(value: unknown, name: string): void {
  if (typeof value === 'number' && !Number.isFinite(value)) {
    throw new Refusal(`The computation gave no finite "${name}". Check this subject's inputs.`);
  }
  if (typeof value !== 'object' || value === null) return;
  const inList = Array.isArray(value);
  for (const [key, inner] of Object.entries(value)) refuseNonFinite(inner, inList ? name : key);
}
