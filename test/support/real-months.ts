import { readFileSync } from 'node:fs';
import seedrandom from 'seedrandom';
import { fileAt } from './memory-run';
import { sharedData } from './shared-data';

// The six tables of any month to June 2023, as rows of cells. The markets are real. Positions were
// published for June 2023 alone, so each month takes those with a made-up disturbance.

const linesOf = (name) =>
  readFileSync(sharedData(name), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));

let stored;
function workbookRows(kind) {
  stored ??= ['FXM', 'StockM', 'IRM', 'IRD'].flatMap(
    (name) => fileAt(sharedData('workbooks', `${name}2023Q2.xlsx`)).datasets,
  );
  return stored.filter((one) => one.kind.name === kind).flatMap((one) => one.rows);
}

function upTo(month, [headings, ...rows]) {
  const dated = rows.map(([own, ...cells]) => [own.replace(/^(\d{4})(\d\d)$/, '$1-$2'), ...cells]);
  return [headings, ...dated.filter(([own]) => own <= month)];
}

function curves() {
  const inWorkbook = (currency) => currency === 'TWD' || currency === 'HKD';
  return [
    ...linesOf('curves_monthly.csv').filter(
      ([month, currency]) => !inWorkbook(currency) && !(month < '200901'),
    ),
    ...workbookRows('yields')
      .filter(({ currency }) => inWorkbook(currency))
      .map((row) => [row.month, row.currency, row.tenor_years, (100 * row.rate).toFixed(4)]),
  ];
}

/** Scales each bank's figure by up to 15% either way, and moves the `sum` row to match. */
function disturbed(month, table, labels) {
  const random = seedrandom(month + table[0].join());
  return withAmounts(table, labels, (row) => {
    const scale = 0.85 + 0.3 * random();
    return row.slice(labels).map((amount) => Math.round(amount * scale));
  });
}

/** Changes the banks' amounts, which follow `labels` columns, and the `sum` rows with them. */
export function withAmounts([headings, ...rows], labels, amountsOf) {
  const changed = rows.map((row) => [...row]);
  const place = (row) => row.slice(2, labels).join();
  const sums = new Map(changed.filter((row) => row[1] === 'sum').map((row) => [place(row), row]));
  for (const row of changed.filter(([, bank]) => bank !== 'sum')) {
    amountsOf(row).forEach((amount, i) => {
      const sum = sums.get(place(row));
      if (sum) sum[labels + i] += amount - row[labels + i];
      row[labels + i] = amount;
    });
  }
  return [headings, ...changed];
}

const bankOf = ({ bank }) => (bank === 'ALL' ? 'sum' : bank);

function exposures(month, kind) {
  const rows = workbookRows(kind);
  const [banks, factors] = [bankOf, (row) => row.factor].map((of) => [...new Set(rows.map(of))]);
  const amount = (bank, factor) =>
    rows.find((row) => bankOf(row) === bank && row.factor === factor)?.amount ?? 0;
  const table = banks.map((bank) => [
    month,
    bank,
    ...factors.map((factor) => amount(bank, factor)),
  ]);
  return disturbed(month, [['month', 'bank', ...factors], ...table], 2);
}

function ladders(month) {
  const rows = workbookRows('rate_exposures').map((row) => [
    month,
    bankOf(row),
    row.currency,
    row.band,
    row.long,
    row.short,
  ]);
  return disturbed(month, [['month', 'bank', 'currency', 'band', 'long', 'short'], ...rows], 4);
}

export function realMonth(month) {
  const [headings, ...indices] = linesOf('equity_monthly.csv');
  return {
    fx: upTo(month, linesOf('fx_monthly.csv')),
    equity: upTo(month, [headings.map((name, i) => (i ? `equity_${name}` : name)), ...indices]),
    curves: upTo(month, curves()),
    fxExposures: exposures(month, 'fx_exposures'),
    equityExposures: exposures(month, 'equity_exposures'),
    ladders: ladders(month),
  };
}
