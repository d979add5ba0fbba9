import type { NewRow } from '../../../db/rows';
import { hypotheticalLosses } from '../../../engine/book/analysis/backtest';
import { wholeBook } from '../../../engine/book/analysis/book-var';
import { hillTailIndex, kolmogorovSmirnov } from '../../../engine/book/analysis/return-shape';
import type { Book } from '../../../engine/book/book';
import { factorLabel, lastQuote } from '../../../engine/book/market/daily-market';
import { windowOf } from '../../../engine/book/methods/book-method';
import { indexFit } from '../../../engine/book/methods/single-index';
import { ALL } from '../../../engine/codes';
import { rootMeanSquare } from '../../../engine/numerics/moments';
import { scaledBy } from '../../../engine/numerics/vectors';
import type { BookSettings } from '../../../settings/sections/book';
import { into, type TableRows } from '../../stage';

/** What the book holds, which days it was measured on, and how its factors' moves are shaped. */
export function describeBook(bank: string, book: Book, { tailShare }: BookSettings): TableRows[] {
  const { history, holdings } = book;
  const whole = wholeBook(book);
  const window = windowOf(book);
  const shapeOf = (
    moves: Float64Array,
  ): Omit<NewRow<'book_factors'>, 'bank' | 'kind' | 'factor'> => {
    const test = kolmogorovSmirnov(moves);
    const recent = moves.subarray(-book.windowDays);
    return {
      deviation: rootMeanSquare(recent),
      ks_statistic: test?.statistic ?? null,
      ks_p: test?.pValue ?? null,
      ks_critical: test?.criticalValue ?? null,
      normality_rejected: test?.rejected ?? null,
      hill_falls: hillTailIndex(scaledBy(moves, -1), tailShare),
      hill_rises: hillTailIndex(moves, tailShare),
    };
  };
  const factors = book.factors.map((series, f) => {
    const index = book.indexOf.get(f);
    return {
      bank,
      kind: series.kind,
      factor: factorLabel(series),
      level: lastQuote(series),
      quoted_on: series.days[series.days.length - 1],
      delta: whole.portfolio.deltas.get(f) ?? 0,
      market_index: index === undefined ? null : book.factors[index].name,
      beta: index === undefined ? null : indexFit(window[f], window[index]).beta,
      ...shapeOf(history.moves[f]),
    };
  });
  return [
    into('book_summary', [
      {
        bank,
        positions: holdings.length,
        proxied_positions: holdings.filter(({ proxy }) => proxy !== undefined).length,
        factors: factors.length,
        value: whole.value,
        first_day: history.starts[0],
        last_day: history.days[history.days.length - 1],
        common_days: history.commonDays,
        partial_days: history.partialDays,
        window_days: book.windowDays,
      },
    ]),
    into(
      'book_holdings',
      holdings.map(({ position, assetClass, proxy, value, exposure }) => ({
        bank,
        position: position.name,
        instrument: position.instrument,
        asset_class: assetClass,
        currency: position.currency,
        underlying: 'underlying' in position ? position.underlying : null,
        proxy: proxy ?? null,
        value,
        exposure,
      })),
    ),
    into('book_factors', [
      { bank, kind: 'book', factor: ALL, ...shapeOf(scaledBy(hypotheticalLosses(book), -1)) },
      ...factors,
    ]),
  ];
}
