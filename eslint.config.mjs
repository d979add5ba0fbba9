import { readFileSync } from 'node:fs';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/** The folders of src. Each may import only those before it. */
const LAYERS = [
  'engine',
  'vocabulary',
  'settings',
  'db',
  'ingest',
  'portfolios',
  'publish',
  'measures',
  'evaluation',
  'runs',
  'cli',
];

/** The folders of src/measures, in the order of its index. The last three gather from all the others. */
const index = readFileSync(new URL('src/measures/index.ts', import.meta.url), 'utf8');
const MEASURES = [
  'contract',
  ...[...index.matchAll(/^ {2}(\w+Measure),$/gm)].map(
    ([, name]) => new RegExp(`{ ${name} } from './(.+)'`).exec(index)[1],
  ),
  ...['monitor', 'briefing', 'checks'],
];

const folders = (names, why) => ({
  regex: `^(\\.\\./)+(${names.join('|')})(/|$)`,
  message: `${why} See docs/architecture.md.`,
});
const after = (list, name) => list.slice(list.indexOf(name) + 1);
const laterLayers = (name) =>
  folders(after(LAYERS, name), 'A folder may import only the layers before it.');
const noIo = {
  regex: '^(node:(?!util$)|(pg|knex|winston|piscina)$)|^(\\.\\./)+db/',
  allowTypeImports: true,
  message: 'This code must run without I/O.',
};

/** A section shows stored rows. It may sort and add them, and name things, but works no figure out. */
const noComputing = [
  {
    regex: '^(\\.\\./)+engine/(?!calendar/|codes$|refusal$|numerics/group-by$)',
    allowTypeImports: true,
    // `yieldAt` draws a quoted curve between its tenors.
    allowImportNamePattern:
      '^(sum|sumOf|isExceeded|ranking|yieldAt|modelName|assetClasses|[A-Z_]+)$',
    message: 'A page computes nothing: store the figure in a stage, and show its row.',
  },
  {
    ...folders(['ingest(?!/flags$)', 'portfolios'], 'A page is made from stored results alone.'),
    allowTypeImports: true,
  },
];
const noStages = {
  regex:
    '^(\\.\\./)+(?!(\\.\\.|engine|vocabulary|settings|db|publish|ingest|portfolios)/)(?!([\\w-]+/)?(report/|(notes|causes|judged-loss)$))',
  allowTypeImports: true,
  message: "A section may use another measure's sections and words, but no stage.",
};

const forbid = (files, patterns, rules = {}) => ({
  files: [files],
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }], ...rules },
});

const pure = {
  'no-restricted-globals': ['error', 'Date', 'process', 'console', 'performance', 'fetch'],
  'no-restricted-properties': ['error', { object: 'Math', property: 'random' }],
};

export default defineConfig(
  { ignores: ['dist', '.tailwatch'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { rules: { 'no-undef': 'off', eqeqeq: 'error' } },
  {
    files: ['src/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': ['error', { checkThenables: true }],
      '@typescript-eslint/no-misused-promises': 'error',
      '@typescript-eslint/no-unsafe-argument': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-call': 'error',
      '@typescript-eslint/no-unsafe-member-access': 'error',
      '@typescript-eslint/no-unsafe-return': 'error',
      'max-lines': ['error', { max: 350, skipBlankLines: true, skipComments: true }],
      'no-restricted-syntax': [
        'error',
        {
          selector:
            ':matches(Program, Program > ExportNamedDeclaration) > VariableDeclaration[kind="let"]',
          message: 'No mutable module state: pass the value.',
        },
      ],
    },
  },
  { files: ['src/db/schema.ts'], rules: { 'max-lines': 'off' } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  LAYERS.slice(0, -1).map((name) => forbid(`src/${name}/**`, [laterLayers(name)])),
  // The engine has folders with the names of some layers, so only paths that leave it are matched.
  forbid(
    'src/engine/**',
    [
      folders(
        after(LAYERS, 'engine').filter((name) => name !== 'evaluation'),
        'The engine imports no other layer.',
      ),
      noIo,
    ],
    pure,
  ),
  forbid('src/portfolios/**', [laterLayers('portfolios'), noIo], pure),
  forbid('src/publish/**', [laterLayers('publish'), ...noComputing]),
  MEASURES.map((name) =>
    forbid(
      `src/measures/${name}/**`,
      [
        laterLayers('measures'),
        noIo,
        ...(after(MEASURES, name).length > 0
          ? [folders(after(MEASURES, name), 'A measure may build only on those listed before it.')]
          : []),
        {
          regex: '(^|/)(publish|report)(/|$)',
          allowTypeImports: true,
          message: 'A stage knows no page.',
        },
      ],
      pure,
    ),
  ),
  forbid('src/measures/*/report/**', [laterLayers('measures'), ...noComputing, noStages]),
);
