import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

const root = resolve(__dirname, '../../src');
const sources = new Map(
  readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => [name, readFileSync(join(root, name), 'utf8')]),
);

test('no file imports itself by way of others, not even for a type', () => {
  const importsOf = (name) =>
    [...sources.get(name).matchAll(/(?:from |import\()'(\.[^']*)'/g)].flatMap(([, path]) =>
      ['.ts', '/index.ts']
        .map((end) => join(dirname(name), path + end))
        .filter((f) => sources.has(f)),
    );
  const [done, cycles] = [new Set(), []];
  const visit = (name, path) => {
    if (path.includes(name)) cycles.push([...path.slice(path.indexOf(name)), name].join(' → '));
    else if (!done.has(name)) for (const next of importsOf(name)) visit(next, [...path, name]);
    done.add(name);
  };
  for (const name of sources.keys()) visit(name, []);
  expect(importsOf('cli/main.ts')).toContain('cli/commands/index.ts');
  expect(cycles).toEqual([]);
});

test.each([
  ['匯率', '外匯'],
  ['股價', '股權'],
  ['超越', '穿透'],
])('what a reader sees says %s, and never %s', (term, synonym) => {
  // The readers accept either in a heading.
  const written = [...sources].filter(([name]) => !name.startsWith('ingest/'));
  const using = (word) => written.flatMap(([name, text]) => (text.includes(word) ? name : []));
  expect(using(term)).not.toEqual([]);
  expect(using(synonym)).toEqual([]);
});

test('a library that is entered by a path that it does not export is pinned', () => {
  const entered = [...sources.values()].flatMap((text) =>
    [...text.matchAll(/(?:from |import\()'(\w[\w-]*)\//g)].map(([, name]) => name),
  );
  const manifest = (folder) =>
    JSON.parse(readFileSync(join(root, '..', folder, 'package.json'), 'utf8'));
  const unexported = [...new Set(entered)].filter(
    (name) => !manifest(`node_modules/${name}`).exports,
  );
  expect(unexported.map((name) => [name, manifest('.').dependencies[name]])).toEqual([
    ['exceljs', expect.stringMatching(/^\d/)],
  ]);
});
