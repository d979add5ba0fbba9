import type { Month } from '../../../engine/calendar/month';
import { resultTable } from '../../stage';

// The columns are described in migrations/007_book_and_loans.sql.

/** A bank with too few months has none of the optional columns. */
export interface PerformanceRow {
  readonly bank: string;
  readonly basis: string;
  readonly method: string;
  readonly months: number;
  readonly first_month?: Month | null;
  readonly last_month?: Month | null;
  readonly mean_return?: number | null;
  readonly excess_return?: number | null;
  readonly deviation?: number | null;
  readonly beta?: number | null;
  readonly var?: number | null;
  readonly exceedances?: number | null;
  readonly kupiec?: number | null;
  readonly kupiec_p?: number | null;
  readonly forecast_months?: number | null;
  readonly forecast_exceedances?: number | null;
  readonly forecast_kupiec?: number | null;
  readonly forecast_kupiec_p?: number | null;
  readonly sharpe?: number | null;
  readonly jensen?: number | null;
  readonly treynor?: number | null;
  readonly sharpe_var?: number | null;
  readonly jensen_var?: number | null;
  readonly treynor_var?: number | null;
  readonly non_performing_ratio?: number | null;
}

/** The columns by which banks are ranked. */
export const measures = [
  'sharpe',
  'jensen',
  'treynor',
  'sharpe_var',
  'jensen_var',
  'treynor_var',
  'var',
  'non_performing_ratio',
] as const;
export type Measure = (typeof measures)[number];

export type RankedPerformanceRow = PerformanceRow &
  Readonly<Partial<Record<`${Measure}_rank`, number | null>>>;

export interface RankCorrelationRow {
  readonly basis: string;
  readonly method: string;
  readonly measure: string;
  readonly other_measure: string;
  readonly banks: number;
  readonly correlation: number;
  readonly p_value: number;
}

export interface LoanReturnRow {
  readonly bank: string;
  readonly month: Month;
  readonly total_return: number;
  readonly interest_return: number;
  readonly growth: number;
  readonly risk_free_return: number;
  readonly market_return: number;
}

export const loanPerformance = resultTable<RankedPerformanceRow>('loan_performance');
export const loanRankCorrelations = resultTable<RankCorrelationRow>('loan_rank_correlations');
export const monthlyReturns = resultTable<LoanReturnRow>('loan_returns');
