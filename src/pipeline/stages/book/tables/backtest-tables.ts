import { resultTable } from '../../../stage';

// The columns are described in migrations/007_book_and_loans.sql.

export interface BookBacktestRow {
  readonly bank: string;
  readonly method: string;
  readonly confidence: number;
  readonly days: number;
  readonly exceedances: number;
  readonly binary_loss: number;
  readonly zone: string;
  readonly kupiec: number;
  readonly kupiec_p: number;
  readonly independence: number;
  readonly independence_p: number;
  readonly christoffersen: number;
  readonly christoffersen_p: number;
  readonly acerbi_szekely: number;
  readonly acerbi_szekely_p: number;
  readonly pinball_loss: number;
  readonly mrb: number;
  readonly moc?: number | null;
  readonly aul?: number | null;
  readonly mul?: number | null;
  readonly mrsb: number;
}

export interface BookBacktestDayRow {
  readonly bank: string;
  readonly method: string;
  readonly confidence: number;
  readonly day: string;
  readonly var: number;
  readonly es: number;
  readonly loss: number;
  readonly exceeded: boolean;
}

export const bookBacktests = resultTable<BookBacktestRow>('book_backtests');
export const bookBacktestDays = resultTable<BookBacktestDayRow>('book_backtest_days');
