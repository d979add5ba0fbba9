import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as XLSX from '@e965/xlsx';
import { checkTogether } from '../../src/ingest/quality/check-together';
import { readInputFile } from '../../src/ingest/read-input-file';
import { readInputFiles } from '../../src/ingest/read-input-files';
import { projectRoot, scratchFolder } from '../support/cli';
import {
  curveRows,
  exposureRows,
  ladderRows,
  problemsOf,
  rowsOf,
  valuesOf,
  workbook,
} from '../support/input-files';
import { checked } from '../support/series';
import { describeWithSharedData, sharedData } from '../support/shared-data';

const examples = join(projectRoot, 'examples');
const pathsIn = (folder) => readdirSync(folder).map((name) => join(folder, name));
const valuesIn = (paths) => paths.flatMap((path) => valuesOf(readFileSync(path))).sort();
const read = (...names) => rowsOf(readFileSync(sharedData(...names)));
const systemTotal = (rows, amountOf) =>
  rows.filter(({ bank }) => bank === 'ALL').reduce((sum, row) => sum + amountOf(row), 0) / 1e5;

test('the examples say that they are made up, and their generator writes them again', async () => {
  const files = await readInputFiles([examples, join(examples, 'july')]);
  expect(files.filter(({ madeUp }) => !madeUp).map(({ name }) => name)).toEqual([]);
  expect(files.flatMap(({ layout }) => layout.unread)).toEqual([]);
  const folder = scratchFolder();
  execFileSync(process.execPath, [join(examples, 'generator/generate.mjs'), folder]);
  expect(readdirSync(folder)).toContain('IRD2023Q2.xlsx');
  for (const name of readdirSync(folder, { recursive: true }).filter((one) => one.includes('.'))) {
    expect(readFileSync(join(folder, name)).equals(readFileSync(join(examples, name)))).toBe(true);
  }
});

const hasLibreOffice = spawnSync('soffice', ['--version']).status === 0;

(hasLibreOffice ? describe : describe.skip)('saved again by LibreOffice (needs soffice)', () => {
  const small = join(scratchFolder(), 'rates.xlsx');
  writeFileSync(
    small,
    workbook({ curves: curveRows(), Sum: ladderRows('sum'), SB4: ladderRows() }),
  );
  const originals = [join(examples, 'FXM2023Q2.xlsx'), join(examples, 'StockM2023Q2.xlsx'), small];
  const values = valuesIn(originals).join('\n');
  const profile = `-env:UserInstallation=${pathToFileURL(scratchFolder())}`;

  test.each([
    'xlsx',
    'xls',
    'ods',
    'csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,false,false,false,-1',
  ])('as %s, workbooks give the same values', (format) => {
    const folder = scratchFolder();
    execFileSync(
      'soffice',
      [profile, '--headless', '--convert-to', format, '--outdir', folder, ...originals],
      { stdio: 'ignore' },
    );
    const saved = pathsIn(folder).filter((path) => !path.endsWith('-About.csv'));
    expect(valuesIn(saved).join('\n') === values).toBe(true);
  });

  test.each(['xls', 'ods'])(
    'as %s, a page header, a comment and merged cells are still seen',
    (format) => {
      const folder = scratchFolder();
      const book = XLSX.read(workbook({ S: exposureRows() }));
      book.Sheets.S.C4.c = [{ a: 'A', t: '本列為空頭部位' }];
      writeFileSync(join(folder, 'comment.xlsx'), XLSX.write(book, { type: 'buffer' }));
      const cases = ['unit-in-page-header', 'merged-down'].map((name) =>
        join(projectRoot, `test/fixtures/cases/unread/${name}.xlsx`),
      );
      execFileSync(
        'soffice',
        [
          profile,
          '--headless',
          '--convert-to',
          format,
          '--outdir',
          folder,
          ...cases,
          join(folder, 'comment.xlsx'),
        ],
        { stdio: 'ignore' },
      );
      const saved = (name) => checked(readFileSync(join(folder, `${name}.${format}`)));
      expect(saved('unit-in-page-header').problems).toEqual([
        expect.stringMatching(/page header.*百萬元/),
      ]);
      expect(saved('merged-down').rows.map(({ bank }) => bank)).toEqual(['SB4', 'SB4', 'SB4']);
      expect(saved('comment').held).toEqual(['sheet S, comment on C4: 本列為空頭部位']);
    },
  );
});

describeWithSharedData('the real files', () => {
  test("the workbooks hold the paper's exposures, in 億元", () => {
    const amount = (row) => row.amount;
    const gross = (row) => (row.currency === 'TWD' ? row.long + row.short : 0);
    expect(systemTotal(read('workbooks/FXM2023Q2.xlsx').fx_exposures, amount)).toBeCloseTo(
      1976.825,
      3,
    );
    expect(systemTotal(read('workbooks/StockM2023Q2.xlsx').equity_exposures, amount)).toBeCloseTo(
      1020.569,
      3,
    );
    expect(systemTotal(read('workbooks/IRD2023Q2.xlsx').rate_exposures, gross)).toBeCloseTo(
      243434.446,
      3,
    );
  });

  test.each([
    ['fx_monthly.csv', 'FXM2023Q2.xlsx', 'fx_prices'],
    ['equity_monthly.csv', 'StockM2023Q2.xlsx', 'equity_prices'],
  ])('%s agrees with %s', (table, book, kind) => {
    const recent = read(table)[kind].filter(({ month }) => month >= '2014-07');
    expect(recent).toEqual(read('workbooks', book)[kind]);
  });

  test('the unlabelled curves agree with the labelled table', () => {
    const lastOf = ({ yields }) =>
      yields.filter(
        ({ month, currency, tenor_years: tenor }) =>
          month === '2023-06' && tenor === 10 && currency !== 'TWD',
      );
    const labelled = lastOf(read('curves_monthly.csv'));
    expect(labelled).toHaveLength(8);
    const rounded = labelled.map((row) => ({ ...row, rate: expect.closeTo(row.rate, 5) }));
    expect(lastOf(read('workbooks/IRM2023Q2.xlsx'))).toEqual(expect.arrayContaining(rounded));
  });

  test('true history, with 2008 and 2022 in it, raises no warning', async () => {
    const files = await readInputFiles(
      ['fx', 'equity', 'curves'].map((name) => sharedData(`${name}_monthly.csv`)),
    );
    expect(
      checkTogether(files, 300).flags.filter(({ severity }) => severity === 'warning'),
    ).toEqual([]);
  });

  test('the daily histories raise no warning since 2000, through three crises', () => {
    const files = ['fx', 'equity', 'curves'].map((name) =>
      readInputFile(name, readFileSync(sharedData('daily', `${name}.csv`))),
    );
    expect(files.map(({ datasets }) => datasets[0].flags)).toEqual([[], [], []]);
    expect(checkTogether(files, 282)).toEqual({ problems: [], flags: [] });
  });

  test("the central bank's table is read, with its periods and Chinese headings", () => {
    const { fx_prices: prices } = read('as-published/cbc_fx_monthly_average.csv');
    expect(prices.find(({ factor }) => factor === 'GBP')).toEqual({
      month: '1960-01',
      factor: 'GBP',
      price: 112,
    });
  });

  test("the exchange's daily summary is not an input, and its header is quoted", () => {
    const [problem] = problemsOf(
      readFileSync(sharedData('as-published/twse_MI_INDEX_1060811.csv')),
    );
    expect(problem).toContain('not an input');
    expect(problem).toContain('指數, 收盤指數');
  });

  test('the workbooks and the histories leave nothing unread', async () => {
    const files = await readInputFiles([sharedData('workbooks'), sharedData('daily')]);
    expect(files.map(({ layout }) => layout.unread)).toEqual(Array(7).fill([]));
  });
});
