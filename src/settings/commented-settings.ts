import { stringify } from 'yaml';
import { z } from 'zod';
import { settingsFile } from './load-settings';

type Schema = z.core.JSONSchema.JSONSchema;

const WIDTH = 100;
const PREAMBLE = `# Tailwatch settings. Name this file with --config, or in TAILWATCH_CONFIG.
# Every setting is shown with its default, or an example where it has none.
# To change one, remove the single # before its lines. An unknown key is an error.
`;

/** The settings file with every key described and commented out, made from the schema. */
export function commentedSettings(): string {
  const schema = z.toJSONSchema(settingsFile, { io: 'input', unrepresentable: 'any' });
  return `${PREAMBLE}${linesOf(schema, settingsFile.parse({}), '').join('\n')}\n`;
}

function linesOf(section: Schema, defaults: unknown, indent: string): string[] {
  return Object.entries(section.properties ?? {}).flatMap(([key, property]) => {
    const schema = property as Schema;
    const value = (defaults as Record<string, unknown> | undefined)?.[key];
    const about = wrapped([schema.description, choicesOf(schema)].join(' '), `${indent}## `);
    const gap = indent === '' ? [''] : [];
    if (schema.properties && value !== undefined) {
      return [...gap, ...about, `${indent}${key}:`, ...linesOf(schema, value, `${indent}  `)];
    }
    const unset = value === undefined || ['{}', '[]'].includes(JSON.stringify(value));
    const example = unset ? (schema.examples?.[0] ?? value) : value;
    const lines = entryLines(key, example ?? null).map((line) => `${indent}# ${line}`);
    return [...gap, ...about, ...lines];
  });
}

/** A key and its value as YAML: on one line or, if that is too long, with a line for each item. */
function entryLines(key: string, value: unknown): string[] {
  const flow = (item: unknown): string =>
    stringify(item, { collectionStyle: 'flow', lineWidth: 0 }).trim();
  if (flow(value).length <= WIDTH + key.length) return [`${key}: ${flow(value)}`];
  const items = Array.isArray(value)
    ? value.map((item) => `  - ${flow(item)}`)
    : Object.entries(value as object).map(([name, item]) => `  ${name}: ${flow(item)}`);
  return [`${key}:`, ...items];
}

/** Lists an enum's values, unless the setting's description already names them all. */
function choicesOf({ enum: choices = [], description = '' }: Schema): string {
  const named = choices.every((choice) => description.includes(String(choice)));
  return named ? '' : `One of ${choices.join(', ')}.`;
}

function wrapped(text: string, prefix: string): string[] {
  const lines: string[] = [];
  for (const word of text.split(/\s+/).filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && longer.length <= WIDTH) lines[lines.length - 1] = longer;
    else lines.push(prefix + word);
  }
  return lines;
}
