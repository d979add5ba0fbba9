import type { TailRisk } from '../numerics/sample-tail';
import { bookVar } from './analysis/book-var';
import { buildBook, type HistoryOptions } from './book';
import type { DailySeries } from '../market/daily-market';
import { bookMethods } from './methods';
import { type BookMethodOptions, windowOf } from './methods/book-method';
import type { AssetClass, Position } from './position';

/** Amounts are NT$ thousands, and a loss is positive. */
export interface BookFigure extends TailRisk {
  readonly method: string;
  readonly assetClass: AssetClass | 'ALL';
  readonly value: number;
  readonly exposure: number;
  readonly confidence: number;
  readonly horizonDays: number;
}

/**
 * VaR and ES of a trading book and of each asset class on `today` (YYYY-MM-DD), by every method, at
 * 95% and 99%, over 1 and 10 days.
 */
export function measureBook(
  positions: readonly Position[],
  series: readonly DailySeries[],
  today: string,
  options: HistoryOptions & BookMethodOptions,
): BookFigure[] {
  const book = buildBook(positions, series, today, options);
  return bookMethods.flatMap((method) =>
    bookVar(book, method.forecaster(book, options)(windowOf(book))).map(
      ({ part: { assetClass, value, exposure }, ...figure }) => ({
        method: method.name,
        assetClass,
        value,
        exposure,
        ...figure,
      }),
    ),
  );
}
