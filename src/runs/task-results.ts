import type { Sql } from '../db/database';
import type { ResultTable } from '../db/rows';
import { RESULT_TABLES } from '../db/schema';
import { columnsOf, readResultRows } from '../db/table-rows';
import { rowsOf, type TaskResult } from '../measures/contract/stage';
import type { TaskName } from './planning/plan';

/** Where the results of a run's finished tasks come from. */
export interface TaskResults {
  output(task: TaskName): Promise<unknown>;
  /** The rows that the tasks wrote to a table and that have the values in `like`, in the order written. */
  rows(table: ResultTable, tasks: readonly TaskName[], like: object): Promise<object[]>;
}

const keyOf = ({ stage, subject }: Omit<TaskName, 'stageId'>): string => `${stage} ${subject}`;

/** A finished task's result never changes, so its id and its output are read only once. */
export function resultsInPostgres(sql: Sql, runId: number): TaskResults {
  const resultIds = new Map<string, number>();
  const outputs = new Map<number, unknown>();

  async function idsOf(tasks: readonly TaskName[]): Promise<number[]> {
    const keys = tasks.map(keyOf);
    if (!keys.every((key) => resultIds.has(key))) {
      const newlyDone = await sql
        .table('store.tasks')
        .where({ run_id: runId, state: 'done' })
        .whereNotIn('result_id', [...resultIds.values()])
        .select('stage', 'subject', 'result_id');
      for (const task of newlyDone) resultIds.set(keyOf(task), task.result_id!);
    }
    return keys.map((key) => {
      if (!resultIds.has(key)) throw new Error(`Run ${runId} has no result for ${key}.`);
      return resultIds.get(key)!;
    });
  }

  return {
    async output(task) {
      const [id] = await idsOf([task]);
      if (!outputs.has(id)) {
        const [output] = await sql.table('store.results').where({ id }).pluck('output');
        outputs.set(id, output);
      }
      return outputs.get(id);
    },
    rows: async (table, tasks, like) => readResultRows(sql, table, await idsOf(tasks), like),
  };
}

/** Results that are not in the database. `resultOf` must give each as `asStored` leaves it. */
export function resultsInMemory(
  resultOf: (task: TaskName) => Promise<TaskResult<unknown>>,
): TaskResults {
  return {
    output: async (task) => (await resultOf(task)).output,
    async rows(table, tasks, like) {
      const wanted = Object.entries(like);
      return (await Promise.all(tasks.map(resultOf)))
        .flatMap((result): Record<string, unknown>[] => rowsOf(result, table))
        .filter((row) => wanted.every(([column, value]) => row[column] === value));
    },
  };
}

/** A result as it would be read back from Postgres: plain JSON, with null in each column left out. */
export function asStored(result: TaskResult<unknown>): TaskResult<unknown> {
  const { output = null, tables } = JSON.parse(JSON.stringify(result)) as TaskResult<unknown>;
  return {
    output,
    tables: tables.map(({ table, rows }) => {
      const nulls = Object.fromEntries(columnsOf(RESULT_TABLES[table]).map((name) => [name, null]));
      return { table, rows: rows.map((row) => ({ ...nulls, ...row })) };
    }),
  };
}
