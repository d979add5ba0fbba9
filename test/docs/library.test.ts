import { join } from 'node:path';
import ts from 'typescript';
import { projectRoot } from '../support/cli';
import { codeBlocks, pages } from '../support/docs';

const { text } = pages.find(({ name }) => name === 'docs/library.md');
const examples = text
  .split(/^## /m)
  .flatMap((section) => codeBlocks(section, 'ts').map((code) => [section.split('\n')[0], code]));

// The examples are compiled as files of this package, so 'tailwatch' is the built library.
const files = new Map(examples.map(([, code], i) => [join(projectRoot, `example-${i}.ts`), code]));
const options = {
  strict: true,
  module: ts.ModuleKind.NodeNext,
  lib: ['lib.es2023.d.ts'],
  types: [],
  skipLibCheck: true,
};
const program = ts.createProgram([...files.keys()], options, {
  ...ts.createCompilerHost(options),
  getSourceFile: (name, version) =>
    ts.createSourceFile(name, files.get(name) ?? ts.sys.readFile(name), version),
});

test("the page's tables list every export, and nothing else", () => {
  const checker = program.getTypeChecker();
  const index = program.getSourceFile(join(projectRoot, 'dist/src/engine/index.d.ts'));
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(index));
  const listed = [...text.matchAll(/^\| `(\w+)/gm)].map(([, name]) => name);
  expect(listed).toContain('fitGarch');
  expect(listed.sort()).toEqual(exported.map(({ name }) => name).sort());
});

test('the examples compile under strict types', () => {
  const errors = ts.getPreEmitDiagnostics(program);
  expect(
    errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
  ).toEqual([]);
});

test.each(examples)('%s: the example gives the results shown', (_, code) => {
  const toShownDigits = (shown) =>
    shown.replace(
      /-?\d+\.(\d+)/g,
      (number, decimals) => `expect.closeTo(${number}, ${decimals.length})`,
    );
  const checked = code.replace(
    /^(.+); \/\/ → (.+)$/gm,
    (_, expression, shown) => `expect(${expression}).toEqual(${toShownDigits(shown)});`,
  );
  expect.assertions(Math.max(1, code.split('→').length - 1));
  const script = ts.transpile(checked, { module: ts.ModuleKind.CommonJS });
  new Function('require', 'exports', 'expect', script)(require, {}, expect);
});
