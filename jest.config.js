const UNIT_FOLDERS = '<rootDir>/test/(engine|ingest|measures|portfolios)/';

const common = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  transform: { '\\.ts$': ['ts-jest', { diagnostics: false }] },
  setupFiles: ['<rootDir>/test/support/optimise-later.cjs'],
  // In Jest's sandbox a global is about twelve times slower to reach, and hot loops use these.
  sandboxInjectedGlobals: ['Math', 'Number', 'Infinity', 'Float64Array', 'Array', 'Object'],
};

// A test of the engine, the readers or the stages is a unit test, unless it is named
// *.system.test.ts. Only the others have Postgres and dist/.
const UNIT = `${UNIT_FOLDERS}.*(?<!\\.system)\\.test\\.ts$`;

module.exports = {
  projects: [
    { ...common, displayName: 'unit', testPathIgnorePatterns: [`^(?!${UNIT})`] },
    {
      ...common,
      displayName: 'system',
      testPathIgnorePatterns: [UNIT],
      globalSetup: '<rootDir>/test/support/global-setup.ts',
      globalTeardown: '<rootDir>/test/support/global-teardown.ts',
    },
  ],
  // One more than two cores, since many tests wait for a process or a lock.
  maxWorkers: 3,
  testSequencer: '<rootDir>/test/support/slow-first.cjs',
  testTimeout: 180_000,
};
