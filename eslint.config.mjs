import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const folder = (name) => ({
  regex: `^(\\.\\./)+${name}(/|$)`,
  message: `Data flows one way: this folder may not import ${name}. See docs/architecture.md.`,
});

const forbid = (files, patterns, rules = {}) => ({
  files: [files],
  rules: { 'no-restricted-imports': ['error', { patterns }], ...rules },
});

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
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      '@typescript-eslint/no-unsafe-argument': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-call': 'error',
      '@typescript-eslint/no-unsafe-member-access': 'error',
      '@typescript-eslint/no-unsafe-return': 'error',
      'max-lines': ['error', { max: 350, skipBlankLines: true, skipComments: true }],
    },
  },
  { files: ['src/db/schema.ts'], rules: { 'max-lines': 'off' } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  forbid(
    'src/engine/**',
    [
      ...['ingest', 'measures', 'runs', 'publish', 'db', 'cli', 'settings', 'vocabulary'].map(
        folder,
      ),
      { regex: '^(node:|(pg|knex|winston|piscina)$)', message: 'The engine does no I/O.' },
    ],
    {
      'no-restricted-globals': ['error', 'Date', 'process', 'console', 'performance', 'fetch'],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random' }],
    },
  ),
  forbid(
    'src/vocabulary/**',
    ['settings', 'db', 'ingest', 'measures', 'runs', 'publish', 'cli'].map(folder),
  ),
  forbid('src/ingest/**', ['publish', 'measures', 'runs', 'cli'].map(folder)),
  forbid('src/{db,settings}/**', ['ingest', 'measures', 'runs', 'publish', 'cli'].map(folder)),
  forbid('src/runs/**', [folder('cli')]),
);
