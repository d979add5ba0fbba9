import { type Book, buildBook, homeIndexes } from '../../engine/book/book';
import type { Position } from '../../engine/book/position';
import { lastDayOf } from '../../engine/calendar/month';
import type { DailySeries } from '../../engine/market/daily-market';
import { seriesName } from '../../ingest/cells/series-name';
import type { BookPositionRow } from '../../ingest/dataset';
import { bookPositions, dailyPrices, dailyYields } from '../../ingest/dataset-kinds';
import { onTradingDays } from '../../ingest/history/weekends';
import type { BookSettings } from '../../settings/sections/book';
import type { LedgerSubject } from '../../vocabulary/subject';
import { dailySeriesOf } from '../markets/daily-series';
import type { RunInputs } from '../run-inputs';

/** One bank's positions, and the daily series that may be needed to value them. */
export interface BookInput {
  readonly bank: string;
  readonly today: string;
  readonly positions: readonly Position[];
  readonly series: readonly DailySeries[];
  readonly settings: BookSettings;
}

export function readBook(run: RunInputs, { bank }: LedgerSubject): BookInput {
  const rows = run.input(bookPositions).filter((row) => row.bank === bank);
  const benchmarks = Object.entries(run.settings.book.benchmarks).map(
    ([assetClass, name]) => [assetClass, seriesName(name)] as const,
  );
  const names = new Set([
    ...rows.flatMap((row) => [
      row.currency,
      homeIndexes.get(row.currency),
      row.underlying,
      row.proxy,
      row.market_index,
    ]),
    ...benchmarks.map(([, name]) => name),
  ]);
  return {
    bank,
    today: lastDayOf(run.month),
    positions: rows.map(positionOf),
    series: onTradingDays(
      dailySeriesOf(
        run.input(dailyPrices).filter((row) => names.has(row.factor)),
        run.input(dailyYields).filter((row) => names.has(row.currency)),
      ),
    ),
    settings: { ...run.settings.book, benchmarks: Object.fromEntries(benchmarks) },
  };
}

export function bookOf({ positions, series, today, settings }: BookInput): Book {
  return buildBook(positions, series, today, settings);
}

/** The casts are safe: ingestion has checked that the row has the columns that its instrument needs. */
function positionOf(row: BookPositionRow): Position {
  const { instrument } = row;
  const sheet = row.file_sheet === null ? '' : `, sheet ${row.file_sheet}`;
  const identified = {
    name: row.position,
    place: `Positions file${sheet}, row ${row.file_row}`,
    currency: row.currency,
    proxy: row.proxy ?? undefined,
  };
  const [amount, underlyingPrice] = [row.amount ?? 0, row.underlying_price ?? undefined];
  if (instrument === 'fx') return { ...identified, instrument, amount, underlyingPrice };
  if (instrument === 'bill' || instrument === 'bond') {
    return {
      ...identified,
      instrument,
      outright: amount,
      resale: row.resale ?? 0,
      repurchase: row.repurchase ?? 0,
      repoEnd: row.repo_end ?? undefined,
      maturity: row.maturity as string,
      coupon: row.coupon ?? 0,
      couponsPerYear: row.coupons_per_year ?? 1,
      issuer: row.issuer ?? 'government',
      cleanPrice: row.price ?? undefined,
    };
  }
  const onUnderlying = {
    ...identified,
    underlying: row.underlying as string,
    index: row.market_index ?? undefined,
    equityBucket: row.equity_bucket ?? undefined,
    size: row.quantity === null ? { amount } : { quantity: row.quantity },
    underlyingPrice,
  };
  if (instrument !== 'call' && instrument !== 'put') {
    return { ...onUnderlying, instrument, expiry: row.maturity ?? undefined };
  }
  return {
    ...onUnderlying,
    instrument,
    strike: row.strike as number,
    expiry: row.maturity as string,
    volatility: row.volatility as number,
    rate: row.rate ?? undefined,
    dividendYield: row.dividend_yield ?? undefined,
  };
}
