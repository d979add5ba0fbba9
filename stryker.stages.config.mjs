// The stages' part of `npm run test:mutation`. Jest would load every stage again for each mutant and
// each test file, which takes seconds. Mocha keeps them loaded, and stops at the first failure.
import { common } from './stryker.config.mjs';

export default {
  ...common,
  mutate: [
    'src/pipeline/stages/{capital,scenarios}/*.ts',
    'src/pipeline/stages/{totals,book/capital,challenger/compare-methods}.ts',
    'src/pipeline/stages/attribution/{score-outcomes,split-change}.ts',
  ],
  // Most strings here are wording, and a static mutant needs a process of its own.
  mutator: { excludedMutations: ['StringLiteral'] },
  ignoreStatic: true,
  testRunner: 'mocha',
  mochaOptions: {
    require: ['./test/support/mocha-globals.cjs'],
    // Each of these tests makes its own small run, so a mutant meets only those that reach it.
    spec: [
      'test/pipeline/stages/{capital,challenger}/*.test.ts',
      'test/pipeline/stages/totals.test.ts',
      'test/pipeline/stages/book/capital.test.ts',
      'test/pipeline/stages/attribution/@(score-outcomes|split-change).test.ts',
      'test/pipeline/stages/scenarios/@(apply-scenarios|joint-model-stresses).test.ts',
    ],
  },
  jsonReporter: { fileName: '.tailwatch/mutation-stages.json' },
};
