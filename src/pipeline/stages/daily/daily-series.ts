import type { DailySeries } from '../../../engine/book/market/daily-market';
import type { DailyPriceRow, DailyYieldRow } from '../../../ingest/dataset';

/** The series in rows of daily quotes. Sorted, so that the order of files and columns changes no fingerprint. */
export function dailySeriesOf(
  prices: readonly DailyPriceRow[],
  yields: readonly DailyYieldRow[],
): DailySeries[] {
  const quotes = new Map<
    string,
    { series: Omit<DailySeries, 'days' | 'values'>; byDay: [string, number][] }
  >();
  const add = (series: Omit<DailySeries, 'days' | 'values'>, day: string, value: number): void => {
    const key = `${series.kind}/${series.tenorYears}/${series.name}`;
    if (!quotes.has(key)) quotes.set(key, { series, byDay: [] });
    quotes.get(key)?.byDay.push([day, value]);
  };
  for (const { kind, factor, day, price } of prices) add({ kind, name: factor }, day, price);
  for (const { currency, tenor_years, day, rate } of yields)
    add({ kind: 'yield', name: currency, tenorYears: tenor_years }, day, rate);
  return [...quotes]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, { series, byDay }]) => {
      byDay.sort(([a], [b]) => (a < b ? -1 : 1));
      return {
        ...series,
        days: byDay.map(([day]) => day),
        values: byDay.map(([, value]) => value),
      };
    });
}
