import type { Month } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import type { Dataset } from '../dataset';
import { sameAmounts } from './amounts';

/** Series that a dataset holds from `first` to `last`; both are null for rows without a month. */
export interface Coverage {
  readonly first: Month | null;
  readonly last: Month | null;
  /** For a daily history. Release 0.1.0 did not store it. */
  readonly lastDay?: string;
  readonly series: readonly string[];
}

/**
 * Which series a dataset holds, and when. Banks' returns get an entry for each month; other kinds
 * one for each distinct span of dates.
 */
export function coverageOf({ kind, rows }: Dataset): Coverage[] {
  const byBank = kind.merge === 'bank';
  const spans = [
    ...groupBy(rows, (row) => `${byBank && row.month} ${kind.seriesOf(row)}`).values(),
  ].map((own) => {
    let { month: first = null, month: last = null, day: lastDay } = own[0];
    for (const { month, day } of own) {
      if (month && first && month < first) first = month;
      if (month && last && month > last) last = month;
      if (day && lastDay && day > lastDay) lastDay = day;
    }
    return { first, last, lastDay, own };
  });
  return [
    ...groupBy(spans, ({ first, last, lastDay }) => `${first} ${last} ${lastDay}`).values(),
  ].map((alike) => {
    const { first, last, lastDay } = alike[0];
    const series = alike.map(({ own }) => kind.seriesOf(own[0]));
    const echoed =
      byBank &&
      series.length === 2 &&
      series.includes(ALL) &&
      sameAmounts(kind, alike[0].own, alike[1].own);
    // A bank's own sheet may end in a sum of its one row, which is not the system's total.
    return { first, last, lastDay, series: series.filter((name) => !echoed || name !== ALL) };
  });
}
