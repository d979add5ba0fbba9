import type { ScenarioRow } from './scenario-rows';

// The rows of the trading-book and loan views, as far as the report reads them.

/** Columns by their type. */
export type Row<
  Texts extends string,
  Numbers extends string,
  NumbersOrNull extends string = never,
  TextsOrNull extends string = never,
> = Readonly<
  Record<Texts, string> &
    Record<Numbers, number> &
    Record<NumbersOrNull, number | null> &
    Record<TextsOrNull, string | null>
>;

type OptionVar = 'cash_delta' | 'cash_gamma' | 'delta_var' | 'delta_gamma_var' | 'revalued_var';

export type WorkingRow = Row<
  'factor' | 'step',
  'base' | 'rate' | 'charge',
  'long' | 'short',
  'part'
>;

export interface BookRows {
  readonly bookSummary: readonly Row<
    'first_day' | 'last_day',
    | 'positions'
    | 'proxied_positions'
    | 'factors'
    | 'value'
    | 'common_days'
    | 'partial_days'
    | 'window_days'
  >[];
  readonly bookVar: readonly Row<
    'asset_class' | 'method',
    'confidence' | 'horizon_days' | 'value' | 'exposure' | 'var' | 'es'
  >[];
  readonly bookHoldings: readonly Row<
    'position' | 'instrument' | 'currency',
    'value',
    never,
    'proxy'
  >[];
  readonly bookFactors: readonly (Row<
    'kind' | 'factor',
    'deviation',
    'beta' | 'ks_statistic' | 'ks_critical' | 'hill_falls' | 'hill_rises'
  > & { readonly normality_rejected: boolean | null })[];
  readonly bookContributions: readonly Row<
    'method' | 'asset_class' | 'position',
    'exposure' | 'individual_var' | 'component_var' | 'incremental_var',
    'marginal_var'
  >[];
  readonly bookDiversification: readonly Row<
    'method' | 'asset_class',
    'undiversified_var' | 'within_classes' | 'between_classes' | 'component_var'
  >[];
  readonly bookBonds: readonly Row<
    'position',
    'value' | 'yield_var' | 'duration_var' | 'duration_convexity_var' | 'cash_flow_mapping_var',
    'clean_price' | 'yield' | 'modified_duration' | 'convexity',
    'maturity'
  >[];
  readonly bookCashFlows: readonly Row<'currency', 'tenor_years' | 'present_value'>[];
  readonly bookOptions: readonly Row<
    'position',
    OptionVar | 'value' | 'price' | 'delta' | 'gamma' | 'vega' | 'theta' | 'rho'
  >[];
  readonly bookHedges: readonly (Row<'underlying', OptionVar> & { readonly hedged: boolean })[];
  readonly bookPerformance: readonly Row<
    'method' | 'asset_class',
    'years' | 'mean_gain' | 'var',
    'varc' | 'avarc' | 'benchmark_varc' | 'rvarc',
    'benchmark'
  >[];
  readonly bookBacktests: readonly Row<
    'method' | 'zone',
    | 'confidence'
    | 'days'
    | 'exceedances'
    | 'kupiec_p'
    | 'christoffersen_p'
    | 'acerbi_szekely_p'
    | 'mrb'
    | 'mrsb',
    'moc' | 'aul' | 'mul'
  >[];
  readonly bookBacktestDays: readonly (Row<'method' | 'day', 'var' | 'loss'> & {
    readonly exceeded: boolean;
  })[];
  readonly bookCapital: readonly Row<
    'approach' | 'asset_class',
    'charge',
    'specific_charge' | 'latest_var' | 'mean_var' | 'multiplier',
    'method' | 'zone'
  >[];
  readonly bookCapitalWorking: readonly (WorkingRow & { readonly asset_class: string })[];
  readonly bookScenarios: readonly ScenarioRow[];
  readonly bookScenarioLosses: readonly Row<'scenario' | 'asset_class', 'loss'>[];
}

export type LoanRatio =
  'sharpe' | 'jensen' | 'treynor' | 'sharpe_var' | 'jensen_var' | 'treynor_var';

export type LoanRow = Row<
  'bank' | 'basis' | 'method',
  'months',
  | LoanRatio
  | `${LoanRatio}_rank`
  | 'mean_return'
  | 'deviation'
  | 'beta'
  | 'var'
  | 'exceedances'
  | 'kupiec_p'
  | 'forecast_months'
  | 'forecast_exceedances'
  | 'forecast_kupiec_p'
  | 'non_performing_ratio'
>;

export interface LoanRows {
  readonly loanPerformance: readonly LoanRow[];
  readonly loanReturns: readonly Row<'month', 'total_return' | 'interest_return'>[];
  readonly loanCorrelations: readonly Row<
    'basis' | 'method' | 'measure' | 'other_measure',
    'banks' | 'correlation' | 'p_value'
  >[];
}
