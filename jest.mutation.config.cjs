// The tests that Stryker runs for each mutant. They must need neither Postgres nor dist/, and each
// should import only the files that it tests, since every import is loaded again for every mutant.
const [{ transform, sandboxInjectedGlobals }] = require('./jest.config').projects;

module.exports = {
  roots: ['<rootDir>/src', '<rootDir>/test'],
  testMatch: [
    '<rootDir>/test/engine/{capital,scenarios,scoring}/*.test.ts',
    '<rootDir>/test/engine/book/standardised.test.ts',
  ],
  transform,
  sandboxInjectedGlobals,
};
