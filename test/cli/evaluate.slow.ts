import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tailwatch } from '../support/cli';
import { curvesCsv, laddersCsv, madeUpCurves } from '../support/made-up-rates';
import { describeWithSharedData, sharedData } from '../support/shared-data';
import { folderOf, smallMonth } from '../support/small-month';

const curves = madeUpCurves('calm');
const folder = folderOf({
  'index.csv': smallMonth()['index.csv'],
  'curves.csv': curvesCsv({ USD: curves, HKD: curves.slice(-40) }),
  'bare.csv': 'band,long,short\n9,300,100\n',
  'banks.csv': laddersCsv([
    ['SB1', 'USD', 9, 300, 0, ''],
    ['CB2', 'USD', 9, 0, 100, ''],
    ['CB2', 'JPY', 1, 5, 0, ''],
  ]),
  'bad.csv': 'band,long,short\n16,300,100\n',
});
const file = (name) => join(folder, name);
const rowsOf = (csv) =>
  csv
    .trim()
    .split('\n')
    .map((line) => line.split(','));

test('the CSV has every forecast, the same on one thread as on two', async () => {
  const [one, two] = await Promise.all(
    ['1', '2'].map((threads) =>
      tailwatch(['evaluate', file('index.csv'), '--format', 'csv', '--threads', threads]),
    ),
  );
  expect(two.stdout).toBe(one.stdout);
  const [header, ...rows] = rowsOf(one.stdout);
  expect(header).toEqual(['factor', 'month', 'method', 'var_99', 'loss']);
  expect(rows).toHaveLength(2 * 6 * 6);
  const [may, june] = rowsOf(smallMonth()['index.csv']).slice(-2);
  expect(rows.at(-1).slice(0, 3)).toEqual(['US', '2023-06', 'bootstrap']);
  expect(Number(rows.at(-1)[4])).toBeCloseTo(Math.log(may[2] / june[2]), 12);
});

test('a curve file is scored by every method, and a short series is named', async () => {
  const { stdout, stderr } = await tailwatch(['evaluate', file('curves.csv'), '--window', '112']);
  expect(stdout).toMatch(/USD +univariate +2 +0 +0.00% +green/);
  expect(stdout).not.toMatch(/NaN|Infinity|null/);
  expect(stderr).toMatch(/HKD is not scored.*--window/);
});

test.each(['bare.csv', 'banks.csv'])(
  'the ladder in %s is valued as a share of long + short',
  async (ladder) => {
    const { stdout } = await tailwatch([
      'evaluate',
      file('curves.csv'),
      '--ladder',
      file(ladder),
      '--method',
      'ewma',
      '--format',
      'csv',
    ]);
    const [before, after] = curves.slice(-2).map(([, yields]) => yields[3] / 100);
    expect(Number(rowsOf(stdout).at(-1)[4])).toBeCloseTo(
      (0.5 * 5 * (after - before)) / (1 + 5 * before),
      12,
    );
  },
);

test.each([
  [['index.csv', '--window', '200'], /no month follows a window of 200/],
  [['index.csv', '--factor', 'JP'], /no factor JP. Choose from TW, US/],
  [['index.csv', '--method', 'guess'], /no method "guess"/],
  [['banks.csv'], /holds no FX rates/],
  [['curves.csv', '--ladder', file('bad.csv')], /bad.csv, A2.*not a band/],
])('refusal %#: exit 2 and the cause', async ([name, ...rest], message) => {
  expect(await tailwatch(['evaluate', file(name), ...rest])).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

describeWithSharedData('on real histories the challenger', () => {
  /** Its pinball loss over historical simulation's, and its exceedance rate, over all the series. */
  async function record(runs) {
    const scores = [];
    for (const args of runs) {
      const { stdout } = await tailwatch([
        'evaluate',
        ...args,
        '--method',
        'challenger,historical',
        '--format',
        'json',
      ]);
      scores.push(
        ...JSON.parse(stdout).scores.filter((s) => s.method === 'challenger' && s.factor !== 'ALL'),
      );
    }
    const sum = (of) => scores.reduce((total, score) => total + of(score), 0);
    return {
      series: scores.length,
      ratio: Math.exp(sum((s) => Math.log(s.pinballRatio)) / scores.length),
      rate: sum((s) => s.exceedances) / sum((s) => s.months),
    };
  }

  test('beats historical simulation by 8% on FX and equity, and is exceeded in 0.6% to 1.6%', async () => {
    const { series, ratio, rate } = await record([
      [sharedData('fx_monthly.csv')],
      [sharedData('equity_monthly.csv')],
    ]);
    expect(series).toBe(17);
    expect(ratio).toBeLessThanOrEqual(0.92);
    expect(rate).toBeGreaterThanOrEqual(0.006);
    expect(rate).toBeLessThanOrEqual(0.016);
  });

  test('beats it by 28% on rates, and is exceeded in under 2%', async () => {
    const bands = rowsOf(readFileSync(sharedData('ladder_system_2023-06.csv'), 'utf8'));
    const ladder = (currency, withShorts) => {
      const rows = bands
        .filter((row) => row[0] === currency)
        .map((row) => `${row[1]},${row[2]},${withShorts ? row[3] : 0}\n`);
      return join(folderOf({ 'ladder.csv': `band,long,short\n${rows.join('')}` }), 'ladder.csv');
    };
    const ladders = [ladder('TWD', false), ladder('TWD', true), ladder('USD', true)];
    const { series, ratio, rate } = await record(
      ladders.map((path) => [sharedData('curves_monthly.csv'), '--ladder', path]),
    );
    expect(series).toBe(18);
    expect(ratio).toBeLessThanOrEqual(0.72);
    expect(rate).toBeLessThan(0.02);
  });
});
