import { resultTable } from '../../stage';

// The columns of these tables are described in migrations/. Only those that a later stage reads
// have a type here.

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

type BankRow = { readonly bank: string } & Readonly<
  Record<string, string | number | boolean | null>
>;

export const bookVars = resultTable<BookVarRow>('book_var');
export const bookSummaries = resultTable<BankRow>('book_summary');
export const bookHoldings = resultTable<BankRow>('book_holdings');
export const bookFactors = resultTable<BankRow>('book_factors');
export const bookContributions = resultTable<BankRow>('book_contributions');
export const bookDiversification = resultTable<BankRow>('book_diversification');
export const bookBonds = resultTable<BankRow>('book_bonds');
export const bookCashFlowMap = resultTable<BankRow>('book_cash_flow_map');
export const bookOptions = resultTable<BankRow>('book_options');
export const bookHedges = resultTable<BankRow>('book_hedges');
export const bookPerformances = resultTable<BankRow>('book_performance');
export const bookBacktests = resultTable<BankRow>('book_backtests');
export const bookBacktestDays = resultTable<BankRow>('book_backtest_days');
export const bookCapital = resultTable<BankRow>('book_capital');
export const bookCapitalWorking = resultTable<BankRow>('book_capital_working');
export const bookScenarios = resultTable<BankRow>('book_scenarios');
export const bookScenarioLosses = resultTable<BankRow>('book_scenario_losses');
