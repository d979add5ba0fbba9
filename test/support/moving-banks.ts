import { join } from 'node:path';
import seedrandom from 'seedrandom';
import { projectRoot } from './cli';
import { fileAt } from './memory-run';

// Made-up returns of 27 banks that move from month to month. They start from the example's: the FX
// and equity positions that the central bank published for June 2023, with made-up ladders and own funds.
//
// A month has four tables. Each maps a bank to its amounts, in the order of `COLUMNS`; a ladder has 15
// pairs of long and short for each currency.

export const COLUMNS = {
  fx: 'USD JPY GBP HKD KRW CNY AUD EUR'.split(' '),
  equity: 'TW US JP GB HK KR CN AU EU'.split(' '),
  rates: 'TWD USD JPY GBP HKD KRW CNY AUD EUR'.split(' '),
  funds: ['own_funds', 'risk_weighted_assets'],
};
export const CLASSES = ['fx', 'equity', 'rates'];
/** It reports the very same figures every month. */
export const DORMANT = 'FB5';

let example;
function exampleRows(kind) {
  example ??= ['FXM2023Q2.xlsx', 'StockM2023Q2.xlsx', 'IRD2023Q2.xlsx', 'own-funds.csv'].flatMap(
    (name) => fileAt(join(projectRoot, 'examples', name)).datasets,
  );
  return example.find((one) => one.kind.name === kind).rows.filter(({ bank }) => bank !== 'ALL');
}

function tabulated(kind, width, cellsOf) {
  const table = {};
  for (const row of exampleRows(kind)) {
    table[row.bank] ??= new Array(width).fill(0);
    for (const [at, amount] of cellsOf(row)) table[row.bank][at] = amount;
  }
  return table;
}

export const mapBanks = (table, change) =>
  Object.fromEntries(Object.entries(table).map(([bank, amounts]) => [bank, change(amounts, bank)]));

/** The example's ladders all have one shape, so each bank gets its own mix of currencies and bands. */
function firstMonth(random, normal) {
  const prices = (name) =>
    tabulated(`${name}_exposures`, COLUMNS[name].length, (row) => [
      [COLUMNS[name].indexOf(row.factor), row.amount],
    ]);
  const ladders = tabulated('rate_exposures', 9 * 30, (row) => {
    const at = 30 * COLUMNS.rates.indexOf(row.currency) + 2 * (row.band - 1);
    return [
      [at, row.long],
      [at + 1, row.short],
    ];
  });
  return {
    fx: prices('fx'),
    equity: prices('equity'),
    rates: mapBanks(ladders, (amounts) => {
      const held = COLUMNS.rates.map((_, i) =>
        i < 2 || random() < 0.5 ? Math.exp(0.5 * normal()) : 0,
      );
      const bands = amounts.map(() => (random() < 0.15 ? 0 : Math.exp(0.4 * normal())));
      return amounts.map((amount, i) => amount * held[Math.floor(i / 30)] * bands[i - (i % 2)]);
    }),
    funds: tabulated('own_funds', 2, (row) => [
      [0, row.amount],
      [1, row.risk_weighted_assets],
    ]),
  };
}

/**
 * Gives a function that makes the next month each time it is called.
 *
 * The log of each position follows two autoregressions, one for the bank's whole class and one for the
 * figure, with steps from Student's t on 3 degrees of freedom. At a `scale` of 0.07, half of the
 * figures change by over 9% in a month, and one in a hundred by over 80%. A small FX position moves three
 * times as much, and changes sign in one month of five. `moves` revalues FX and equity positions, by factor.
 */
export function movingBanks(seed, { scale = 0.07, memory = 0.9 } = {}) {
  const random = seedrandom(seed);
  const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const fatTailed = () => normal() / Math.sqrt((normal() ** 2 + normal() ** 2 + normal() ** 2) / 3);
  const base = firstMonth(random, normal);
  const logs = new Map();
  const walk = (key, step) => {
    // A step is at most twentyfold, or one draw in some thousands would outweigh the whole system.
    const next = memory * (logs.get(key) ?? 0) + Math.max(-3, Math.min(3, step * fatTailed()));
    return logs.set(key, next).get(key);
  };

  return (moves = {}) => {
    const positions = CLASSES.map((name) => {
      const table = mapBanks(base[name], (amounts, bank) => {
        if (bank === DORMANT) return amounts.map(Math.round);
        const gross = amounts.reduce((sum, amount) => sum + Math.abs(amount), 0);
        const whole = walk(`${name} ${bank}`, scale);
        return amounts.map((amount, i) => {
          if (amount === 0) return 0;
          const isSmall = name === 'fx' && Math.abs(amount) < Math.max(20_000, 0.03 * gross);
          amounts[i] *= (isSmall && random() < 0.2 ? -1 : 1) * (moves[name]?.[i] ?? 1);
          const own = walk(`${name} ${bank} ${i}`, isSmall ? 3 * scale : scale);
          return Math.round(amounts[i] * Math.exp(whole + own));
        });
      });
      return [name, table];
    });
    const funds = mapBanks(base.funds, (amounts, bank) =>
      amounts.map((amount, i) => Math.round(amount * Math.exp(walk(`funds ${bank} ${i}`, 0.01)))),
    );
    return { ...Object.fromEntries(positions), funds };
  };
}

/** One table of a month as a CSV file. */
export function returnCsv(name, table, month) {
  const lines = Object.entries(table).flatMap(([bank, amounts]) => {
    if (name !== 'rates') return [[month, bank, ...amounts]];
    const rows = COLUMNS.rates.flatMap((currency, c) =>
      Array.from({ length: 15 }, (_, b) => {
        const at = 30 * c + 2 * b;
        return [month, bank, currency, b + 1, amounts[at], amounts[at + 1]];
      }),
    );
    return rows.filter(([, , currency, , long, short]) => currency === 'TWD' || long || short);
  });
  const headings = name === 'rates' ? ['currency', 'band', 'long', 'short'] : COLUMNS[name];
  return `Made-up figures\n${[['month', 'bank', ...headings], ...lines].join('\n')}\n`;
}

export const returnFiles = (tables, month) =>
  Object.fromEntries(
    Object.entries(tables).map(([name, table]) => [`${name}.csv`, returnCsv(name, table, month)]),
  );
