import { resultTable } from '../../../stage';

// The columns are described in migrations/007_book_and_loans.sql.

export interface BookSummaryRow {
  readonly bank: string;
  readonly positions: number;
  readonly proxied_positions: number;
  readonly factors: number;
  readonly value: number;
  readonly first_day: string;
  readonly last_day: string;
  readonly common_days: number;
  readonly partial_days: number;
  readonly window_days: number;
}

export interface BookHoldingRow {
  readonly bank: string;
  readonly position: string;
  readonly instrument: string;
  readonly asset_class: string;
  readonly currency: string;
  readonly underlying?: string | null;
  readonly proxy?: string | null;
  readonly value: number;
  readonly exposure: number;
}

export interface BookFactorRow {
  readonly bank: string;
  readonly kind: string;
  readonly factor: string;
  readonly level?: number | null;
  readonly quoted_on?: string | null;
  readonly delta?: number | null;
  readonly market_index?: string | null;
  readonly beta?: number | null;
  readonly deviation: number;
  readonly ks_statistic?: number | null;
  readonly ks_p?: number | null;
  readonly ks_critical?: number | null;
  readonly normality_rejected?: boolean | null;
  readonly hill_falls?: number | null;
  readonly hill_rises?: number | null;
}

export interface BookBondRow {
  readonly bank: string;
  readonly position: string;
  readonly currency?: string | null;
  readonly maturity?: string | null;
  readonly net_face?: number | null;
  readonly value: number;
  readonly clean_price?: number | null;
  readonly dirty_price?: number | null;
  readonly yield?: number | null;
  readonly macaulay_duration?: number | null;
  readonly modified_duration?: number | null;
  readonly convexity?: number | null;
  readonly yield_deviation?: number | null;
  readonly yield_var: number;
  readonly duration_var: number;
  readonly duration_convexity_var: number;
  readonly cash_flow_mapping_var: number;
}

export interface BookCashFlowRow {
  readonly bank: string;
  readonly currency: string;
  readonly tenor_years: number;
  readonly present_value: number;
}

export interface OptionVarColumns {
  readonly cash_delta: number;
  readonly cash_gamma: number;
  readonly deviation: number;
  readonly delta_var: number;
  readonly delta_gamma_var: number;
  readonly revalued_var: number;
}

export interface BookOptionRow extends OptionVarColumns {
  readonly bank: string;
  readonly position: string;
  readonly instrument: string;
  readonly underlying: string;
  readonly currency: string;
  readonly expiry: string;
  readonly spot: number;
  readonly strike: number;
  readonly volatility: number;
  readonly value: number;
  readonly price: number;
  readonly delta: number;
  readonly gamma: number;
  readonly vega: number;
  readonly theta: number;
  readonly rho: number;
}

export interface BookHedgeRow extends OptionVarColumns {
  readonly bank: string;
  readonly underlying: string;
  readonly currency: string;
  readonly hedged: boolean;
}

export const bookSummaries = resultTable<BookSummaryRow>('book_summary');
export const bookHoldings = resultTable<BookHoldingRow>('book_holdings');
export const bookFactors = resultTable<BookFactorRow>('book_factors');
export const bookBonds = resultTable<BookBondRow>('book_bonds');
export const bookCashFlowMap = resultTable<BookCashFlowRow>('book_cash_flow_map');
export const bookOptions = resultTable<BookOptionRow>('book_options');
export const bookHedges = resultTable<BookHedgeRow>('book_hedges');
