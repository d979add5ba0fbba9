import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as XLSX from '@e965/xlsx';
import { scratchFolder, tailwatch } from '../support/cli';
import {
  csv,
  curveRows,
  edited,
  exposureRows,
  fxRows,
  ladderRows,
  rowsOf,
  workbook,
} from '../support/input-files';
import { folderOf } from '../support/small-month';

function check(files, ...options) {
  const folder = scratchFolder();
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
  return tailwatch(['check', folder, ...options], {
    DATABASE_URL: 'postgres://unused.invalid/none',
  });
}

test('check says what a file holds, with no database', async () => {
  const { code, stdout } = await check({ 'x.bin': workbook({ a: fxRows(), b: exposureRows() }) });
  expect(code).toBe(0);
  expect(stdout).toMatch(/FX rates, sheet a.*\n.*2023-03 to 2023-06 \(4\)\n.*USD, JPY, GBP/);
  expect(stdout).toMatch(/FX exposures[^]*ALL, SB4, CB1/);
});

test('--json prints the values of sound files and the problems of the others', async () => {
  const files = {
    'a.csv': csv(fxRows()),
    'b.csv': csv(edited(exposureRows(), { C4: 'x', D5: 'y' })),
  };
  const { code, stdout, stderr } = await check(files, '--json');
  const report = JSON.parse(stdout);
  expect(code).toBe(2);
  expect(report.files[0].datasets[0].rows).toContainEqual({
    month: '2023-06',
    factor: 'JPY',
    price: 0.25,
  });
  expect(report.problems.map(({ file, cell }) => `${file} ${cell}`)).toEqual([
    'b.csv C4',
    'b.csv D5',
  ]);
  expect(stderr).toMatch(/b.csv, C4: "x" is not a number \(SB4, USD\)/);
});

test('exposures of a month with no market data are a problem', async () => {
  const { code, stderr } = await check({
    'a.csv': csv(fxRows().slice(0, -1)),
    'b.csv': csv(exposureRows()),
  });
  expect(code).toBe(2);
  expect(stderr).toMatch(/b.csv: .*for 2023-06.*end in 2023-05/);
});

test('files are flagged against each other: history, months and FX rates for the ladders', async () => {
  const { code, stdout } = await check(
    {
      'curves.csv': csv(curveRows()),
      'ladder.csv': csv(ladderRows()),
      'shares.csv': csv([
        ['month', 'bank', 'TW'],
        [202305, 'SB4', 0],
      ]),
      'fx1.csv': csv([
        ['month', 'TWD/JPY'],
        [202306, 0.21],
      ]),
      'fx2.csv': csv([
        ['month', 'TWD/JPY'],
        [202306, 0.22],
      ]),
    },
    '--json',
  );
  expect(code).toBe(0);
  expect(
    JSON.parse(stdout).flags.map((flag) => `${flag.risk_class} ${flag.code} ${flag.factor}`),
  ).toEqual(['fx restated_history JPY', 'equity months_differ null', 'rates no_market_data USD']);
});

test('templates load once filled in, and are never overwritten', async () => {
  const folder = join(scratchFolder(), 'new');
  expect((await tailwatch(['template', folder])).code).toBe(0);
  function filledIn(name, sheets) {
    const book = XLSX.read(readFileSync(join(folder, `${name}.xlsx`)));
    for (const [sheet, [origin, rows]] of Object.entries(sheets)) {
      XLSX.utils.sheet_add_aoa(book.Sheets[sheet], rows, { origin });
    }
    const read = rowsOf(XLSX.write(book, { type: 'buffer' }));
    return Object.entries(read).map(([kind, rows]) => `${kind} ${rows.length}`);
  }
  const ones = (count) => new Array(count).fill(1);
  expect(
    filledIn('fx', {
      FX: ['A2', [[202306, ...ones(8)]]],
      exposure: ['A2', [[202306, 'A', ...ones(8)]]],
    }),
  ).toEqual(['fx_prices 8', 'fx_exposures 8']);
  expect(
    filledIn('equity', {
      index: ['A2', [[202306, ...ones(9)]]],
      exposure: ['A2', [[202306, 'A', ...ones(9)]]],
    }),
  ).toEqual(['equity_prices 9', 'equity_exposures 9']);
  expect(filledIn('yields', { yields: ['A3', [[202306, ...ones(90)]]] })).toEqual(['yields 90']);
  expect(
    filledIn('rate-exposures', {
      Sum: ['B1', [[11206], [], [], ...ones(15).map(() => [undefined, ...ones(27)])]],
    }),
  ).toEqual(['rate_exposures 135']);

  const again = await tailwatch(['template', folder]);
  expect(again.code).toBe(2);
  expect(again.stderr).toMatch(/already there/);
});

test('two returns that differ on a bank are refused, as `run` would refuse them', async () => {
  const returns = (amount) => `month,bank,TW\n2023-06,SB1,${amount}\n`;
  expect(
    await tailwatch(['check', folderOf({ 'a.csv': returns(1), 'b.csv': returns(2) })]),
  ).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('a.csv and b.csv both give equity exposures for SB1'),
  });
});
