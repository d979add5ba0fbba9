import { currencyOf, type CurrencyPair, currencyPairOf } from '../cells/factor';
import type { PriceRow } from '../dataset';
import { fxPrices } from '../dataset-kinds';
import { type PriceSeries, type Quote, readPriceTable, recordFaults } from '../tables/price-table';
import type { SheetReader } from '../tables/sheet-reader';
import type { InputKind } from './input-kind';

/** Two routes to one rate may differ this much, as closes are taken at different hours. */
const CROSS_TOLERANCE = 0.03;

const looksLikePair = (heading: string): boolean =>
  currencyPairOf(heading) !== undefined ||
  (/^[A-Z]{3}[-_ ]?[A-Z]{3}$/.test(heading) &&
    [heading.slice(0, 3), heading.slice(-3)].every(currencyOf));

/** Month-end FX quotes, each crossed into NT$ for one unit of the currency. */
export const fxPriceTable: InputKind<PriceRow> = {
  dataset: fxPrices,
  read(sheet) {
    const series = readPriceTable(sheet, {
      // A bare currency is recognised so that it can be refused: it does not say how it is quoted.
      recognises: (heading) => looksLikePair(heading) || currencyOf(heading) !== undefined,
      nameOf: currencyPairOf,
      unknown: [
        'is an unknown currency, or does not say how it is quoted',
        'Head the column A/B for units of A per one B, such as NTD/USD or JPY/USD.',
      ],
    });
    return (
      series &&
      crossIntoTwd(sheet, series).flatMap(({ name: factor, quotes, faults }) => {
        recordFaults(sheet, factor, faults);
        return [...quotes].map(([month, { price, place }]) => ({
          key: [factor, month],
          place,
          row: { month, factor, price },
        }));
      })
    );
  },
  template: {
    workbook: 'fx',
    sheet: 'FX',
    rows: [
      [
        'month',
        'NTD/USD',
        'JPY/USD',
        'USD/GBP',
        'HKD/USD',
        'KRW/USD',
        'CNY/USD',
        'USD/AUD',
        'USD/EUR',
      ],
    ],
    guide: [
      'FX: one row a month (202306 or 11206) of month-end rates. A/B is units of A for one B, so USD/GBP is about 1.27.',
      'FX：每月一列（202306 或 11206），填月底匯率。A/B 表示一單位 B 可兌換多少 A，例如 USD/GBP 約為 1.27。',
    ],
  },
};

/** NT$ for one unit of each currency, in each month or on each day. */
export function crossIntoTwd<Period extends string>(
  sheet: SheetReader,
  all: readonly PriceSeries<CurrencyPair, Period>[],
): PriceSeries<string, Period>[] {
  const inTwd = new Map<string, PriceSeries<string, Period>>();
  const isLinked = (currency: string): boolean => currency === 'TWD' || inTwd.has(currency);
  const isDirect = ({ name }: PriceSeries<CurrencyPair, Period>): boolean =>
    name.units === 'TWD' || name.forOne === 'TWD';
  const waiting = all.filter(({ quotes, faults }) => quotes.size + faults.size > 0);
  for (;;) {
    const next =
      waiting.find(isDirect) ??
      waiting.find(({ name }) => isLinked(name.units) || isLinked(name.forOne));
    if (next === undefined) break;
    waiting.splice(waiting.indexOf(next), 1);
    const { units, forOne } = next.name;
    const forward = forOne !== 'TWD' && isLinked(units);
    const [known, currency] = forward ? [units, forOne] : [forOne, units];
    const crossed = new Map<Period, Quote>();
    for (const [month, { price, place }] of next.quotes) {
      const base = known === 'TWD' ? 1 : inTwd.get(known)?.quotes.get(month)?.price;
      if (base !== undefined)
        crossed.set(month, { price: forward ? base * price : base / price, place });
    }
    // A fault in the rate that it is crossed through is its own too.
    const inherited = [...(inTwd.get(known)?.faults ?? [])].filter(
      ([month]) => next.quotes.has(month) || next.faults.has(month),
    );
    const faults = new Map([...inherited, ...next.faults]);
    const earlier = inTwd.get(currency);
    if (earlier === undefined) {
      inTwd.set(currency, { name: currency, heading: next.heading, quotes: crossed, faults });
    } else {
      for (const month of earlier.faults.keys()) crossed.delete(month);
      for (const [month, finding] of next.faults) earlier.faults.set(month, finding);
      const samePair = all.some(
        (other) => other !== next && other.name.units === units && other.name.forOne === forOne,
      );
      refuseDisagreement(sheet, currency, earlier.quotes, crossed, samePair ? 0 : CROSS_TOLERANCE);
    }
  }
  for (const { heading } of waiting) {
    sheet.refuse(
      heading,
      'cannot be crossed into TWD',
      'Add a column that links it, such as NTD/USD.',
    );
  }
  return [...inTwd.values()].sort((a, b) => a.heading.column - b.heading.column);
}

function refuseDisagreement(
  sheet: SheetReader,
  currency: string,
  kept: ReadonlyMap<string, Quote>,
  other: ReadonlyMap<string, Quote>,
  tolerance: number,
): void {
  for (const [month, { price, place }] of other) {
    const first = kept.get(month)?.price;
    if (first !== undefined && Math.abs(price / first - 1) <= tolerance) continue;
    const given = first === undefined ? 'none' : `NT$${first.toPrecision(5)}`;
    const reason = `prices ${currency} at NT$${price.toPrecision(5)} where another column gives ${given}`;
    return sheet.refuse(place, reason, 'Keep one column for each currency.');
  }
}
