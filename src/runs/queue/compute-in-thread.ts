import { batchesOf, type RowBatch } from '../../db/row-batches';
import type { ResultTable } from '../../db/rows';
import { Refusal } from '../../engine/refusal';
import { rowsOf, type TaskResult } from '../../measures/contract/stage';
import { stageWithId } from '../../measures';
import { notPlainJson } from './plain-json';
import type { TaskWork } from './task-work';

// The entry points of the piscina threads.

/**
 * An error loses its class when it is passed between threads, so a `Refusal` is returned as a
 * value.
 */
export type ThreadAnswer<Result> = { readonly result: Result } | { readonly refusal: string };

/**
 * A result encoded as text, which passes to the main thread far faster than objects, ready to be
 * stored.
 */
export interface EncodedResult {
  readonly output: string;
  readonly tables: readonly (readonly [ResultTable, readonly RowBatch[]])[];
}

/** Does nothing. Calling it makes a new thread load the stages before its first task arrives. */
export function load(): void {}

export default function computeInThread({
  stageId,
  input,
  seed,
}: TaskWork): ThreadAnswer<TaskResult<unknown>> {
  try {
    const result = stageWithId(stageId).compute(JSON.parse(input), seed);
    const lost = notPlainJson(result, 'result');
    if (lost)
      throw new Refusal(`The computation gave no finite "${lost}". Check this subject's inputs.`);
    return { result };
  } catch (error) {
    if (error instanceof Refusal) return { refusal: error.message };
    throw error;
  }
}

export function computeAndEncode(work: TaskWork): ThreadAnswer<EncodedResult> {
  const answer = computeInThread(work);
  if ('refusal' in answer) return answer;
  const { result } = answer;
  const written = new Set(
    result.tables.flatMap(({ table, rows }) => (rows.length > 0 ? table : [])),
  );
  const tables = [...written].map((table) => [table, batchesOf(rowsOf(result, table))] as const);
  return { result: { output: JSON.stringify(result.output ?? null), tables } };
}
