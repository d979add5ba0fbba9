import { curvesCsv, laddersCsv, madeUpCurves } from './made-up-rates';
import { csvFile } from './memory-run';
import { pricesCsv } from './return-series';

// Made-up months so plain that their figures can be worked out by hand, and run in milliseconds.

/** The normal quantile at 99%. */
export const Z_99 = 2.326347874;

/** Monthly returns to June 2023 that alternate, ending on `size`, but for `others` by months ago. */
export const swings = (size, others = {}, length = 60) =>
  Array.from({ length }, (_, age) => others[age] ?? (age % 2 ? -size : size)).reverse();

/** A file of prices that have these returns, and stood at 100 before them. */
export const pricesOf = (series) => csvFile(pricesCsv(series));

/** A file of exposures. `banks` is like `{ SB1: [1000, 0] }`, in the order of `factors`. */
export const heldIn = (factors, banks, month = '2023-06') =>
  csvFile(`month,bank,${factors}`, ...Object.entries(banks).map((row) => `${month},${row}`));

/** Curves of these currencies, and ladders whose rows are `[bank, currency, band, long, short]`. */
export function ladderFiles(currencies, rows, month = '2023-06') {
  const curves = currencies.map((currency) => [currency, madeUpCurves(currency).slice(-45)]);
  return [
    csvFile(curvesCsv(Object.fromEntries(curves))),
    csvFile(
      laddersCsv(
        rows.map((row) => [...row, '']),
        month,
      ),
    ),
  ];
}

/** Settings under which these factors' returns are normal, with no mean and a deviation of 2%. */
export const pinned = (...factors) => ({
  model: { variance: 'sGARCH', garch: [0, 0], arma: [0, 0], distribution: 'norm', pinned: true },
  correlation: { model: 'CCC' },
  factors: Object.fromEntries(
    factors.map((code) => [code, { parameters: { mu: 0, omega: 0.0004 } }]),
  ),
});

export const quickRates = { draws: 1000, robust: false };

/** The 10-day 99% VaR of an amount in one pinned factor. */
export const pinnedVar = (amount) => (Z_99 * 0.02 * amount) / Math.SQRT2;

/** The challenger's monthly 99% VaR of an amount in a factor that swings by `size`: 1.1 × t(5). */
export const swingVar = (amount, size) => 1.1 * 3.36493 * Math.sqrt(3 / 5) * size * amount;

/** Equal to within a millionth of its size. */
export const about = (value) => expect.closeTo(value, 6 - Math.log10(2 * Math.abs(value) || 1));
