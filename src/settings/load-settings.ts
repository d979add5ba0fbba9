import { readFileSync } from 'node:fs';
import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument, visit } from 'yaml';
import type { z } from 'zod';
import { Refusal } from '../engine/refusal';
import { ALIASES } from './sections/codes';
import { operations } from './sections/operations';
import { sources } from './sections/sources';
import { type RunSettings, runSettings } from './settings';

/** The whole settings file. `operations` may hold a secret, and is never stored. */
export const settingsFile = runSettings.safeExtend({ sources, operations });

export type Settings = z.infer<typeof settingsFile>;

/** Reads and checks a YAML settings file. With no path, every setting takes its default. */
export function loadSettings(path?: string): Settings {
  if (path === undefined) return settingsFile.parse({});
  let text: string;
  try {
    text = readFileSync(path, 'utf8');
  } catch (error) {
    throw new Refusal(`${path}: cannot read the settings file (${(error as Error).message}).`);
  }
  return parseSettings(text, path);
}

export function parseSettings(text: string, name: string): Settings {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false });
  const at = (offset: number): string => `${name}, line ${lineCounter.linePos(offset).line}`;
  if (document.errors.length > 0) {
    throw new Refusal(document.errors.map((e) => `${at(e.pos[0])}: ${e.message}.`).join('\n'));
  }
  visit(document, {
    Pair(_, { key }, path) {
      const [alias, map] = [isScalar(key) ? String(key.value) : '', path.at(-1)];
      if (
        !isScalar(key) ||
        !Object.hasOwn(ALIASES, alias) ||
        !isMap(map) ||
        !map.has(ALIASES[alias])
      )
        return;
      throw new Refusal(
        `${at(key.range?.[0] ?? 0)}: ${alias} is ${ALIASES[alias]}, which is set here too. Keep one.`,
      );
    },
  });
  const parsed = settingsFile.safeParse(withoutEmptySections(document.toJS()) ?? {});
  if (parsed.success) return parsed.data;
  const problems = parsed.error.issues.flatMap((issue) =>
    issue.code === 'unrecognized_keys'
      ? issue.keys.map((key) => ({
          path: [...issue.path, key],
          cause: 'there is no such setting. `tailwatch init` writes them all.',
        }))
      : [{ path: issue.path, cause: issue.message }],
  );
  throw new Refusal(
    problems
      .map(({ path, cause }) => `${at(offsetOf(document, path))}: ${path.join('.')}: ${cause}`)
      .join('\n'),
  );
}

/** The part of the settings that is stored with a run. */
export function runSettingsOf(settings: Settings): RunSettings {
  return runSettings.strip().parse(settings);
}

/** YAML reads a heading whose keys are all commented out as null. */
function withoutEmptySections(value: unknown): unknown {
  if (value === null || typeof value !== 'object' || Array.isArray(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, inner]) => [key, withoutEmptySections(inner) ?? undefined]),
  );
}

function offsetOf(document: Document, path: readonly PropertyKey[]): number {
  const node = document.getIn(path, true);
  if (isNode(node) && node.range) return node.range[0];
  return path.length > 0 ? offsetOf(document, path.slice(0, -1)) : 0;
}
