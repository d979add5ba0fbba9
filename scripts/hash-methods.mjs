// Writes dist/methods.json: a hash of all the code that a computing thread loads, without its comments,
// and the libraries that the engine and the stages compute with.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative, resolve } from 'node:path';

const ts = createRequire(import.meta.url)('typescript');
const root = resolve('dist/src');
const files = new Set([join(root, 'runs/queue/compute-in-thread.js')]);
const libraries = new Set();
const printer = ts.createPrinter({ removeComments: true });
const hash = createHash('sha256');

function follow(file, name) {
  if (name.startsWith('.')) files.add(createRequire(file).resolve(name));
  else if (/^(engine|portfolios|measures)/.test(relative(root, file)) && !name.startsWith('node:'))
    libraries.add(name);
}

for (const file of files) {
  const source = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest);
  const visit = (node) => {
    if (ts.isCallExpression(node) && node.expression.text === 'require')
      follow(file, node.arguments[0].text);
    ts.forEachChild(node, visit);
  };
  visit(source);
  hash.update(printer.printFile(source));
}

const methods = { code: hash.digest('hex'), libraries: [...libraries].sort() };
writeFileSync('dist/methods.json', JSON.stringify(methods));
