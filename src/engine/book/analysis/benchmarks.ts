import { HOME_CURRENCY } from '../../codes';
import { Refusal } from '../../refusal';
import { type Book, buildBook, type HistoryOptions, homeIndexes } from '../book';
import { monthsBefore } from '../../calendar/day-count';
import type { DailySeries } from '../../market/daily-market';
import type { AssetClass, Position } from '../position';
import { classParts } from './book-var';

interface Benchmark {
  readonly name: string;
  /** A book of the benchmark alone, so that its holidays do not shorten the bank's history. */
  readonly book: Book;
}

const BOND_YEARS = 5;
const common = { name: 'benchmark', place: 'Settings' };

/**
 * Each asset class's benchmark. One named in the settings is a daily price series, with no currency
 * conversion. The default depends on the currency with the class's largest gross exposure: its home
 * index, its five-year zero-coupon bond, or the currency itself. A class whose benchmark has no
 * history is left out.
 */
export function benchmarksFor(
  book: Book,
  series: readonly DailySeries[],
  named: Partial<Record<AssetClass, string>>,
  options: HistoryOptions,
): Map<AssetClass, Benchmark> {
  const benchmarks = new Map<AssetClass, Benchmark>();
  for (const part of classParts(book)) {
    const assetClass = part.assetClass as AssetClass;
    const gross = new Map<string, number>();
    for (const { position, exposure } of part.holdings) {
      const currency =
        assetClass === 'fx' && 'underlying' in position ? position.underlying : position.currency;
      gross.set(currency, (gross.get(currency) ?? 0) + Math.abs(exposure));
    }
    const [[largest]] = [...gross].sort((a, b) => b[1] - a[1]);
    const chosen = named[assetClass];
    const [name, position] = chosen
      ? [chosen, indexPosition(chosen, HOME_CURRENCY)]
      : defaultBenchmark(assetClass, largest, book.today);
    try {
      benchmarks.set(assetClass, {
        name,
        book: buildBook([position], series, book.today, options),
      });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }
  return benchmarks;
}

function indexPosition(underlying: string, currency: string): Position {
  return {
    ...common,
    instrument: 'fund',
    currency,
    underlying,
    index: underlying,
    size: { amount: 1 },
  };
}

function defaultBenchmark(
  assetClass: AssetClass,
  currency: string,
  today: string,
): [string, Position] {
  if (assetClass === 'fx') return [currency, { ...common, instrument: 'fx', currency, amount: 1 }];
  if (assetClass === 'equity') {
    const index = homeIndexes.get(currency) ?? '';
    return [index, indexPosition(index, currency)];
  }
  return [
    `${currency} ${BOND_YEARS}Y`,
    {
      ...common,
      instrument: 'bond',
      currency,
      outright: 1,
      resale: 0,
      repurchase: 0,
      maturity: monthsBefore(today, -12 * BOND_YEARS),
      coupon: 0,
      couponsPerYear: 1,
      issuer: 'government',
    },
  ];
}
