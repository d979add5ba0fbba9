import { groupBy } from '../../engine/numerics/group-by';
import { note } from '../flags';
import type { Quote, Series } from '../tables/series';
import type { SheetReader } from '../tables/sheet-reader';

/** A yield that is at least this far from zero does not land exactly on it in one step. */
const FAR_FROM_ZERO = { daily: 0.0015, monthly: 0.003 };

/**
 * Leaves out each zero that was typed for a missing yield, and says so. Real yields do touch zero,
 * so a zero counts as missing only if the quotes beside it are far from zero and no other tenor of
 * the curve made half of that move.
 */
export function withoutFalseZeros(
  sheet: SheetReader,
  all: readonly Series[],
  daily: boolean,
): Series[] {
  const far = FAR_FROM_ZERO[daily ? 'daily' : 'monthly'];
  const curves = groupBy(all, ({ name }) => (name.kind === 'yield' ? name.currency : undefined));
  return all.map((series) => {
    const { name, quotes } = series;
    if (name.kind !== 'yield') return series;
    const curveMoved = (zero: Quote, { period, value }: Quote): boolean =>
      curves.get(name.currency)!.some((other) => {
        const [from, to] = [period, zero.period].map((at) => valueIn(other.quotes, at));
        return from && to && (from - to) / value > 0.5;
      });
    const missing = new Set<Quote>();
    for (let first = 0; first < quotes.length; first++) {
      if (quotes[first].value !== 0) continue;
      let end = first;
      while (quotes[end]?.value === 0) end++;
      const beside = [
        [quotes[first], quotes[first - 1]],
        [quotes[end - 1], quotes[end]],
      ].filter(([, quote]) => quote);
      if (
        beside.length > 0 &&
        beside.every(([zero, quote]) => Math.abs(quote.value) >= far && !curveMoved(zero, quote))
      )
        for (const zero of quotes.slice(first, end)) missing.add(zero);
      first = end;
    }
    if (missing.size === 0) return series;
    const cells = [...missing].map((zero) => `${zero.period} (${sheet.locationOf(zero)})`);
    return {
      ...series,
      quotes: quotes.filter((quote) => !missing.has(quote)),
      notes: [...series.notes, note('zero_yield', Number(name.tenorYears.toFixed(4)), cells)],
    };
  });
}

/** Finds a period among quotes that are in order. */
function valueIn(quotes: readonly Quote[], period: string): number | undefined {
  let [low, high] = [0, quotes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (quotes[middle].period < period) low = middle + 1;
    else high = middle;
  }
  return quotes[low]?.period === period ? quotes[low].value : undefined;
}
