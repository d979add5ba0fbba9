import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { addMonths } from '../../src/engine/calendar/month';
import { seededRandom } from '../../src/engine/numerics/random';
import { sharedData } from './shared-data';

const reference = (name) => join(__dirname, '../fixtures/reference', name);
const rowsOf = (path) => parse(readFileSync(path), { columns: true });

export const referenceCsv = (name) => rowsOf(reference(name));
export const referenceJson = (name) => JSON.parse(readFileSync(reference(name), 'utf8'));
export const sharedCsv = (name) => rowsOf(sharedData(name));

/** One of the four made-up series of 1,000 returns, a to d. */
export const referenceReturns = (column) =>
  referenceCsv('returns.csv').map((row) => Number(row[column]));

/** Independent normal returns. */
export function noise(seed, count, sigma) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => sigma * random.normal());
}

/** A CSV of the month-end prices, to 2023-06, that have these log returns: `{ equity_TW: [...] }`. */
export function pricesCsv(series) {
  const columns = Object.values(series).map((returns) => {
    let price = 100;
    return [price, ...returns.map((value) => (price *= Math.exp(value)))];
  });
  const months = Math.max(...columns.map((column) => column.length));
  const rows = Array.from({ length: months }, (_, t) => [
    addMonths('2023-06', t + 1 - months),
    ...columns.map((column) => column[t + column.length - months] ?? ''),
  ]);
  return [['month', ...Object.keys(series)], ...rows].join('\n') + '\n';
}

/** Every nine-year window of the real FX rates, in TWD, and equity indices, by "factor YYYYMM". */
export function realWindows() {
  const [fx, equity] = [sharedCsv('fx_monthly.csv'), sharedCsv('equity_monthly.csv')];
  const windows = new Map();
  const add = (factor, rows, priceOf) => {
    const returns = rows.slice(1).map((row, t) => Math.log(priceOf(row) / priceOf(rows[t])));
    for (let end = 107; end < rows.length; end++) {
      windows.set(`${factor} ${rows[end].month}`, returns.slice(end - 107, end));
    }
  };
  for (const pair of Object.keys(fx[0]).slice(1)) {
    const [units, forOne] = pair.split('/');
    if (units === 'NTD') add('USD', fx, (row) => row[pair]);
    else if (units === 'USD') add(forOne, fx, (row) => row['NTD/USD'] * row[pair]);
    else add(units, fx, (row) => row['NTD/USD'] / row[pair]);
  }
  for (const market of Object.keys(equity[0]).slice(1)) {
    add(market === 'UK' ? 'GB' : market, equity, (row) => row[market]);
  }
  return windows;
}

export function expectWithin(actual, expected, tolerance) {
  expect(actual).toBeGreaterThanOrEqual(expected - tolerance);
  expect(actual).toBeLessThanOrEqual(expected + tolerance);
}

export const expectWithinShare = (actual, expected, share) =>
  expectWithin(actual, expected, Math.abs(expected) * share);
