import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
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

/** Whether the version changes when a piece of a compiled file is replaced. */
function changesWith(file, piece, replacement) {
  const [before, path] = [version(), join(copy, 'dist/src', file)];
  const text = readFileSync(path, 'utf8');
  expect(text).toContain(piece);
  writeFileSync(path, text.replace(piece, replacement));
  node(join(projectRoot, 'scripts/hash-methods.mjs'));
  return version() !== before;
}

test.each([
  ['a formula of the engine', 'engine/rates/maturity-bands.js', '(1 + years', '(2 + years'],
  ['how positions are added up', 'portfolios/exposures/positions.js', '+= amountOf', '-= amountOf'],
  ["a stage's choice of rows", 'measures/var/totals.js', "'stress'", "'daily'"],
  ["a reader's code that a stage calls", 'ingest/history/weekends.js', '"use strict";', 'void 1;'],
])('the method version changes with %s', (_, ...edit) => expect(changesWith(...edit)).toBe(true));

test.each([
  ['a comment', 'engine/codes.js', '"use strict";', '"use strict"; /** Reworded. */ // Again.'],
  ['a note', 'measures/capital/notes.js', 'The ladders name no issuers', 'No issuer is named'],
  ['a flag', 'ingest/flags/market-flags.js', '"use strict";', 'void 1;'],
  ["a scenario's title", 'measures/scenarios/fsc-scenario.js', 'severe test of 2023', 'test'],
  ['a finding', 'measures/changes/change-findings.js', 'mostly through', 'mainly by'],
  ['an error', 'portfolios/markets/price-series.js', 'so it shows no risk', 'and has no risk'],
  ['a section', 'measures/capital/report/capital.js', '"use strict";', 'void 1;'],
  ['the queue', 'runs/queue/compute-in-thread.js', '"use strict";', 'void 1;'],
])('it stays the same when %s changes', (_, ...edit) => expect(changesWith(...edit)).toBe(false));

test.each(LIBRARIES)('it changes with %s, which is pinned so that machines agree', (name) => {
  const [before, path] = [version(), join(copy, 'node_modules', name, 'package.json')];
  writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path)), version: '99.0.0' }));
  expect(version()).not.toBe(before);
  expect(dependencies[name]).toMatch(/^\d/);
});
