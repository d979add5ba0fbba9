import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { projectRoot } from '../support/cli';

const CASES = [
  [
    'portfolios/shock.ts',
    "import { into } from '../measures/contract/stage';",
    'only the layers before it',
  ],
  ['portfolios/shock.ts', "import { readFileSync } from 'node:fs';", 'without I/O'],
  [
    'publish/names.ts',
    "import { totals } from '../measures/var/totals';",
    'only the layers before it',
  ],
  [
    'measures/var/totals.ts',
    "import { headline } from '../headline/headline';",
    'listed before it',
  ],
  ['measures/var/totals.ts', "import { basisOf } from './report/basis';", 'knows no page'],
  ['measures/var/totals.ts', "import { connect } from '../../db/database';", 'without I/O'],
  ['measures/var/report/basis.ts', "import { totals } from '../totals';", 'but no stage'],
  [
    'measures/var/report/basis.ts',
    "import { headline } from '../../headline/headline';",
    'but no stage',
  ],
  [
    'measures/var/report/basis.ts',
    "import { trafficLight } from '../../../engine/scoring/traffic-light';",
    'computes nothing',
  ],
  [
    'measures/var/report/basis.ts',
    "import { shockOf } from '../../../portfolios/shock';",
    'stored results alone',
  ],
  ['vocabulary/money.ts', 'export let unit = 1;', 'No mutable module state'],
];

/** ESLint's messages on each line in its file's place. It runs outside Jest, which cannot load its settings. */
const LINT = `
  const eslint = new (require('eslint').ESLint)();
  (async () => {
    const found = [];
    for (const [file, line] of JSON.parse(process.argv[1])) {
      const [{ messages }] = await eslint.lintText(line, { filePath: 'src/' + file });
      found.push(messages.map(({ message }) => message).join(' '));
    }
    console.log(JSON.stringify(found));
  })();`;

let messages;
beforeAll(() => {
  const env = { ...process.env, TSESTREE_SINGLE_RUN: 'false' };
  messages = JSON.parse(
    execFileSync(process.execPath, ['-e', LINT, JSON.stringify(CASES)], { cwd: projectRoot, env }),
  );
});

test.each(CASES.map((one, i) => [...one, i]))(
  'in %s, ESLint refuses %s',
  (_file, _line, reason, i) => {
    expect(messages[i]).toContain(reason);
  },
);

test('portfolios and the scenarios on them load nothing of Node, of a run or of the database', () => {
  const entries = [
    'portfolios/exposures/exposure-portfolio',
    'portfolios/book/book-portfolio',
    'measures/scenarios/catalogue',
    'measures/scenarios/monthly-history',
    'measures/scenarios/book-history',
  ];
  const trace = `
    const Module = require('module'), load = Module._load, asked = new Set();
    Module._load = (name, ...rest) => (asked.add(name), load(name, ...rest));
    for (const entry of process.argv.slice(1)) require(entry);
    console.log(JSON.stringify([...asked]));`;
  const paths = entries.map((entry) => join(projectRoot, 'dist/src', entry));
  const asked = JSON.parse(execFileSync(process.execPath, ['-e', trace, ...paths]));
  expect(asked).toContain('../../portfolios/shock');
  // The trace follows these two libraries as well, so it would show any part of Node that they load.
  const isAllowed = (name) => /^[./]/.test(name) || name === 'zod' || name === 'ml-matrix';
  expect(asked.filter((name) => !isAllowed(name) || /\/(runs|db|contract)\//.test(name))).toEqual(
    [],
  );
});
