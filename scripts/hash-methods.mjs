// Writes dist/methods.json: a hash of the code that computes figures, and the libraries that it computes with.
//
// That code is whatever the stages load, less its comments and its wording. So a reworded note, title
// or error leaves stored results reusable, and a changed formula does not.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative, resolve, sep } from 'node:path';

const ts = createRequire(import.meta.url)('typescript');
const root = resolve('dist/src');
const nameIn = (file) => relative(root, file).replaceAll(sep, '/');

/** Files that the stages load but that decide no figure: pages, notes, and the words that they are made of. */
const NO_FIGURES =
  /\/report\/|[/-]notes?\.js|^ingest\/flags\/|^vocabulary\/(text|money|factors|inputs|garch-terms|loan-bases)\.js/;

/** The folders that compute. Elsewhere a list of words may be data, such as the names that a reader knows. */
const COMPUTING = /^(engine|portfolios|measures)\//;
const PROSE = /[A-Za-z]+ [a-z]{2,}|\p{sc=Han}/u;

/** The functions and template tags that make a sentence. */
const WORDING = ['say', 'en', 'zh', 'Refusal', 'Error', 'TypeError', 'RangeError', 'describe'];

/** tsc writes a call of an import as `(0, text_1.say)(…)`. */
function nameOf(callee) {
  if (ts.isParenthesizedExpression(callee)) return nameOf(callee.expression);
  if (ts.isBinaryExpression(callee)) return nameOf(callee.right);
  return ts.isPropertyAccessExpression(callee) ? callee.name.text : callee.text;
}

function isWording(node, file) {
  if (COMPUTING.test(nameIn(file)) && node.text !== 'use strict') {
    if (ts.isStringLiteralLike(node)) return PROSE.test(node.text);
    if (ts.isTemplateExpression(node))
      return [node.head, ...node.templateSpans.map(({ literal }) => literal)].some(({ text }) =>
        PROSE.test(text),
      );
  }
  if (ts.isTaggedTemplateExpression(node)) return WORDING.includes(nameOf(node.tag));
  return (
    (ts.isCallExpression(node) || ts.isNewExpression(node)) &&
    WORDING.includes(nameOf(node.expression))
  );
}

const files = new Set([join(root, 'measures/index.js')]);
const libraries = new Set();

function follow(file, name) {
  if (name.startsWith('.')) {
    const found = createRequire(file).resolve(name);
    if (!NO_FIGURES.test(nameIn(found))) files.add(found);
  } else if (COMPUTING.test(nameIn(file)) && !name.startsWith('node:')) libraries.add(name);
}

const printer = ts.createPrinter({ removeComments: true });
const hash = createHash('sha256');
for (const file of files) {
  const withoutWording = (context) =>
    function visit(node) {
      if (isWording(node, file)) return ts.factory.createNull();
      if (ts.isCallExpression(node) && node.expression.text === 'require')
        follow(file, node.arguments[0].text);
      return ts.visitEachChild(node, visit, context);
    };
  const source = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest);
  hash.update(printer.printFile(ts.transform(source, [withoutWording]).transformed[0]));
}

const methods = { code: hash.digest('hex'), libraries: [...libraries].sort() };
writeFileSync('dist/methods.json', JSON.stringify(methods));
