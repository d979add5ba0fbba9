import type { Sql } from '../../db/database';
import type { BookRows, LoanRows } from './book-rows';
import type * as Row from './rows';
import type { MoveRow, ScenarioRow, ScenarioRows } from './scenario-rows';

/** Rows about markets and models, which say nothing of any one bank. */
export interface MarketRows {
  readonly parameters: readonly Row.ParameterRow[];
  readonly backtests: readonly Row.BacktestRow[];
  readonly backtestMonths: readonly Row.BacktestMonthRow[];
  readonly modelNotes: readonly (Row.Subject & Row.Message)[];
  readonly models: readonly Row.CandidateRow[];
  readonly diagnostics: readonly Row.DiagnosticRow[];
  readonly correlations: readonly Row.CorrelationRow[];
  readonly scenarios: readonly ScenarioRow[];
  readonly scenarioMoves: readonly (MoveRow & { scenario: string; expected: boolean })[];
  readonly capitalCaveats: readonly Row.Message[];
  readonly fxPrices: readonly Row.PriceRow[];
  readonly equityPrices: readonly Row.PriceRow[];
  readonly yields: readonly Row.YieldRow[];
}

/** Rows that are dealt out by their column `bank`. One without it belongs to the system. */
export interface BankRows extends ScenarioRows, BookRows, LoanRows {
  readonly var: readonly Row.VarRow[];
  readonly quality: readonly Row.QualityRow[];
  /** On a bank's trading book or loans. */
  readonly notes: readonly (Row.Subject & Row.Message)[];
  readonly contributions: readonly Row.ContributionRow[];
  readonly diversification: readonly Row.DiversificationRow[];
  readonly changes: readonly Row.ChangeRow[];
  readonly outcomes: readonly Row.OutcomeRow[];
  readonly record: readonly Row.RecordRow[];
}

type Queries<Rows> = Record<keyof Rows, string>;

/**
 * One JSON array, which Node reads several times faster than rows. It is ordered by every column,
 * so that a report does not depend on the plan of a query.
 */
function from(view: string, condition = 'true', columns = '*'): string {
  return `SELECT coalesce(json_agg(t ORDER BY t), '[]') AS rows
    FROM (SELECT ${columns} FROM risk.${view}_history WHERE run_id = $1 AND (${condition})) t`;
}

const FITTED_MONTHS = `month > as_of + 1 - make_interval(months =>
  (SELECT (settings ->> 'historyMonths')::int FROM risk.runs WHERE run_id = $1))`;

/** These notes name a bank where the others name a factor. */
const ABOUT_A_BANK = `risk_class IN ('book', 'loans')`;

/** Other notes on capital are about the system, or name banks. */
const ABOUT_THE_METHOD = `code IN ('equity_nets_only', 'no_specific_rate_risk', 'monthly_mean', 'backtest_add_on')`;

const MARKET_QUERIES: Queries<MarketRows> = {
  parameters: from('parameters', `sample = 'full' AND (month IS NULL OR month = as_of)`),
  backtests: from('backtests'),
  backtestMonths: from('backtest_months', `purpose = 'backtest'`),
  modelNotes: from('model_notes', `NOT ${ABOUT_A_BANK}`),
  models: from('models'),
  diagnostics: from('diagnostics'),
  correlations: from('correlations'),
  scenarios: from('scenarios'),
  scenarioMoves: from('scenario_moves'),
  capitalCaveats: from('capital_notes', ABOUT_THE_METHOD),
  fxPrices: from('fx_prices', FITTED_MONTHS, 'month, factor, price'),
  equityPrices: from('equity_prices', FITTED_MONTHS, 'month, factor, price'),
  yields: from('yields', FITTED_MONTHS, 'month, currency, tenor_years, rate'),
};

const BANK_QUERIES: Queries<BankRows> = {
  var: from('var'),
  quality: from('data_quality'),
  notes: from('model_notes', ABOUT_A_BANK, '*, factor AS bank'),
  contributions: from('contributions'),
  diversification: from('diversification'),
  changes: from('var_changes', `bank = 'ALL' OR factor = 'ALL'`),
  outcomes: from('outcomes', `bank = 'ALL' OR factor = 'ALL'`),
  record: from('outcome_record', `bank = 'ALL' OR factor = 'ALL'`),

  losses: from('scenario_losses', `factor = 'ALL'`),
  stressedVar: from('var_under_stress', 'horizon_days = 10'),
  reverse: from('reverse_stress'),
  reverseMoves: from('reverse_stress_moves'),
  capital: from('capital'),
  capitalWorking: from('capital_working', 'charge <> 0'),
  capitalNotes: from('capital_notes'),
  watch: from('watch_list'),

  bookSummary: from('book_summary'),
  bookVar: from('book_var'),
  bookHoldings: from('book_holdings'),
  bookFactors: from('book_factors'),
  bookContributions: from('book_contributions', `position = 'ALL' OR method = 'delta_normal'`),
  bookDiversification: from('book_diversification'),
  bookBonds: from('book_bonds'),
  bookCashFlows: from('book_cash_flow_map'),
  bookOptions: from('book_options'),
  bookHedges: from('book_hedges'),
  bookPerformance: from('book_performance'),
  bookBacktests: from('book_backtests'),
  bookBacktestDays: from('book_backtest_days', 'confidence = 0.99'),
  bookCapital: from('book_capital'),
  bookCapitalWorking: from('book_capital_working'),
  bookScenarios: from('book_scenarios'),
  bookScenarioLosses: from('book_scenario_losses'),

  loanPerformance: from('loan_performance'),
  loanReturns: from('loan_returns'),
  loanCorrelations: from('loan_rank_correlations'),
};

async function readAll<Rows>(sql: Sql, runId: number, queries: Queries<Rows>): Promise<Rows> {
  const rows: Record<string, object[]> = {};
  for (const [name, query] of Object.entries<string>(queries)) {
    rows[name] = (await sql.query<{ rows: object[] }>(query, [runId]))[0].rows;
  }
  return rows as Rows;
}

export function readMarketRows(sql: Sql, runId: number): Promise<MarketRows> {
  return readAll(sql, runId, MARKET_QUERIES);
}

export function readBankRows(sql: Sql, runId: number): Promise<BankRows> {
  return readAll(sql, runId, BANK_QUERIES);
}
