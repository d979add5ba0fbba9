// Lets Mocha run those of the tests that use no more of Jest than describe, test and expect.
const { readFileSync } = require('node:fs');
const { expect } = require('expect');
const { bind } = require('jest-each');
const ts = require('typescript');

require.extensions['.ts'] = (loaded, fileName) => {
  const compilerOptions = { module: 'commonjs', target: 'es2023' };
  const { outputText } = ts.transpileModule(readFileSync(fileName, 'utf8'), {
    compilerOptions,
    fileName,
  });
  loaded._compile(outputText, fileName);
};

const test = (name, body) => it(name, body).timeout(0);
test.each = bind(test);
Object.assign(globalThis, { expect, test });
