import { daysBetween } from '../calendar/day-count';
import type { DailySeries } from './daily-market';

/** The moves of a book's factors from each common trading day to the next, oldest first. */
export interface MoveHistory {
  /** The day on which each move starts, and the day on which it ends. */
  readonly starts: readonly string[];
  readonly days: readonly string[];
  /** For each factor: log returns of a price or a currency, or changes of a yield. */
  readonly moves: readonly Float64Array[];
  /** For each factor, its level at the start of each move. */
  readonly openings: readonly Float64Array[];
  /** Days in the span on which every factor was quoted, and days on which only some were. */
  readonly commonDays: number;
  readonly partialDays: number;
  /** Moves left out because they spanned a hole in the quotes. */
  readonly holes: readonly { readonly from: string; readonly to: string }[];
}

interface HistorySpan {
  /** Keep every move after this day, and earlier moves too until there are at least `moves`. */
  readonly since: string;
  readonly moves: number;
  /** A step of more calendar days than this is a gap in the quotes, and is left out. */
  readonly longestStepDays: number;
}

export function commonMoves(factors: readonly DailySeries[], span: HistorySpan): MoveHistory {
  const quotes = new Map<string, number>();
  for (const { days } of factors) {
    for (const day of days) quotes.set(day, (quotes.get(day) ?? 0) + 1);
  }
  const anyDays = [...quotes.keys()].sort();
  const common = anyDays.filter((day) => quotes.get(day) === factors.length);

  const ends: number[] = [];
  const holes: { from: string; to: string }[] = [];
  let first = common.length - 1;
  for (; first > 0 && (ends.length < span.moves || common[first] > span.since); first--) {
    const [from, to] = [common[first - 1], common[first]];
    if (daysBetween(from, to) > span.longestStepDays) holes.unshift({ from, to });
    else ends.push(first);
  }
  ends.reverse();

  const levels = factors.map(({ days, values }) => {
    let at = 0;
    return Float64Array.from(common, (day) => {
      while (days[at] !== day) at++;
      return values[at];
    });
  });
  const commonDays = common.length - Math.max(first, 0);
  return {
    starts: ends.map((end) => common[end - 1]),
    days: ends.map((end) => common[end]),
    moves: levels.map((level, f) =>
      Float64Array.from(ends, (end) =>
        factors[f].kind === 'yield'
          ? level[end] - level[end - 1]
          : Math.log(level[end] / level[end - 1]),
      ),
    ),
    openings: levels.map((level) => Float64Array.from(ends, (end) => level[end - 1])),
    commonDays,
    partialDays: anyDays.filter((day) => day >= common[first]).length - commonDays,
    holes,
  };
}
