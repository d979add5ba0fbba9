// Writes the two reference pages that are made from the code: `npm run docs`. With --check it
// writes nothing, and fails if a page is out of date.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { migrate } from '../dist/src/db/migrate.js';
import { openDatabase } from '../dist/src/db/open-database.js';
import { commentedSettings } from '../dist/src/settings/commented-settings.js';
import { readEnvironment } from '../dist/src/settings/environment.js';

async function readViews() {
  const home = mkdtempSync(join(tmpdir(), 'tailwatch-docs-'));
  const db = await openDatabase(readEnvironment({ TAILWATCH_HOME: home }));
  try {
    await migrate(db);
    return await db.query(`
      SELECT relname AS name, obj_description(c.oid) AS about,
             to_regclass(format('risk.%I', relname || '_history')) IS NOT NULL AS twinned,
             json_agg(json_build_array(attname, format_type(atttypid, NULL),
                                       col_description(c.oid, attnum)) ORDER BY attnum) AS columns
      FROM pg_class c JOIN pg_attribute ON attrelid = c.oid AND attnum > 0
      WHERE relnamespace = 'risk'::regnamespace AND relname NOT LIKE '%\\_history'
      GROUP BY c.oid, relname ORDER BY relname <> 'var', relname`);
  } finally {
    await db.close();
    rmSync(home, { recursive: true });
  }
}

function dataDictionary(views) {
  const sections = views.map(({ name, about, twinned, columns }) => {
    const rows = columns
      .filter(([column]) => !twinned || !['as_of', 'run_id'].includes(column))
      .map(
        ([column, type, text]) => `| \`${column}\` | ${type} | ${text.replaceAll('|', '\\|')} |`,
      );
    const note = twinned ? '' : ' It has no `_history` twin.';
    return [
      `## ${name}`,
      '',
      about + note,
      '',
      '| Column | Type | Meaning |',
      '| --- | --- | --- |',
      ...rows,
    ];
  });
  return `# Data dictionary

The views in schema \`risk\`, made from their comments by \`npm run docs\`. Unless it says otherwise,
a view begins with \`as_of\` (the month's last day) and \`run_id\`, shows each month's latest published
run, and has a twin named \`…_history\` that shows every run. See [SQL](sql.md) for queries.

${views.map(({ name }) => `[${name}](#${name})`).join(' · ')}

${sections.map((lines) => lines.join('\n')).join('\n\n')}
`;
}

const page = (name) => join(import.meta.dirname, '../docs', name);
const settings = readFileSync(page('settings.md'), 'utf8').replace(
  /(## Every setting\n[^]*?```text\n)[^]*(```\n)$/,
  (_, before, after) => before + commentedSettings() + after,
);

for (const [name, text] of [
  ['data-dictionary.md', dataDictionary(await readViews())],
  ['settings.md', settings],
]) {
  if (!process.argv.includes('--check')) writeFileSync(page(name), text);
  else if (readFileSync(page(name), 'utf8') !== text) {
    console.error(`docs/${name} is out of date: npm run docs`);
    process.exitCode = 1;
  }
}
