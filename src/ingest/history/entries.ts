import type { Month } from '../../engine/calendar/month';
import { groupBy } from '../../engine/numerics/group-by';
import { monthAt } from '../../vocabulary/formats';
import type { RiskClass } from '../../vocabulary/risk-classes';
import type { Entry } from '../kinds/input-kind';
import type { Quote, Series } from '../tables/series';

/** A series under the name that it is stored by. */
export interface Stored extends Series<string> {
  readonly riskClass: RiskClass;
  readonly tenorYears?: number;
}

/**
 * The rows of series of one kind, in the order that `verify` expects: prices by series, monthly
 * yields by currency, month and tenor, and daily yields by day and then as the file has them.
 */
export function visitEntries(
  all: readonly Stored[],
  daily: boolean,
  visit: (entry: Entry) => void,
): void {
  if (all[0].tenorYears === undefined) {
    const months = new Map<string, Month>();
    for (const series of all) {
      for (const quote of series.quotes) {
        if (!months.has(quote.period)) months.set(quote.period, monthAt(quote.period));
        visit(priceEntry(series, quote, months.get(quote.period)!, daily));
      }
    }
    return;
  }
  for (const curves of daily ? [all] : groupBy(all, ({ name }) => name).values()) {
    const next = curves.map(() => 0);
    const periodAt = (i: number): string | undefined => curves[i].quotes.at(next[i])?.period;
    const heads = curves.map((_, i) => periodAt(i));
    for (;;) {
      let period: string | undefined;
      for (const head of heads) {
        if (head !== undefined && head !== period && (period === undefined || head < period))
          period = head;
      }
      if (period === undefined) break;
      const due: { series: Stored; quote: Quote }[] = [];
      for (let i = 0; i < curves.length; i++) {
        if (heads[i] !== period) continue;
        due.push({ series: curves[i], quote: curves[i].quotes[next[i]++] });
        heads[i] = periodAt(i);
      }
      due.sort((a, b) =>
        daily
          ? a.quote.row.number - b.quote.row.number || a.quote.column - b.quote.column
          : a.series.tenorYears! - b.series.tenorYears!,
      );
      const month = monthAt(period);
      for (const { series, quote } of due) visit(yieldEntry(series, quote, month, daily));
    }
  }
}

function priceEntry(
  { name: factor, riskClass }: Stored,
  place: Quote,
  month: Month,
  daily: boolean,
): Entry {
  const { period: day, value: price } = place;
  const kind = riskClass === 'fx' ? 'fx' : 'price';
  const row = daily ? { month, day, kind, factor, price } : { month, factor, price };
  return { key: daily ? [kind, factor, day] : [factor, month], place, row };
}

function yieldEntry(
  { name: currency, tenorYears = 0 }: Stored,
  place: Quote,
  month: Month,
  daily: boolean,
): Entry {
  const { period: day, value: rate } = place;
  const row = daily
    ? { month, day, currency, tenor_years: tenorYears, rate }
    : { month, currency, tenor_years: tenorYears, rate };
  return { key: [currency, place.period, tenorYears], place, row };
}
