import type { Sql } from '../../db/database';
import type { ResultTable, Row } from '../../db/rows';
import { RESULT_TABLES } from '../../db/schema';
import { columnsOf } from '../../db/table-rows';
import type { Subject } from '../../vocabulary/subject';
import { readWork } from '../queue/task-work';
import type { Threads } from '../queue/threads';
import { nameOf, planRun, type TaskName, taskNamed } from '../planning/plan';
import {
  rowsOf,
  type Stage,
  type StoredRun,
  type Task,
  type TaskResult,
} from '../../measures/contract/stage';

export type Recompute = (task: TaskName) => Promise<TaskResult<unknown>>;

/** Each task on its own, from the stored results that it read. */
export function fromStoredResults(run: StoredRun, threads: Threads): Recompute {
  return async ({ stageId, subject }) => threads.compute(await readWork(run, stageId, subject));
}

/**
 * The month as this version would run it on the same inputs and settings. Another version's results
 * cannot be built on: their form may differ, and they would hide what follows from a correction.
 */
export function fromInputs(sql: Sql, stored: StoredRun, threads: Threads): Recompute {
  const results = new Map<string, Promise<TaskResult<unknown>>>();
  const resultOf: Recompute = (task) => {
    const key = `${task.stageId} ${task.subject}`;
    if (!results.has(key)) results.set(key, compute(task).then(asStored));
    return results.get(key)!;
  };
  const compute = fromStoredResults(
    {
      ...stored,
      tasks: planRun(stored, false).map(taskNamed),
      async output<S extends Subject, Output>(stage: Stage<S, unknown, Output>, subject: S) {
        return (await resultOf(nameOf({ stage, subject }))).output as Output;
      },
      async rows<T extends ResultTable>(table: T, tasks: readonly Task[], like: object = {}) {
        const columns = await columnsOf(sql, RESULT_TABLES[table]);
        const nulls = Object.fromEntries(columns.map((column) => [column, null]));
        const from = await Promise.all(tasks.map((task) => resultOf(nameOf(task))));
        const rows = from.flatMap((result): object[] => rowsOf(result, table));
        return rows
          .map((row) => ({ ...nulls, ...row }) as Row<T>)
          .filter((row) =>
            Object.entries(like).every(([column, value]) => row[column as keyof Row<T>] === value),
          );
      },
    },
    threads,
  );
  return resultOf;
}

/** Storing a result drops what is undefined. */
function asStored(result: TaskResult<unknown>): TaskResult<unknown> {
  return JSON.parse(JSON.stringify(result)) as TaskResult<unknown>;
}
