import { escapeIdentifier } from 'pg';
import type { Sql } from './database';
import type { RowBatch } from './row-batches';

// Input and result tables share a shape: an owner's id, an ordinal, and the columns of a row.

const BOOKKEEPING = ['dataset_id', 'result_id', 'ordinal', 'input_series'];

export function storeTable(table: string): string {
  return `store.${escapeIdentifier(table)}`;
}

/** A process works on one schema, the one that it has migrated to. */
const described = new Map<string, ReadonlyMap<string, string>>();

/** Each column's name, and the type beneath any domain. */
async function typesOf(sql: Sql, table: string): Promise<ReadonlyMap<string, string>> {
  if (!described.has(table)) {
    const rows = await sql.query<{ name: string; type: string }>(
      `SELECT attname AS name, format_type(coalesce(nullif(typbasetype, 0), atttypid), NULL) AS type
       FROM pg_attribute JOIN pg_type t ON t.oid = atttypid
       WHERE attrelid = $1::regclass AND attnum > 0 AND NOT attisdropped ORDER BY attnum`,
      [storeTable(table)],
    );
    described.set(table, new Map(rows.map(({ name, type }) => [name, type])));
  }
  return described.get(table)!;
}

export async function columnsOf(sql: Sql, table: string): Promise<string[]> {
  return [...(await typesOf(sql, table)).keys()];
}

/** The columns that make up a row, ready for a SELECT from the table as `t`. */
export function rowSelection(columns: readonly string[]): string {
  return columns
    .filter((name) => !BOOKKEEPING.includes(name))
    .map((name) => `t.${escapeIdentifier(name)}`)
    .join(', ');
}

/** Appends rows, in order, to the dataset or result `owner`. They travel as values, not as SQL. */
export async function insertRows(
  sql: Sql,
  table: string,
  owner: number,
  batches: readonly RowBatch[],
): Promise<void> {
  const types = await typesOf(sql, table);
  let stored = 0;
  for (const { count, columns } of batches) {
    const names = Object.keys(columns);
    const stray = names.find((name) => !types.has(name));
    if (stray) throw new Error(`Table ${table} has no column ${stray}.`);
    const targets = [...[...types.keys()].slice(0, 2), ...names].map(escapeIdentifier);
    const sources = names.map((name, i) => `unnest($${i + 4}::${types.get(name)}[])`);
    await sql.query(
      `INSERT INTO ${storeTable(table)} (${targets.join()})
       SELECT $1, generate_series($2::int, $3::int), ${sources.join()}`,
      [owner, stored + 1, (stored += count), ...Object.values(columns)],
    );
  }
}
