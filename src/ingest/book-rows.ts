import type { Issuer, Position } from '../engine/book/position';
import type { Month } from '../engine/calendar/month';

// The rows of the trading-book and loan inputs. Their columns are described in migrations/.

export interface BookPositionRow {
  readonly month: Month;
  readonly bank: string;
  readonly position: string;
  /** A missing price shows only when the files meet, and its error must still name the row. */
  readonly file_sheet: string | null;
  readonly file_row: number;
  readonly instrument: Position['instrument'];
  readonly currency: string;
  readonly underlying: string | null;
  readonly amount: number | null;
  readonly quantity: number | null;
  readonly resale: number | null;
  readonly repurchase: number | null;
  readonly maturity: string | null;
  readonly coupon: number | null;
  readonly coupons_per_year: number | null;
  readonly issuer: Issuer | null;
  readonly price: number | null;
  readonly strike: number | null;
  readonly volatility: number | null;
  readonly rate: number | null;
  readonly dividend_yield: number | null;
  readonly underlying_price: number | null;
  readonly proxy: string | null;
  readonly market_index: string | null;
}

export interface DailyPriceRow {
  readonly month: Month;
  readonly day: string;
  /** For `fx`, the factor is a currency and its price is NT$ for one unit. */
  readonly kind: 'price' | 'fx';
  readonly factor: string;
  readonly price: number;
}

export interface DailyYieldRow {
  readonly month: Month;
  readonly day: string;
  readonly currency: string;
  readonly tenor_years: number;
  readonly rate: number;
}

/** Balances are NT$ thousands, and rates fractions a year. */
export interface LoanBalanceRow {
  readonly month: Month;
  readonly bank: string;
  readonly small_business_balance: number;
  readonly small_business_rate: number;
  readonly consumer_balance: number;
  readonly consumer_rate: number;
  readonly discount_balance: number;
  readonly discount_rate: number;
  readonly non_performing_ratio: number | null;
  readonly merger: boolean;
}

export interface ReferenceRateRow {
  readonly month: Month;
  readonly risk_free_rate: number;
  readonly market_rate: number;
}
