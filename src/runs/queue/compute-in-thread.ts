import { batchesOf, type RowBatch } from '../../db/row-batches';
import type { ResultTable } from '../../db/rows';
import { Refusal } from '../../engine/refusal';
import { rowsOf, type TaskResult } from '../../measures/contract/stage';
import { stageWithId } from '../../measures';
import { notPlainJson } from './plain-json';
import type { TaskWork } from './task-work';

// The entry points of the piscina threads.

/** An error loses its class between threads, so a refusal travels as a value. */
export type ThreadAnswer<Result> = { readonly result: Result } | { readonly refusal: string };

/** A result as text, which crosses to the main thread far faster than objects and is stored as it is. */
export interface EncodedResult {
  readonly output: string;
  readonly tables: readonly (readonly [ResultTable, readonly RowBatch[]])[];
}

/** Has a new thread load the stages before its first task. */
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
