/** What `plainTypes` in src/db/database.ts makes of each Postgres type. */
const TYPES = {
  text: 'string',
  'text[]': 'readonly string[]',
  date: 'string',
  'timestamp with time zone': 'Date',
  integer: 'number',
  'integer[]': 'readonly number[]',
  bigint: 'number',
  'double precision': 'number',
  boolean: 'boolean',
  bytea: 'Buffer',
  json: 'unknown',
  jsonb: 'unknown',
};

/** A column's type in TypeScript. `codes` are the only values that a constraint allows it. */
export function typeScriptType({ name, type, nullable, month, codes }) {
  if (!TYPES[type]) throw new Error(`Column ${name} has type ${type}, which TYPES lacks.`);
  if (TYPES[type] === 'unknown') return 'unknown';
  return (codes?.join(' | ') ?? (month ? 'Month' : TYPES[type])) + (nullable ? ' | null' : '');
}
