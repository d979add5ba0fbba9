import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import ts from 'typescript';
import { projectRoot } from '../support/cli';

const { config } = ts.readConfigFile(join(projectRoot, 'tsconfig.json'), ts.sys.readFile);
const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, projectRoot);
const parsed = new Map();

/** The files in which the compiler finds fault once these edits are made to one file. */
function faultsAfter(file, ...edits) {
  const path = join(projectRoot, 'src', file);
  let text = readFileSync(path, 'utf8');
  for (const [before, after] of edits) {
    expect(text).toContain(before);
    text = text.replace(before, after);
  }
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (name, version) => {
    if (name === path) return ts.createSourceFile(name, text, version);
    if (!parsed.has(name)) parsed.set(name, getSourceFile(name, version));
    return parsed.get(name);
  };
  const program = ts.createProgram(fileNames, options, host);
  const checked = file.startsWith('vocabulary') ? fileNames : [path];
  return checked
    .filter((name) => program.getSemanticDiagnostics(program.getSourceFile(name)).length > 0)
    .map((name) => relative(join(projectRoot, 'src'), name));
}

test.each([
  ['a required column', 'measures/backtests/backtest-result.ts', 'periods:', 'perods:'],
  ['a column that may be null', 'measures/backtests/backtest-book.ts', 'moc:', 'mco:'],
  ['a table', 'measures/var/totals.ts', "into('var'", "into('vars'"],
  [
    'a column in the report',
    'measures/watch-list/report/watch-list.ts',
    'row.own_funds',
    'row.ownfunds',
  ],
  ['a column in a filter', 'measures/backtests/report/index.ts', 'purpose:', 'porpose:'],
  ["a stage's note", 'measures/var/rates/var-curve.ts', "'var_floored'", "'var_floord'"],
  ["the report's note", 'measures/briefing/report/doubts.ts', "coded('proxy')", "coded('proxi')"],
])('a misspelling of %s fails to compile', (_, file, before, after) => {
  expect(faultsAfter(file)).toEqual([]);
  expect(faultsAfter(file, [before, after])).toEqual([file]);
});

describe('a new risk class fails to compile', () => {
  const file = 'vocabulary/risk-classes.ts';
  const listed = ["'rates'] as const", "'rates', 'commodity'] as const"];
  const described = (last) => [
    'export const CLASSES = {',
    `export const CLASSES = { commodity: { name: say('Commodity', '商品'), adjective: 'commodity',
       factorNoun: ['price', 'prices'], factors: 'market', market: 'commodity_prices',
       exposures: 'commodity_exposures', quote: 'price', suspectMove: 0.5, ${last} },`,
  ];

  test('with a part of its description missing', () => {
    expect(faultsAfter(file, listed, described(''))).toContain(file);
  });

  test('until it has input tables, settings, a capital charge and scenarios', () => {
    const faults = faultsAfter(file, listed, described('staleMonths: 2'));
    expect(faults).not.toContain(file);
    expect(faults).toEqual(
      expect.arrayContaining([
        'ingest/dataset-kinds.ts',
        'ingest/cells/risk-class.ts',
        'measures/models/prices/estimate-factor.ts',
        'measures/capital/standardised.ts',
        'measures/scenarios/policy-group-scenarios.ts',
      ]),
    );
  });
});
