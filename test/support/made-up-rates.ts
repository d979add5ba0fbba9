import { addMonths, monthRange } from '../../src/engine/calendar/month';
import { seededRandom } from '../../src/engine/numerics/random';

export const TENORS = [0.5, 1, 2, 5, 10, 20];

/** Invented curves from 2014-01, as `[month, yields in percent]`. A longer history restates nothing. */
export function madeUpCurves(currency, through = '2023-06', stepAt?) {
  const random = seededRandom(currency);
  let state = [0, 0, 0, 0];
  return monthRange('2014-01', through).map((month) => {
    state = state.map((value) => 0.95 * value + (stepAt?.(month) ?? 0.1) * random.normal());
    const [level, slope, bend, speed] = state;
    const yields = TENORS.map((years) => {
      const x = 0.6 * Math.exp(speed / 2) * years;
      const loading = (1 - Math.exp(-x)) / x;
      return Number(
        (4 + level + (slope - 2) * loading + (bend + 3) * (loading - Math.exp(-x))).toFixed(6),
      );
    });
    return [month, yields];
  });
}

const table = (rows) => rows.map((row) => `${row.join(',')}\n`).join('');

export function curvesCsv(curvesByCurrency) {
  const rows = Object.entries(curvesByCurrency).flatMap(([currency, curves]) =>
    curves.flatMap(([month, yields]) =>
      yields.map((rate, j) => [month, currency, TENORS[j], rate]),
    ),
  );
  return table([['month', 'currency', 'tenor_years', 'yield_percent'], ...rows]);
}

/** Rows are `[bank, currency, band, long, short, reported net]`. */
export function laddersCsv(rows, month = '2023-06') {
  const header = ['month', 'bank', 'currency', 'band', 'long', 'short', 'reported_net'];
  return table([header, ...rows.map((row) => [month, ...row])]);
}

/** FX rates that end at NT$30 for a US dollar and NT$15 for every other currency. */
export function exchangeRatesCsv(others) {
  const rows = [2, 1, 0].map((age) => [
    addMonths('2023-06', -age),
    30 + age / 10,
    ...others.map(() => 2),
  ]);
  return table([['month', 'NTD/USD', ...others.map((currency) => `${currency}/USD`)], ...rows]);
}
