import type { DailySeries } from '../../engine/market/daily-market';
import { groupBy } from '../../engine/numerics/group-by';
import type { DailyPriceRow, DailyYieldRow } from '../../ingest/dataset';

/** The series in rows of daily quotes. Sorted, so that the order of files and columns changes no fingerprint. */
export function dailySeriesOf(
  prices: readonly DailyPriceRow[],
  yields: readonly DailyYieldRow[],
): DailySeries[] {
  const byName = [
    ...[...groupBy(prices, ({ kind }) => kind)].flatMap(([kind, own]) =>
      [...groupBy(own, ({ factor }) => factor)].map(([name, rows]) =>
        seriesOf({ kind, name }, rows, ({ price }) => price),
      ),
    ),
    ...[...groupBy(yields, ({ currency }) => currency)].flatMap(([name, own]) =>
      [...groupBy(own, ({ tenor_years }) => tenor_years)].map(([tenorYears, rows]) =>
        seriesOf({ kind: 'yield', name, tenorYears }, rows, ({ rate }) => rate),
      ),
    ),
  ];
  return byName.sort((a, b) => (seriesKey(a) < seriesKey(b) ? -1 : 1));
}

export function seriesKey({ kind, tenorYears, name }: DailySeries): string {
  return `${kind}/${tenorYears}/${name}`;
}

function seriesOf<R extends { readonly day: string }>(
  about: Omit<DailySeries, 'days' | 'values'>,
  rows: readonly R[],
  valueOf: (row: R) => number,
): DailySeries {
  const byDay = rows.toSorted((a, b) => (a.day < b.day ? -1 : 1));
  return { ...about, days: byDay.map(({ day }) => day), values: byDay.map(valueOf) };
}
