import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import seedrandom from 'seedrandom';
import { monthRange } from '../../src/engine/calendar/month';
import { scratchFolder } from './cli';

const FIRST = '2014-01';
const TENORS = [0.25, 1, 2, 5, 10, 20];

/** A random walk that is the same however far it runs, so a later file restates nothing. */
function walk(name, through, step) {
  const random = seedrandom(name);
  let level = 0;
  const shock = () => (random() + random() + random() - 1.5) * 2;
  return monthRange(FIRST, through).map(() => (level = 0.98 * level + step * shock()));
}

const csv = (rows) => rows.map((row) => `${row.join(',')}\n`).join('');

function prices(through, columns) {
  const walks = columns.map(([name, , step]) => walk(name, through, step));
  const rows = monthRange(FIRST, through).map((month, t) => [
    month,
    ...columns.map(([, start], i) => (start * Math.exp(walks[i][t])).toFixed(4)),
  ]);
  return csv([['month', ...columns.map(([name]) => name)], ...rows]);
}

function curves(through) {
  const rows = ['TWD', 'USD'].flatMap((currency) => {
    const [level, slope, bend] = [1, 2, 3].map((k) => walk(currency + k, through, 0.1));
    return monthRange(FIRST, through).flatMap((month, t) =>
      TENORS.map((tenor) => {
        const decay = Math.exp(-tenor / 3);
        const rate = 3 + level[t] + (slope[t] - 1) * decay + bend[t] * decay * (tenor / 3);
        return [month, currency, tenor, rate.toFixed(4)];
      }),
    );
  });
  return csv([['month', 'currency', 'tenor_years', 'yield_percent'], ...rows]);
}

export function exposures(month, factors, banks) {
  return csv([['month', 'bank', ...factors], ...banks.map((bank) => [month, ...bank])]);
}

function ladders(month) {
  const rows = ['SB1', 'CB2'].flatMap((bank, b) =>
    ['TWD', 'USD'].flatMap((currency) =>
      [2, 6, 11].map((band) => [month, bank, currency, band, 9000 * band, 40_000 * (b + 1)]),
    ),
  );
  return csv([['month', 'bank', 'currency', 'band', 'long', 'short'], ...rows]);
}

/** The six tables of a small invented month: two factors in each class, and a few banks. */
export function smallMonth(month = '2023-06', historyThrough = month) {
  return {
    'fx.csv': prices(historyThrough, [
      ['NTD/USD', 30, 0.012],
      ['JPY/USD', 110, 0.025],
    ]),
    'fx-exposure.csv': exposures(
      month,
      ['USD', 'JPY'],
      [
        ['SB1', 500_000, 20_000],
        ['CB2', -300_000, 0],
        ['FB3', 70_000, -70_000],
      ],
    ),
    'index.csv': prices(historyThrough, [
      ['equity_TW', 9000, 0.045],
      ['equity_US', 20_000, 0.04],
    ]),
    'equity-exposure.csv': exposures(
      month,
      ['TW', 'US'],
      [
        ['SB1', 800_000, 0],
        ['CB2', 100_000, 50_000],
      ],
    ),
    'curves.csv': curves(historyThrough),
    'ladders.csv': ladders(month),
  };
}

/** Only the equity class, for tests that care about running and not about figures. */
export function equityMonth(month = '2023-06', historyThrough = month) {
  const files = smallMonth(month, historyThrough);
  return { 'index.csv': files['index.csv'], 'equity-exposure.csv': files['equity-exposure.csv'] };
}

/** Writes files into a folder, a new one by default, and returns it. */
export function folderOf(files, folder = scratchFolder()) {
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

export const settingsFile = (yaml) => join(folderOf({ 'settings.yaml': yaml }), 'settings.yaml');
