import { daysBetween } from '../calendar/day-count';
import type { DailySeries } from '../market/daily-market';
import { groupBy } from '../numerics/group-by';
import { yieldAt } from '../rates/maturity-bands';

/** A price, a currency, or a curve's yield at any maturity. */
export type DailyFactor = Pick<DailySeries, 'kind' | 'name' | 'tenorYears'>;

/** Some factors' moves on one calendar. */
export interface DailyMoves {
  readonly days: readonly string[];
  readonly factors: readonly DailyFactor[];
  /**
   * `moves[factor][t]` is the log return, or the change of yield, from the day before `days[t]`. It
   * is 0 while the market is closed, and NaN before the first quote and in a gap of the quotes.
   */
  readonly moves: readonly Float64Array[];
}

/**
 * The longest market holiday, in calendar days; the Lunar New Year has closed markets for 20. A
 * longer time without a quote is missing data, and its moves are NaN, not 0.
 */
const LONGEST_HOLIDAY_DAYS = 25;
const A_MONDAY = '1900-01-01';

/** The weekdays on which any of the series is quoted. */
function tradingDays(series: readonly DailySeries[]): string[] {
  const days = new Set<string>();
  for (const one of series) for (const day of one.days) days.add(day);
  return [...days].filter((day) => daysBetween(A_MONDAY, day) % 7 < 5).sort();
}

/**
 * Puts markets with different holidays on one calendar: a closed market moves by 0, and catches up
 * when it opens. A yield's move is interpolated linearly between tenors, and is flat outside them.
 */
export function dailyMoves(
  series: readonly DailySeries[],
  factors: readonly DailyFactor[] = series,
  days: readonly string[] = tradingDays(series),
): DailyMoves {
  const keyOf = ({ kind, name }: DailyFactor): string => `${kind} ${name}`;
  const moves = factors.map(() => new Float64Array(days.length).fill(NaN));
  const markets = groupBy(
    series.toSorted((a, b) => (a.tenorYears ?? 0) - (b.tenorYears ?? 0)),
    keyOf,
  );
  for (const [key, own] of groupBy([...factors.keys()], (i) => keyOf(factors[i]))) {
    const curve = (markets.get(key) ?? []).map((one) => ({
      years: one.tenorYears ?? 0,
      moves: movesOn(days, one),
    }));
    for (let t = 0; t < days.length; t++) {
      const live = curve.filter((one) => !Number.isNaN(one.moves[t]));
      if (live.length === 0) continue;
      const [tenors, changes] = [live.map((one) => one.years), live.map((one) => one.moves[t])];
      for (const i of own) moves[i][t] = yieldAt(tenors, changes, factors[i].tenorYears ?? 0);
    }
  }
  return { days, factors, moves };
}

function movesOn(calendar: readonly string[], { kind, days, values }: DailySeries): Float64Array {
  let last = -1;
  return Float64Array.from(calendar, (day) => {
    const before = last;
    while (last + 1 < days.length && days[last + 1] <= day) last++;
    if (before < 0 || daysBetween(days[before], day) > LONGEST_HOLIDAY_DAYS) return NaN;
    return kind === 'yield'
      ? values[last] - values[before]
      : Math.log(values[last] / values[before]);
  });
}

/** A portfolio's loss on `days[t]`, to first order. A factor with no quote adds nothing. */
export function lossOn({ moves }: DailyMoves, sensitivities: readonly number[], t: number): number {
  return sensitivities.reduce((loss, size, factor) => loss + size * (moves[factor][t] || 0), 0);
}
