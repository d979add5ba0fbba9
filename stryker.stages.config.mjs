// The stages' part of `npm run test:mutation`. Jest would load every stage again for each mutant and
// each test file, which takes seconds. Mocha keeps them loaded, and stops at the first failure.
import { common } from './stryker.config.mjs';

export default {
  ...common,
  mutate: [
    'src/measures/{capital,scenarios,watch-list}/*.ts',
    '!src/measures/*/{index,notes,*-findings}.ts',
    'src/measures/var/{totals,compare-methods}.ts',
    'src/measures/{headline/headline,outcomes/score-outcomes,changes/split-change}.ts',
  ],
  // Most strings here are wording, and a static mutant needs a process of its own.
  mutator: { excludedMutations: ['StringLiteral'] },
  ignoreStatic: true,
  testRunner: 'mocha',
  mochaOptions: {
    require: ['./test/support/mocha-globals.cjs'],
    // Each of these tests makes its own small run, so a mutant meets only those that reach it.
    spec: [
      'test/measures/{capital,watch-list,headline,outcomes,changes}/*.test.ts',
      'test/measures/var/@(totals|compare-methods).test.ts',
      'test/measures/scenarios/@(apply-scenarios|book-scenarios|joint-model-stresses).test.ts',
    ],
  },
  jsonReporter: { fileName: '.tailwatch/mutation-stages.json' },
};
