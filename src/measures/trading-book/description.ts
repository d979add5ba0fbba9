import type { NewRow } from '../../db/rows';
import { hypotheticalLosses } from '../../engine/book/analysis/backtest';
import { wholeBook } from '../../engine/book/analysis/book-var';
import { exitCost } from '../../engine/book/analysis/exit-cost';
import { histogram } from '../../engine/book/analysis/histogram';
import { hillTailIndex, kolmogorovSmirnov } from '../../engine/book/analysis/return-shape';
import type { Book } from '../../engine/book/book';
import { factorLabel, lastQuote } from '../../engine/market/daily-market';
import { windowOf } from '../../engine/book/methods/book-method';
import { rootWeights } from '../../engine/book/methods/day-weights';
import { indexFit } from '../../engine/book/methods/single-index';
import { ALL } from '../../engine/codes';
import { rootMeanSquare } from '../../engine/numerics/moments';
import { scaledBy } from '../../engine/numerics/vectors';
import type { BookSettings } from '../../settings/sections/book';
import { into, type TableRows } from '../contract/stage';

const HISTOGRAM_BINS = 20;

/** What the book holds, which days it was measured on, and how its factors' moves are shaped. */
export function describeBook(
  bank: string,
  book: Book,
  { tailShare, halfSpreads }: BookSettings,
): TableRows[] {
  const { history, holdings } = book;
  const positions = holdings.filter(({ legOf }) => legOf === undefined);
  const whole = wholeBook(book);
  const window = windowOf(book);
  const equalWeights = rootWeights(book.windowDays, 1);
  const losses = hypotheticalLosses(book);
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
      delta: whole.revaluer.deltas.get(f) ?? 0,
      market_index: index === undefined ? null : book.factors[index].name,
      beta: index === undefined ? null : indexFit(window[f], window[index], equalWeights).beta,
      ...shapeOf(history.moves[f]),
    };
  });
  return [
    into('book_summary', [
      {
        bank,
        positions: positions.length,
        proxied_positions: positions.filter(({ proxy }) => proxy !== undefined).length,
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
      holdings.map((holding) => {
        const { position, assetClass, proxy, value, exposure, legOf } = holding;
        return {
          bank,
          position: position.name,
          instrument: position.instrument,
          asset_class: assetClass,
          currency: position.currency,
          underlying: 'underlying' in position ? position.underlying : null,
          proxy: proxy ?? null,
          value,
          exposure,
          leg_of: legOf ?? null,
          exit_cost: exitCost(holding, halfSpreads),
        };
      }),
    ),
    into(
      'book_histogram',
      histogram(losses.subarray(-book.windowDays), HISTOGRAM_BINS).map(
        ({ lower, upper, count }) => ({
          bank,
          loss_from: lower,
          loss_to: upper,
          days: count,
        }),
      ),
    ),
    into('book_factors', [
      { bank, kind: 'book', factor: ALL, ...shapeOf(scaledBy(losses, -1)) },
      ...factors,
    ]),
  ];
}
