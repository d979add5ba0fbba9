import type { ChargeStep } from '../../../../engine/capital/standardised-charge';
import { resultTable } from '../../../stage';

// The columns are described in migrations/007_book_and_loans.sql.

export interface BookCapitalRow {
  readonly bank: string;
  readonly approach: string;
  readonly asset_class: string;
  readonly method?: string | null;
  readonly charge: number;
  readonly specific_charge?: number | null;
  readonly latest_var?: number | null;
  readonly mean_var?: number | null;
  readonly exceedances?: number | null;
  readonly zone?: string | null;
  readonly multiplier?: number | null;
}

export interface BookWorkingRow extends ChargeStep {
  readonly bank: string;
  readonly asset_class: string;
  readonly factor: string;
}

export const bookCapital = resultTable<BookCapitalRow>('book_capital');
export const bookCapitalWorking = resultTable<BookWorkingRow>('book_capital_working');
