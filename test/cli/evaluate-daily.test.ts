import { join } from 'node:path';
import { tailwatch } from '../support/cli';
import { seriesOf } from '../support/made-up-book';
import { about, swingVar } from '../support/plain-month';
import { folderOf } from '../support/small-month';

// Made up: the index falls by 0.1% a day, and yields rise by 1 bp a day.
const { days, values } = seriesOf('price', 'TW', 100, new Array(1400).fill(-0.001));
const yields = days.flatMap((day, t) => [5, 20].map((tenor) => `${day},USD,${tenor},${t / 100}`));
const folder = folderOf({
  'index.csv': ['date,TW', ...days.map((day, t) => `${day},${values[t]}`)].join('\n'),
  'weekly.csv': ['date,TW', ...days.flatMap((day, t) => (t % 5 ? [] : `${day},${values[t]}`))].join(
    '\n',
  ),
  'curve.csv': ['date,currency,tenor_years,yield_percent', ...yields].join('\n'),
});
const evaluate = (name, ...options) => tailwatch(['evaluate', join(folder, name), ...options]);

test('the CSV has the next ten days of a long and a short, every fifth day after five years', async () => {
  const { stdout } = await evaluate('index.csv', '--format', 'csv');
  const [header, ...rows] = stdout
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  expect(header.join()).toBe('factor,date,side,method,var_99,loss');
  // Five years are 1,304 weekdays.
  expect([...new Set(rows.map((row) => row[1]))]).toEqual(
    days.slice(1305, -10).filter((_, t) => t % 5 === 0),
  );
  const first = (side, method) =>
    rows
      .find((row) => row[2] === side && row[3] === method)
      .slice(4)
      .map(Number);
  expect(first('long', 'historical')).toEqual([about(0.01), about(0.01)]);
  expect(first('short', 'challenger')).toEqual([
    about(swingVar(1, 0.021) / Math.SQRT2),
    about(-0.01),
  ]);
  expect(first('long', 'ewma')[0]).toEqual(about(2.326348 * 0.001 * Math.sqrt(10)));
  expect(first('long', 'daily')[0]).toBeCloseTo(2.60646 * 0.95 * 1.15 * 0.001 * Math.sqrt(30), 4);
});

test('a curve is scored at the points that its tenors span', async () => {
  const { stdout, stderr } = await evaluate('curve.csv', '--method', 'ewma,challenger');
  expect(stderr).toContain('USD 2Y is not scored');
  // VaRs of 7.36 and 42.57 bp, and losses of ±10 bp: √(2.617/0.3257 × 0.1736/0.5257).
  expect(stdout).toMatch(/USD 10Y +ewma +18 +100\.00% +0\.00% +1\.629/);
});

test('weekly quotes are not taken for days', async () => {
  expect((await evaluate('weekly.csv')).stderr).toContain('quoted about once a week');
});

test.each([
  [['--window', '70'], /TW is not scored: no ten days follow a window of 70 months/],
  [['--method', 'univariate'], /Choose from daily, challenger, ewma, historical/],
  [['--factor', 'US'], /has no factor US/],
  [['--search'], /are for monthly files/],
])('%j is refused', async (options, message) => {
  const { code, stderr } = await evaluate('index.csv', ...options);
  expect(code).not.toBe(0);
  expect(stderr).toMatch(message);
});
