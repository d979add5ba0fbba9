import { DatabaseError, type QueryArrayConfig } from 'pg';
import { Refusal } from '../engine/refusal';
import { type Database, plainTypes } from './database';

export interface QueryAnswer {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly unknown[])[];
}

/**
 * Runs one statement of a user's in a read-only transaction that is never committed, as the analyst
 * role where this login may take it. Views may be named without their schema.
 */
export async function readOnlyQuery(db: Database, text: string): Promise<QueryAnswer> {
  const client = await db.pool.connect();
  try {
    await client.query('SET ROLE tailwatch_analyst').catch(() => undefined);
    await client.query('BEGIN READ ONLY; SET LOCAL search_path = risk');
    // The extended protocol takes one statement only, so the text cannot end the transaction and go on.
    const query = { text, rowMode: 'array', queryMode: 'extended', types: plainTypes };
    const { fields, rows } = await client.query(query as QueryArrayConfig);
    return { columns: fields.map((field) => field.name), rows };
  } catch (error) {
    if (!(error instanceof DatabaseError) || error.severity !== 'ERROR') throw error;
    const place = error.position ? ` (at character ${error.position})` : '';
    throw new Refusal(
      `The query was refused: ${error.message}${place}. ${error.hint ?? ''}`.trim(),
    );
  } finally {
    client.release(true);
  }
}
