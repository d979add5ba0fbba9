import { join } from 'node:path';
import ts from 'typescript';
import { measureBook } from '../../src/engine';
import { projectRoot } from '../support/cli';
import {
  expectNear,
  history,
  methodOptions,
  seriesOf,
  share,
  today,
} from '../support/made-up-book';

test('every type that an export names is exported too', () => {
  const index = join(projectRoot, 'dist/src/engine/index.d.ts');
  const program = ts.createProgram([index], { noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const original = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const library = checker.getSymbolAtLocation(program.getSourceFile(index));
  const exported = checker.getExportsOfModule(library).map(original);

  const named = new Set<ts.Symbol>();
  const visit = (node) => {
    const name = ts.isExpressionWithTypeArguments(node)
      ? node.expression
      : (node.typeName ?? node.qualifier);
    const symbol = name && checker.getSymbolAtLocation(name);
    if (symbol?.declarations && !(symbol.flags & ts.SymbolFlags.TypeParameter)) {
      named.add(original(symbol));
    }
    ts.forEachChild(node, visit);
  };
  exported.flatMap((symbol) => symbol.declarations).forEach(visit);

  expect([...named].map(({ name }) => name)).toContain('GarchFit');
  expect([...named].filter((symbol) => !exported.includes(symbol)).map(({ name }) => name)).toEqual(
    [],
  );
});

test('a book is measured by every method in one call', () => {
  const moves = Array.from({ length: 250 }, (_, t) => (t % 2 ? 0.01 : -0.01));
  const figures = measureBook([share('S', 1000)], [seriesOf('price', 'S', 10, moves)], today, {
    ...history,
    ...methodOptions,
  }).filter((one) => one.assetClass === 'ALL' && one.confidence === 0.99 && one.horizonDays === 1);
  const vars = Object.fromEntries(figures.map((one) => [one.method, one.var]));
  expect(figures.map((one) => one.method)).toEqual([
    'delta_normal',
    'ewma',
    'single_index',
    'ewma_single_index',
    'historical',
    'bootstrap',
    'monte_carlo',
    'daily',
  ]);
  expectNear(vars.delta_normal, 1000 * 0.01 * 2.3263478740408408);
  expectNear(vars.historical, -1000 * Math.expm1(-0.01));
});
