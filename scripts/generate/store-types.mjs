import { typeScriptType } from './typescript-type.mjs';

/** A table that `store.declare_table` made holds the rows of results or of datasets. */
const RELATIONS = `
  SELECT c.relname AS name, bool_or(attnum = 2 AND attname = 'ordinal') AS "holdsRows",
    json_agg(json_build_object(
      'name', attname, 'type', format_type(coalesce(nullif(typbasetype, 0), atttypid), NULL),
      'nullable', NOT attnotnull, 'month', atttypid = 'store.month'::regtype,
      'required', attnotnull AND NOT atthasdef AND attidentity = '',
      'list', (SELECT pg_get_constraintdef(oid) FROM pg_constraint
               WHERE conrelid = c.oid AND conkey = ARRAY[attnum]
                 AND pg_get_constraintdef(oid) LIKE '%= ANY (ARRAY[''%')) ORDER BY attnum) AS columns
  FROM pg_class c JOIN pg_attribute ON attrelid = c.oid AND attnum > 0 AND NOT attisdropped
  JOIN pg_type t ON t.oid = atttypid
  WHERE relnamespace = 'store'::regnamespace AND relkind IN ('r', 'v') AND relname NOT LIKE 'migrations%'
  GROUP BY c.relname ORDER BY c.relname COLLATE "C"`;

const KEYS = ['result_id', 'dataset_id', 'ordinal'];

/** The part of src/db/schema.ts that describes schema `store`. */
export async function storeTypes(db) {
  const relations = await db.query(RELATIONS);
  const lines = (holdsRows, write) =>
    relations
      .filter((relation) => relation.holdsRows === holdsRows)
      .map(({ name, columns }) => `  ${name}: ${write(columns)}`)
      .join('\n');
  const member = (column) =>
    `    ${column.name}: ${typeScriptType({ ...column, codes: column.list?.match(/'[^']*'/g) })};\n`;
  const required = (columns) =>
    columns.flatMap(({ name, required }) => (required ? `'${name}'` : [])).join(' | ') || 'never';
  const postgresTypes = (columns) =>
    columns.flatMap(({ name, type }) => (KEYS.includes(name) ? [] : `${name}: '${type}'`));
  return `/** The tables and views of schema \`store\`, except the tables of results and inputs. */
export interface StoreColumns {
${lines(false, (columns) => `{\n${columns.map(member).join('')}  };`)}
}

/** The columns that an INSERT must give. */
export interface RequiredColumns {
${lines(false, (columns) => `${required(columns)};`)}
}

/** For each table of results or inputs, the Postgres type of each column after its key. */
export const COLUMN_TYPES = {
${lines(true, (columns) => `{ ${postgresTypes(columns).join(', ')} },`)}
} as const;
`;
}
