import { daysAfter } from '../../engine/calendar/day-count';
import type { DailySeries } from '../../engine/market/daily-market';
import { groupBy } from '../../engine/numerics/group-by';
import { weekdayOf } from '../cells/calendar';

interface Dated {
  readonly period: string;
  readonly value: number;
}

const weekdays = new Map<string, number>();

/** Cached, since a table's series share their days. */
function weekday({ period }: Dated): number {
  return weekdays.get(period) ?? weekdays.set(period, weekdayOf(period)).get(period)!;
}

const isWeekend = (quote: Dated): boolean => weekday(quote) % 6 === 0;

/**
 * Each series' quotes (oldest first) without the Saturdays and Sundays that only repeat the day
 * before, which would count as days of no risk. A true Saturday session stays, even if it closes
 * unchanged. The tenors of a curve, which share a `curveOf`, lose a day only if it is a repeat in
 * all of them.
 */
export function withoutFilledWeekends<Series, Quote extends Dated>(
  all: readonly Series[],
  curveOf: (series: Series) => unknown,
  quotesOf: (series: Series) => readonly Quote[],
): Map<Series, readonly Quote[]> {
  const kept = new Map<Series, readonly Quote[]>();
  for (const curve of groupBy(all, curveOf).values()) {
    const tenors = curve.map(quotesOf);
    const [filled, traded] = [new Set<string>(), new Set<string>()];
    for (const [day, isFilled] of tenors.flatMap(weekendsOf)) (isFilled ? filled : traded).add(day);
    for (const day of traded) filled.delete(day);
    tenors.forEach((quotes, i) =>
      kept.set(curve[i], filled.size ? quotes.filter(({ period }) => !filled.has(period)) : quotes),
    );
  }
  return kept;
}

/**
 * Drops filled weekends from a stored history. Reading does so too, but cannot judge a weekend that
 * came in a file of its own.
 */
export function onTradingDays(all: readonly DailySeries[]): DailySeries[] {
  const traded = withoutFilledWeekends(
    all,
    ({ kind, name }) => `${kind} ${name}`,
    ({ days, values }) => days.map((period, t) => ({ period, value: values[t] })),
  );
  return all.map((series) => {
    const quotes = traded.get(series)!;
    return {
      ...series,
      days: quotes.map(({ period }) => period),
      values: quotes.map(({ value }) => value),
    };
  });
}

function weekendsOf(quotes: readonly Dated[]): [day: string, filled: boolean][] {
  const weekend: number[] = [];
  quotes.forEach((quote, t) => isWeekend(quote) && weekend.push(t));
  const repeats = (t: number): boolean =>
    t > 0 &&
    t < quotes.length &&
    quotes[t].value === quotes[t - 1].value &&
    quotes[t].period <= daysAfter(quotes[t - 1].period, 2);
  const judged = weekend.filter((t) => t > 0);
  const isFilled = judged.filter(repeats).length > 0.75 * judged.length;
  const isWholeWeekend = (t: number): boolean => {
    const saturday = weekday(quotes[t]) === 6 ? t : t - 1;
    return (
      repeats(saturday) &&
      repeats(saturday + 1) &&
      isWeekend(quotes[saturday]) &&
      isWeekend(quotes[saturday + 1])
    );
  };
  return weekend.map((t) => [
    quotes[t].period,
    t === 0 ? isFilled : (isFilled && repeats(t)) || isWholeWeekend(t),
  ]);
}

/** Whether nearly every week has seven quotes, so that a day's move is smaller than a trading day's. */
export function isQuotedAtWeekends(quotes: readonly Dated[]): boolean {
  return quotes.length >= 14 && quotes.filter(isWeekend).length > 0.2 * quotes.length;
}
