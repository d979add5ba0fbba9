module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  transform: { '\\.ts$': ['ts-jest', { diagnostics: false }] },
  // Jest's sandbox makes every Math call about twelve times slower.
  sandboxInjectedGlobals: ['Math'],
  globalSetup: '<rootDir>/test/support/global-setup.ts',
  globalTeardown: '<rootDir>/test/support/global-teardown.ts',
  // One more than two cores, since many tests wait for a process or a lock.
  maxWorkers: 3,
  testTimeout: 180_000,
};
