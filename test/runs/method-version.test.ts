import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dependencies } from '../../package.json';
import { projectRoot, scratchFolder } from '../support/cli';

const LIBRARIES = ['jstat', 'ml-matrix', 'seedrandom'];
const copy = scratchFolder();
const node = (...args) => execFileSync(process.execPath, args, { cwd: copy }).toString();
const version = () => node('-p', `require('./dist/src/runs/method-version').METHOD_VERSION`);

beforeAll(() => {
  for (const name of ['dist', 'package.json', ...LIBRARIES.map((one) => `node_modules/${one}`)]) {
    cpSync(join(projectRoot, name), join(copy, name), { recursive: true });
  }
});

test.each([
  ['engine/codes.js', 'void 1;', true],
  ['portfolios/exposures/positions.js', 'void 1;', true],
  ['ingest/history/weekends.js', 'void 1;', true],
  ['engine/codes.js', '/** Reworded. */ // Again.', false],
  ['publish/write-report.js', 'void 1;', false],
])('whether the method version changes when %s gains "%s": %s', (file, line, changes) => {
  const before = version();
  appendFileSync(join(copy, 'dist/src', file), `${line}\n`);
  node(join(projectRoot, 'scripts/hash-methods.mjs'));
  expect(version() !== before).toBe(changes);
});

test.each(LIBRARIES)('it changes with %s, which is pinned so that machines agree', (name) => {
  const [before, path] = [version(), join(copy, 'node_modules', name, 'package.json')];
  writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path)), version: '99.0.0' }));
  expect(version()).not.toBe(before);
  expect(dependencies[name]).toMatch(/^\d/);
});
