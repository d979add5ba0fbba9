import { stringify } from 'yaml';
import { z } from 'zod';
import { settingsFile } from './load-settings';

type Schema = z.core.JSONSchema.JSONSchema;

const WIDTH = 100;
const PREAMBLE = `# Tailwatch settings. Name this file with --config, or in TAILWATCH_CONFIG.
# Every setting is shown with its default, or an example where it has none.
# To change one, remove the single # before it. An unknown key is an error.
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
    const unset = value === undefined || JSON.stringify(value) === '{}';
    const example = unset ? (schema.examples?.[0] ?? value) : value;
    const text = stringify(example ?? null, { collectionStyle: 'flow', lineWidth: 0 }).trim();
    return [...gap, ...about, `${indent}# ${key}: ${text}`];
  });
}

function choicesOf({ enum: choices }: Schema): string {
  return choices ? `One of ${choices.join(', ')}.` : '';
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
