// Writes what is made from the migrated schema and the settings: `npm run generate`. With --check it
// writes nothing, and fails if a file is out of date.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { migrate } from '../dist/src/db/migrate.js';
import { openDatabase } from '../dist/src/db/open-database.js';
import { commentedSettings } from '../dist/src/settings/commented-settings.js';
import { readEnvironment } from '../dist/src/settings/environment.js';
import { schemaSql } from './generate/schema-sql.mjs';
import { storeTypes } from './generate/store-types.mjs';
import { typeScriptType } from './generate/typescript-type.mjs';

/**
 * Each view, with the table that `store.declare_table` made for it, if any: the table of
 * the same name, or else one that has no view of its own name. A view does not know
 * which of its columns can be null, so that is asked of the stored columns of the same name.
 */
const VIEWS = `
  WITH stored AS (
    SELECT DISTINCT ev_class AS view, t.relname, attname, attnum, attnotnull, atttypid
    FROM pg_rewrite w JOIN pg_depend ON objid = w.oid AND refobjsubid > 0
    JOIN pg_class t ON t.oid = refobjid AND relkind = 'r'
    JOIN pg_attribute ON attrelid = t.oid AND attnum = refobjsubid)
  SELECT c.relname AS name, obj_description(c.oid) AS about, owner.relname AS table,
    owner.attname AS key, to_regclass(format('risk.%I', c.relname || '_history')) IS NOT NULL AS twinned,
    ARRAY(SELECT attname::text FROM pg_attribute
          WHERE attrelid = to_regclass(format('risk.%I', c.relname || '_history'))) AS "twinColumns",
    json_agg(json_build_object(
      'name', a.attname, 'type', format_type(a.atttypid, NULL), 'about', col_description(c.oid, a.attnum),
      'nullable', s.nullable, 'month', s.month) ORDER BY a.attnum) AS columns
  FROM pg_class c JOIN pg_attribute a ON attrelid = c.oid AND attnum > 0
  LEFT JOIN LATERAL (
    SELECT relname, attname FROM stored
    WHERE view = to_regclass(format('risk.%I', c.relname || '_history'))
      AND attnum = 1 AND attname IN ('result_id', 'dataset_id')
      AND (relname = c.relname OR to_regclass(format('risk.%I', relname)) IS NULL)
    ORDER BY relname <> c.relname LIMIT 1) owner ON true
  CROSS JOIN LATERAL (
    SELECT bool_or(NOT attnotnull) AS nullable, bool_or(atttypid = 'store.month'::regtype) AS month
    FROM stored WHERE view = c.oid AND attname = a.attname
      AND relname = coalesce(owner.relname, relname)) s
  WHERE relnamespace = 'risk'::regnamespace AND c.relname NOT LIKE '%\\_history'
  GROUP BY c.oid, c.relname, owner.relname, owner.attname
  ORDER BY c.relname <> 'var', c.relname COLLATE "C"`;

async function onMigratedDatabase(read) {
  const home = mkdtempSync(join(tmpdir(), 'tailwatch-generate-'));
  const db = await openDatabase(readEnvironment({ TAILWATCH_HOME: home }));
  try {
    await migrate(db);
    return await read(db);
  } finally {
    await db.close();
    rmSync(home, { recursive: true });
  }
}

const ownColumns = ({ columns }, ofRun) =>
  columns.filter(({ name }) => !ofRun || !['as_of', 'run_id'].includes(name));

function rowTypes(views) {
  const typeOf = (column, stored) => typeScriptType({ ...column, month: stored && column.month });
  // A column that a view adds to its table's has no stored twin to say whether it can be null.
  const isAdded = (view, column) => view.key !== null && column.nullable === null;
  const members = (chosen, added = false) =>
    chosen
      .map((view) => [
        view,
        ownColumns(view, view.key).filter((one) => isAdded(view, one) === added),
      ])
      .filter(([, columns]) => columns.length > 0)
      .flatMap(([view, columns]) => [
        `  ${view.name}: {`,
        ...columns.map((column) => `    ${column.name}: ${typeOf(column, view.key)};`),
        '  };',
      ])
      .join('\n');
  const keyed = (key) => views.filter((view) => view.key === key);
  const results = keyed('result_id');
  const notInTwin = ({ columns, twinColumns }) =>
    columns.flatMap(({ name }) => (twinColumns.includes(name) ? [] : `'${name}'`)).join(' | ');
  const twins = views.filter(({ twinned }) => twinned);
  return `// Written by \`npm run generate\` from the migrated schema. docs/data-dictionary.md describes the columns.
import type { Month } from '../engine/calendar/month';

/** For each view of results, its table in schema \`store\`. */
export const RESULT_TABLES = {
${results.map(({ name, table }) => `  ${name}: '${table}',`).join('\n')}
} as const;

export interface ResultColumns {
${members(results)}
}

export interface InputColumns {
${members(keyed('dataset_id'))}
}

/** The views that have no table of their own. */
export interface DerivedColumns {
${members(keyed(null))}
}

/** What a view shows beside its table's columns. */
export interface ViewOnlyColumns {
${members(views, true)}
}

/** The views that have a \`_history\` twin, each with the columns that its twin lacks. */
export interface HistoryViews {
${twins.map((view) => `  ${view.name}: ${notInTwin(view) || 'never'};`).join('\n')}
}
`;
}

function dataDictionary(views) {
  const sections = views.map((view) => [
    `## ${view.name}`,
    '',
    view.about + (view.twinned ? '' : ' It has no `_history` twin.'),
    '',
    '| Column | Type | Meaning |',
    '| --- | --- | --- |',
    ...ownColumns(view, view.twinned).map(
      ({ name, type, about }) => `| \`${name}\` | ${type} | ${about.replaceAll('|', '\\|')} |`,
    ),
  ]);
  return `# Data dictionary

The views in schema \`risk\`, made from their comments by \`npm run generate\`. Unless it says otherwise,
a view begins with \`as_of\` (the month's last day) and \`run_id\`, shows each month's latest published
run, and has a twin named \`…_history\` that shows every run. See [SQL](sql.md) for queries.

${views.map(({ name }) => `[${name}](#${name})`).join(' · ')}

${sections.map((lines) => lines.join('\n')).join('\n\n')}
`;
}

const path = (name) => join(import.meta.dirname, '..', name);
const [views, store, definitions] = await onMigratedDatabase((db) =>
  Promise.all([db.query(VIEWS), storeTypes(db), schemaSql(db)]),
);
const files = {
  'src/db/schema.ts': `${rowTypes(views)}\n${store}`,
  'docs/schema.sql': definitions,
  'docs/data-dictionary.md': dataDictionary(views),
  'docs/settings.md': readFileSync(path('docs/settings.md'), 'utf8').replace(
    /(## Every setting\n[^]*?```text\n)[^]*(```\n)$/,
    (_, before, after) => before + commentedSettings() + after,
  ),
};

for (const [name, text] of Object.entries(files)) {
  if (!process.argv.includes('--check')) writeFileSync(path(name), text);
  else if (readFileSync(path(name), 'utf8') !== text) {
    console.error(`${name} is out of date: npm run generate`);
    process.exitCode = 1;
  }
}
