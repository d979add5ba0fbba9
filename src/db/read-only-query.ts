import { DatabaseError, type PoolClient, type QueryArrayConfig } from 'pg';
import { Refusal } from '../engine/refusal';
import { readAnalysts } from './analysts';
import { type Database, plainTypes } from './database';
import { migrate } from './migrate';

export interface QueryAnswer {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly unknown[])[];
}

const NOT_ONE_QUERY = '42P11';

/**
 * Runs one statement of a user's in a read-only transaction that is never committed, and never with
 * the owner's rights. Views may be named without their schema.
 */
export async function readOnlyQuery(db: Database, text: string): Promise<QueryAnswer> {
  const owner = await canActAsOwner(db);
  // Only the owner can migrate. An analyst's login queries the schema as it is.
  if (owner) {
    await migrate(db);
    const { role, remedy } = await readAnalysts(db);
    if (remedy) {
      throw new Refusal(
        `\`tailwatch sql\` never runs as the owner of ${db.place}, and role ${role} is not set up. ${remedy}`,
      );
    }
  }
  const client = await db.pool.connect();
  try {
    await client.query('BEGIN READ ONLY');
    await client.query('SET LOCAL search_path = risk');
    return await (owner ? asAnalystRole : asThisLogin)(client, text);
  } catch (error) {
    if (!(error instanceof DatabaseError) || error.severity !== 'ERROR') throw error;
    if (error.code === NOT_ONE_QUERY)
      throw new Refusal('The query was refused: give one read-only statement that returns rows.');
    const position = error.position ?? error.internalPosition;
    const place = position ? ` (at character ${position})` : '';
    throw new Refusal(
      `The query was refused: ${error.message}${place}. ${error.hint ?? ''}`.trim(),
    );
  } finally {
    client.release(true);
  }
}

async function canActAsOwner(db: Database): Promise<boolean> {
  const stranger = await db.query(
    `SELECT FROM pg_namespace WHERE nspname = 'store'
       AND NOT pg_has_role(session_user, nspowner, 'MEMBER')
       AND NOT has_schema_privilege(session_user, oid, 'CREATE')`,
  );
  return stranger.length === 0;
}

async function asThisLogin(client: PoolClient, text: string): Promise<QueryAnswer> {
  // The extended protocol takes one statement only, so the text cannot end the transaction and go on.
  const query = { text, rowMode: 'array', queryMode: 'extended', types: plainTypes };
  const { fields, rows } = await client.query(query as QueryArrayConfig);
  return { columns: fields.map((field) => field.name), rows };
}

async function asAnalystRole(client: PoolClient, text: string): Promise<QueryAnswer> {
  const { rows } = await client.query<{ record: string }>(
    `SELECT record FROM store.as_analyst($1, 'answer') record`,
    [text],
  );
  // `store.as_analyst` leaves its cursor open at the end. Fetching gives no row, but does give the
  // columns.
  const { fields } = await client.query('FETCH NEXT FROM answer');
  const parsers = fields.map(
    ({ dataTypeID }) => plainTypes.getTypeParser(dataTypeID) as (text: string) => unknown,
  );
  return {
    columns: fields.map((field) => field.name),
    rows: rows.map(({ record }) => {
      const cells = cellsOf(record);
      return parsers.map((parse, i) => (cells[i] === null ? null : parse(cells[i])));
    }),
  };
}

/** Splits Postgres's text form of a record, such as `(1,,"a ""b"" c")`. An empty field is a null. */
function cellsOf(record: string): (string | null)[] {
  const cells = record.slice(0, -1).matchAll(/[(,](?:"((?:[^"]*"")*[^"]*)"|([^,]*))/g);
  return [...cells].map(
    ([, quoted, bare]) => quoted?.replace(/(["\\])\1/g, '$1') ?? (bare || null),
  );
}
