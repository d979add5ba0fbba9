import { HOME_CURRENCY } from '../../engine/codes';
import type { Quote, Series } from '../tables/series';
import type { SheetReader } from '../tables/sheet-reader';
import type { PairSeries } from './quote-direction';

/** Two routes to one rate may differ this much, as closes are taken at different hours. */
const CROSS_TOLERANCE = 0.03;

/**
 * NT$ for one unit of each currency. A daily rate that cannot reach TWD inside the table is kept
 * against the US dollar, as `JPY/USD`, to be crossed with the same day's NTD/USD from another file.
 */
export function crossRates(
  sheet: SheetReader,
  all: readonly PairSeries[],
  daily: boolean,
): Series<string>[] {
  const waiting = all.filter(({ quotes, faults }) => quotes.length + faults.size > 0);
  const inTwd = crossInto(sheet, HOME_CURRENCY, waiting);
  const perUsd = daily ? crossInto(sheet, 'USD', waiting) : [];
  for (const { heading } of waiting) {
    sheet.refuse(
      heading,
      'cannot be crossed into TWD',
      'Add a column that links it, such as NTD/USD.',
    );
  }
  return [...inTwd, ...perUsd.map((series) => ({ ...series, name: `${series.name}/USD` }))].sort(
    (a, b) => a.heading.column - b.heading.column,
  );
}

/**
 * Removes from `waiting` every pair that can be chained to `base`, and returns the currencies'
 * rates: NT$ for one unit if `base` is TWD, and units for one US$ if it is USD.
 */
function crossInto(sheet: SheetReader, base: string, waiting: PairSeries[]): Series<string>[] {
  const all = [...waiting];
  const crossed = new Map<string, Series<string>>();
  const isLinked = (currency: string): boolean => currency === base || crossed.has(currency);
  for (;;) {
    const next =
      waiting.find(({ name }) => name.units === base || name.forOne === base) ??
      waiting.find(({ name }) => isLinked(name.units) || isLinked(name.forOne));
    if (next === undefined) return [...crossed.values()];
    waiting.splice(waiting.indexOf(next), 1);
    const { units, forOne } = next.name;
    const forward = forOne !== base && isLinked(units);
    const [known, currency] = forward ? [units, forOne] : [forOne, units];
    const through = crossed.get(known);
    const rates = valuesOf(through?.quotes ?? []);
    const multiplies = forward === (base === HOME_CURRENCY);
    const quotes = next.quotes.flatMap((quote) => {
      const rate = through ? rates.get(quote.period) : 1;
      if (rate === undefined) return [];
      return [{ ...quote, value: multiplies ? rate * quote.value : rate / quote.value }];
    });
    const earlier = crossed.get(currency);
    if (earlier === undefined) {
      // A cross rate inherits the faults of the rate that it is crossed through.
      const own = valuesOf(next.quotes);
      const inherited = [...(through?.faults ?? [])].filter(([period]) => own.has(period));
      const faults = new Map([...inherited, ...next.faults]);
      crossed.set(currency, { ...next, name: currency, quotes, faults });
      continue;
    }
    const samePair = all.some(
      (other) => other !== next && other.name.units === units && other.name.forOne === forOne,
    );
    refuseDisagreement(sheet, earlier, quotes, samePair ? 0 : CROSS_TOLERANCE, base);
    for (const [period, finding] of next.faults) earlier.faults.set(period, finding);
  }
}

function valuesOf(quotes: readonly Quote[]): Map<string, number> {
  return new Map(quotes.map(({ period, value }) => [period, value]));
}

function refuseDisagreement(
  sheet: SheetReader,
  kept: Series<string>,
  others: readonly Quote[],
  tolerance: number,
  base: string,
): void {
  const values = valuesOf(kept.quotes);
  const shown = (value: number): string =>
    base === HOME_CURRENCY ? `NT$${value.toPrecision(5)}` : `${value.toPrecision(5)} to the US$`;
  for (const quote of others.filter(({ period }) => !kept.faults.has(period))) {
    const first = values.get(quote.period);
    if (first !== undefined && Math.abs(quote.value / first - 1) <= tolerance) continue;
    const given = first === undefined ? 'none' : shown(first);
    const reason = `prices ${kept.name} at ${shown(quote.value)} where another column gives ${given}`;
    return sheet.refuse(quote, reason, 'Keep one column for each currency.');
  }
}
