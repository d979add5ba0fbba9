import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fitJson, fitText } from '../../src/cli/output/fit';
import { tryModel } from '../../src/cli/try-model';
import { scratchFolder, tailwatch } from '../support/cli';
import {
  expectWithin,
  expectWithinShare,
  noise,
  pricesCsv,
  referenceCsv,
  referenceReturns,
} from '../support/return-series';
import { describeWithSharedData, sharedData } from '../support/shared-data';
import { folderOf, settingsFile } from '../support/small-month';

const fileOf = (series) => join(folderOf({ 'prices.csv': pricesCsv(series) }), 'prices.csv');
const tried = async (file, options) => fitJson(await tryModel(file, options));
const file = fileOf({
  equity_TW: referenceReturns('a')
    .slice(0, 500)
    .map((value) => value / 10),
  equity_UK: noise('calm', 107, 0.02),
  equity_HK: new Array(107).fill(0),
});

test('--json gives the promised keys, for the model that the flags name, with no database', async () => {
  const flags =
    '--factor TW --variance eGARCH --garch 1,1 --arma 0,0 --arch-in-mean 0 --distribution std --json';
  const { code, stdout } = await tailwatch(['fit', file, '--history', '501', ...flags.split(' ')], {
    DATABASE_URL: 'not a database',
  });
  expect(code).toBe(0);
  const fit = JSON.parse(stdout);
  const expected = referenceCsv('garch_menu.csv').find(
    (row) => row.variance === 'eGARCH' && row.distribution === 'std',
  );
  expect(fit).toMatchObject({
    converged: true,
    model: 'ARMA(0,0)-eGARCH(1,1)-std',
    month: '2023-06',
  });
  expect(Object.keys(fit.parameters)).toEqual([
    'mu',
    'omega',
    'alpha1',
    'beta1',
    'gamma1',
    'shape',
  ]);
  expectWithin(fit.logLikelihood - 500 * Math.log(10), Number(expected.log_likelihood), 0.01);
  expect(fit.varPercent).toBeLessThan(fit.esPercent);
});

test('--search ranks the menu, and --html writes parameters, diagnostics and the chart', async () => {
  const page = join(scratchFolder(), 'fit.html');
  const { code, stdout } = await tailwatch([
    'fit',
    file,
    '--factor',
    'uk',
    '--search',
    '--html',
    page,
    '--language',
    'zh',
  ]);
  expect(code).toBe(0);
  const [, chosen] = /^GB, 107 monthly returns to 2023-06: (\S+)/.exec(stdout);
  expect(/^ +1 +(\S+)/m.exec(stdout)[1]).toBe(chosen);
  expect(stdout.match(/^ +\d+ +ARMA/gm).length).toBeGreaterThan(20);
  const html = readFileSync(page, 'utf8');
  for (const part of [chosen, 'omega', '穩健標準誤', 'Ljung–Box', 'Kupiec', '<svg', '候選模型'])
    expect(html).toContain(part);
  expect(stdout + html).not.toMatch(/NaN|undefined|Infinity/);
});

test('the printed lines give the same figures from the settings, estimated or pinned', async () => {
  const report = await tryModel(file, {
    factor: 'TW',
    variance: 'TGARCH',
    arma: [0, 1],
    arfima: true,
    archInMean: 1,
  });
  const lines = fitText(report).slice(fitText(report).indexOf('equity:\n'));
  const { model, varPercent } = fitJson(report);
  expect(model).toBe('ARFIMA(0,d,1)-TGARCH(1,1)-M1-sged');
  expect(await tried(file, { factor: 'TW', config: settingsFile(lines) })).toMatchObject({
    model,
    varPercent,
    estimated: true,
  });
  const config = settingsFile(lines.replaceAll('# ', ''));
  expect(await tried(file, { factor: 'TW', config })).toMatchObject({
    model,
    varPercent,
    estimated: false,
  });
  expect(await tried(file, { factor: 'TW', config, distribution: 'norm' })).toMatchObject({
    estimated: true,
  });
});

test('--month sees nothing later', async () => {
  const returns = noise('calm', 107, 0.02);
  const later = await tried(fileOf({ equity_US: [...returns, -0.3, 0.2] }), { month: '2023-04' });
  expectWithinShare(later.varPercent, (await tried(file, { factor: 'GB' })).varPercent, 1e-9);
});

test('a model with no admissible fit is not shown: a simpler one is, with the reason', async () => {
  const fit = await tried(file, { factor: 'GB', history: 30 });
  expect(fit.model).not.toBe(fit.requestedModel);
  expect(fit.notes[0].message).toMatch(
    /^ARMA\(1,1\)-gjrGARCH\(1,1\)-sged has too many parameters.* replaced by/,
  );
  expect(fit.notes.map(({ code }) => code)).toContain('short_stress');
});

test.each([
  [{ factor: 'JP' }, 'no series "JP". Give --factor as one of TW, GB, HK'],
  [{}, 'it holds several series'],
  [{ factor: 'HK' }, 'HK is constant over all 108 month-ends'],
  [{ factor: 'GB', month: '2015-01' }, 'GB has 7 month-ends up to 2015-01, and a model needs 30'],
  [{ factor: 'GB', month: '2024-01' }, 'no GB price history that reaches 2024-01'],
])('%j is refused', (options, message) => expect(tryModel(file, options)).rejects.toThrow(message));

test.each([
  ['--variance iGARCH --garch 1,0', 'at least one of each'],
  ['--garch 3,1', 'two numbers from 0 to 2'],
])('%s ends with exit 2 and the reason', async (flags, reason) => {
  const result = await tailwatch(['fit', file, '--factor', 'TW', ...flags.split(' ')]);
  expect(result).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining(reason) });
});

describeWithSharedData("the central bank's published figures", () => {
  const workbook = sharedData('workbooks/StockM2023Q2.xlsx');

  test.each([
    ['US', 7.525],
    ['GB', 6.297],
    ['HK', 13.382],
  ])('the default model estimates %s within 0.5%% of %d', async (factor, published) => {
    const fit = await tried(workbook, { factor });
    expect(fit).toMatchObject({
      converged: true,
      estimated: true,
      model: 'ARMA(1,1)-gjrGARCH(1,1)-sged',
    });
    expectWithinShare(fit.varPercent, published, 0.005);
  });
});
