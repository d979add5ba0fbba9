export const assetClasses = ['equity', 'rates', 'fx'] as const;
export type AssetClass = (typeof assetClasses)[number];

/** The issuer classes of the 1996 standardised charge. */
export type Issuer = 'government' | 'qualifying' | 'other';

export interface PositionTerms {
  readonly name: string;
  /** Where it was written, such as `book.csv, row 7`. Errors start with this. */
  readonly place: string;
  /** The currency of its amounts and prices. */
  readonly currency: string;
  /** The series, currency or curve to use when the position's own history is short or missing. */
  readonly proxy?: string;
}

export interface UnderlyingTerms extends PositionTerms {
  /** A daily price series or, for a future or an option, a currency. */
  readonly underlying: string;
  /** The market index of the single-index model. */
  readonly index?: string;
  /** The underlying's value in thousands of `currency`, or its number of units. Negative when short. */
  readonly size: { readonly amount: number } | { readonly quantity: number };
  /** Today's price of the underlying. It overrides the last quote of the series. */
  readonly underlyingPrice?: number;
  /** FRTB's equity bucket of the underlying, from 1 to 13. */
  readonly equityBucket?: number;
}

export interface LinearPosition extends UnderlyingTerms {
  readonly instrument: 'share' | 'fund' | 'future';
  /** A future's delivery day, which dates its interest-rate legs. */
  readonly expiry?: string;
}

/** A European option. Rates are fractions a year, compounded annually. */
export interface OptionPosition extends UnderlyingTerms {
  readonly instrument: 'call' | 'put';
  readonly strike: number;
  readonly expiry: string;
  readonly volatility: number;
  /** Read from the currency's curve when absent. */
  readonly rate?: number;
  /** When absent: zero, or read from the curve of an underlying currency. */
  readonly dividendYield?: number;
}

export interface FxPosition extends PositionTerms {
  readonly instrument: 'fx';
  /** Thousands of `currency`; negative when short. */
  readonly amount: number;
  /** NT$ for one unit. It overrides the last quote of the series. */
  readonly underlyingPrice?: number;
}

export interface DebtPosition extends PositionTerms {
  readonly instrument: 'bill' | 'bond';
  /** Face values in thousands of `currency`. */
  readonly outright: number;
  readonly resale: number;
  readonly repurchase: number;
  /** The day on which the resale and repurchase agreements end. */
  readonly repoEnd?: string;
  readonly maturity: string;
  /** A fraction of the face a year. */
  readonly coupon: number;
  readonly couponsPerYear: number;
  readonly issuer: Issuer;
  /** For 100 of face, without accrued interest. When absent it is priced on the curve. */
  readonly cleanPrice?: number;
}

export type Position = LinearPosition | OptionPosition | FxPosition | DebtPosition;

/** The price series or currency that a position follows. */
export function underlyingOf(position: Position): string {
  return 'underlying' in position ? position.underlying : position.currency;
}
