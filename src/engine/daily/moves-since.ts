import type { DailySeries } from '../market/daily-market';
import { groupBy } from '../numerics/group-by';
import { yieldAt } from '../rates/maturity-bands';
import type { DailyFactor } from './daily-moves';

/** How far a factor has moved from its quote at the start. */
export interface MoveSince {
  /** For each day asked for, the log return or the change of yield. */
  readonly moves: readonly number[];
  /** The day of the quotes behind the last move. */
  readonly lastDay: string;
}

/**
 * Each factor's move from its last quote up to `since`, which it must have. The move is taken between
 * the two quotes, so a gap loses none of it. A market stands still until its next quote. So does a
 * whole curve while the shortest or longest tenor that its factors need is missing: moving only the
 * other tenors would revalue one side of a hedge.
 */
export function movesSince(
  series: readonly DailySeries[],
  factors: readonly DailyFactor[],
  since: string,
  days: readonly string[],
): MoveSince[] {
  const keyOf = ({ kind, name }: DailyFactor): string => `${kind} ${name}`;
  const yearsOf = ({ tenorYears }: DailyFactor): number => tenorYears ?? 0;
  const markets = groupBy(
    series.toSorted((a, b) => yearsOf(a) - yearsOf(b)),
    keyOf,
  );
  const curves = new Map(
    [...groupBy(factors, keyOf)].map(([key, own]) => [
      key,
      wholeCurves(markets.get(key)!, own.map(yearsOf), since),
    ]),
  );
  return factors.map((factor) => {
    const own = curves.get(keyOf(factor))!;
    const latest = (day: string): CurveChange => own.findLast((curve) => curve.day <= day)!;
    return {
      moves: days.map((day) => yieldAt(latest(day).tenors, latest(day).changes, yearsOf(factor))),
      lastDay: latest(days.at(-1) ?? since).day,
    };
  });
}

/** The changes of the tenors that are quoted on one day. A price is a curve of the one tenor 0. */
interface CurveChange {
  readonly day: string;
  readonly tenors: readonly number[];
  readonly changes: readonly number[];
}

/** The curve at the start, and on each later day whose quotes reach as far as `maturities` need. */
function wholeCurves(
  curve: readonly DailySeries[],
  maturities: readonly number[],
  since: string,
): CurveChange[] {
  const starts = curve.map(({ days }) => days.findLastIndex((day) => day <= since));
  const quotes = curve.flatMap(({ kind, tenorYears = 0, days, values }, k) => {
    const start = starts[k];
    const changeTo = (value: number): number =>
      kind === 'yield' ? value - values[start] : Math.log(value / values[start]);
    return days
      .slice(start + 1)
      .map((day, t) => ({ day, tenorYears, change: changeTo(values[start + 1 + t]) }));
  });
  const tenors = curve.map(({ tenorYears = 0 }) => tenorYears);
  const needed = maturities.map((years) => clamped(years, tenors));
  const later = [...groupBy(quotes, ({ day }) => day)]
    .map(([day, own]) => ({
      day,
      tenors: own.map(({ tenorYears }) => tenorYears),
      changes: own.map(({ change }) => change),
    }))
    .filter((one) => needed.every((years) => clamped(years, one.tenors) === years))
    .sort((a, b) => a.day.localeCompare(b.day));
  const firstDay = curve.map(({ days }, k) => days[starts[k]]).sort()[0];
  return [{ day: firstDay, tenors: [0], changes: [0] }, ...later];
}

/** The nearest maturity that lies within the range of these tenors. */
export function clamped(years: number, tenors: readonly number[]): number {
  if (tenors.length === 0) return years;
  return Math.min(Math.max(years, Math.min(...tenors)), Math.max(...tenors));
}
