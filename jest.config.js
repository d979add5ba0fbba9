module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  transform: { '\\.ts$': ['ts-jest', { diagnostics: false }] },
  // Jest's sandbox makes every Math call about twelve times slower.
  sandboxInjectedGlobals: ['Math'],
  testTimeout: 180_000,
};
