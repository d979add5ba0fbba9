// What a release is held to. Plain JavaScript, since scripts/keep-release.mjs uses it too.
const { createHash } = require('node:crypto');
const { readdirSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { Command } = require('commander');
const { z } = require('zod');
const { commands } = require('../../dist/src/cli/commands');
const engine = require('../../dist/src/engine');
const { settingsFile } = require('../../dist/src/settings/load-settings');

const sha256 = (text) => createHash('sha256').update(text).digest('hex');

exports.migrationHashes = () => {
  const folder = join(__dirname, '../../migrations');
  return Object.fromEntries(
    readdirSync(folder).map((name) => [name, sha256(readFileSync(join(folder, name)))]),
  );
};

/** The library's exports, the commands with their flags, and the settings. */
exports.publicNames = () => {
  const program = new Command('tailwatch');
  for (const define of commands) define(program);
  const usages = (command, path) => [
    path,
    ...command.options.map((option) => `${path} ${option.long}`),
    ...command.commands.flatMap((inner) => usages(inner, `${path} ${inner.name()}`)),
  ];
  const keys = (schema, path) =>
    Object.entries(schema.properties ?? schema.additionalProperties?.properties ?? {}).flatMap(
      ([key, inner]) => [path + key, ...keys(inner, `${path}${key}.`)],
    );
  return [
    ...Object.keys(engine).map((name) => `export ${name}`),
    ...usages(program, 'tailwatch'),
    ...keys(z.toJSONSchema(settingsFile, { io: 'input', unrepresentable: 'any' }), 'setting '),
  ];
};

/** For each view in schema risk, its columns with their types. */
exports.viewColumns = async (db) => {
  const views = await db.query(
    `SELECT relname, json_object_agg(attname, format_type(atttypid, NULL) ORDER BY attnum) AS columns
     FROM pg_class c JOIN pg_attribute ON attrelid = c.oid AND attnum > 0
     WHERE relnamespace = 'risk'::regnamespace GROUP BY relname ORDER BY relname`,
  );
  return Object.fromEntries(views.map(({ relname, columns }) => [relname, columns]));
};

/** For each view, the number of rows and a hash of these columns of them, less a restore's own entry. */
exports.viewContents = async (db, columns) => {
  const contents = {};
  for (const [view, own] of Object.entries(columns)) {
    const rows = await db.query(
      `SELECT "${Object.keys(own).join('", "')}" FROM risk.${view}
       ${view === 'audit_log' ? `WHERE event <> 'restore'` : ''}`,
    );
    const lines = rows.map((row) => JSON.stringify(row)).sort();
    contents[view] = `${rows.length} rows, ${sha256(lines.join('\n')).slice(0, 16)}`;
  }
  return contents;
};
