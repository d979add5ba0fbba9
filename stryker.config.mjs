export const common = {
  coverageAnalysis: 'perTest',
  concurrency: 1,
  ignorePatterns: ['dist', '.tailwatch'],
  // Stryker would rewrite tsconfig.json with a TypeScript of its own, which npx does not install.
  tsconfigFile: 'none',
  tempDirName: '.tailwatch/stryker',
  reporters: ['clear-text', 'progress-append-only', 'json'],
  clearTextReporter: { reportTests: false, logTests: false },
};

// The engine's part of `npm run test:mutation`. To cover more code, add it to `mutate`, and add its
// tests to the Jest configuration named below.
export default {
  ...common,
  mutate: [
    'src/engine/{capital,scenarios,scoring}/*.ts',
    'src/engine/book/analysis/standardised.ts',
  ],
  testRunner: 'jest',
  jest: { configFile: 'jest.mutation.config.cjs' },
  jsonReporter: { fileName: '.tailwatch/mutation.json' },
};
