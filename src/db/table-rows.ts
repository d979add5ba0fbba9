import { escapeIdentifier } from 'pg';
import type { Sql } from './database';
import type { RowBatch } from './row-batches';
import type { InputTable, ResultTable } from './rows';
import { COLUMN_TYPES, RESULT_TABLES } from './schema';
import type { Table } from './table';

// The tables of inputs and of results share a shape: the id of a dataset or a result, an ordinal
// that keeps the rows in order, and then the columns of a row.

type RowTable = keyof typeof COLUMN_TYPES;

export function storeTable(table: string): string {
  return `store.${escapeIdentifier(table)}`;
}

/** The columns of a row, as the readers and the stages see it. */
export function columnsOf(table: RowTable): string[] {
  return Object.keys(COLUMN_TYPES[table]).filter((name) => name !== 'input_series');
}

/** Selects those columns. The caller adds the results or datasets that it wants. */
export function selectRows<T extends RowTable>(sql: Sql, table: T): Table<`store.${T}`, object> {
  return sql.table<`store.${T}`>(`store.${table}`).select(...(columnsOf(table) as never[]));
}

/** The rows that these results hold for a view, in the order written: all, or those with the values in `like`. */
export async function readResultRows(
  sql: Sql,
  view: ResultTable,
  resultIds: readonly number[],
  like: object = {},
): Promise<object[]> {
  if (resultIds.length === 0) return [];
  return selectRows(sql, RESULT_TABLES[view])
    .whereIn('result_id', resultIds)
    .where(like)
    .orderAs('result_id', resultIds)
    .orderBy('ordinal');
}

/** Stores the rows of the dataset or result `owner`, with one array parameter for each column. */
export async function insertRows(
  sql: Sql,
  table: InputTable | (typeof RESULT_TABLES)[ResultTable],
  owner: number,
  batches: readonly RowBatch[],
): Promise<void> {
  const types: Partial<Record<string, string>> = COLUMN_TYPES[table];
  const key = 'input_series' in types ? 'dataset_id' : 'result_id';
  let stored = 0;
  for (const { count, columns } of batches) {
    const names = Object.keys(columns);
    const stray = names.find((name) => !types[name]);
    if (stray) throw new Error(`Table ${table} has no column ${stray}.`);
    const sources = names.map((name, i) => `unnest($${i + 4}::${types[name]}[])`);
    await sql.query(
      `INSERT INTO ${storeTable(table)} (${key}, ordinal, ${names.map(escapeIdentifier).join()})
       SELECT $1, generate_series($2::int, $3::int), ${sources.join()}`,
      [owner, stored + 1, (stored += count), ...Object.values(columns)],
    );
  }
}
