import { escapeIdentifier } from 'pg';
import type { Sql } from './database';

// Input and result tables share a shape: an owner's id, an ordinal, and the columns of a row.

const BOOKKEEPING = ['dataset_id', 'result_id', 'ordinal', 'input_series'];
const BATCH_ROWS = 20_000;

export function storeTable(table: string): string {
  return `store.${escapeIdentifier(table)}`;
}

export async function columnsOf(sql: Sql, table: string): Promise<string[]> {
  const rows = await sql.query<{ name: string }>(
    `SELECT attname AS name FROM pg_attribute
     WHERE attrelid = $1::regclass AND attnum > 0 AND NOT attisdropped ORDER BY attnum`,
    [storeTable(table)],
  );
  return rows.map((row) => row.name);
}

/** The columns that make up a row, ready for a SELECT from the table as `t`. */
export function rowSelection(columns: readonly string[]): string {
  return columns
    .filter((name) => !BOOKKEEPING.includes(name))
    .map((name) => `t.${escapeIdentifier(name)}`)
    .join(', ');
}

/** Appends rows, in order, to the dataset or result `owner`. They travel as JSON, not as SQL. */
export async function insertRows(
  sql: Sql,
  table: string,
  owner: number,
  rows: readonly object[],
): Promise<void> {
  if (rows.length === 0) return;
  const [, , ...columns] = await columnsOf(sql, table);
  const stray = Object.keys(rows[0]).find((key) => !columns.includes(key));
  if (stray) throw new Error(`Table ${table} has no column ${stray}.`);
  const selection = columns.map((name) => `t.${escapeIdentifier(name)}`).join(', ');
  for (let start = 0; start < rows.length; start += BATCH_ROWS) {
    await sql.query(
      `INSERT INTO ${storeTable(table)}
       SELECT $1, $2 + t.ordinality, ${selection}
       FROM json_populate_recordset(NULL::${storeTable(table)}, $3) WITH ORDINALITY t`,
      [owner, start, JSON.stringify(rows.slice(start, start + BATCH_ROWS))],
    );
  }
}
