import { resultTable } from '../../../stage';

// The columns are described in migrations/007_book_and_loans.sql.

export interface BookVarRow {
  readonly bank: string;
  readonly asset_class: string;
  readonly method: string;
  readonly confidence: number;
  readonly horizon_days: number;
  readonly value: number;
  readonly exposure: number;
  readonly var: number;
  readonly es: number;
  readonly window_days: number;
  readonly common_days: number;
}

export interface BookContributionRow {
  readonly bank: string;
  readonly method: string;
  readonly asset_class: string;
  readonly position: string;
  readonly exposure: number;
  readonly individual_var: number;
  readonly marginal_var?: number | null;
  readonly component_var: number;
  readonly incremental_var: number;
}

export interface BookDiversificationRow {
  readonly bank: string;
  readonly method: string;
  readonly asset_class: string;
  readonly undiversified_var: number;
  readonly within_classes: number;
  readonly between_classes: number;
  readonly component_var: number;
}

export interface BookPerformanceRow {
  readonly bank: string;
  readonly method: string;
  readonly asset_class: string;
  readonly years: number;
  readonly days: number;
  readonly mean_gain: number;
  readonly var: number;
  readonly component_var: number;
  readonly varc?: number | null;
  readonly avarc?: number | null;
  readonly benchmark?: string | null;
  readonly benchmark_varc?: number | null;
  readonly rvarc?: number | null;
}

export const bookVars = resultTable<BookVarRow>('book_var');
export const bookContributions = resultTable<BookContributionRow>('book_contributions');
export const bookDiversification = resultTable<BookDiversificationRow>('book_diversification');
export const bookPerformances = resultTable<BookPerformanceRow>('book_performance');
