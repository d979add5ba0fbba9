// Written by `npm run generate` from the migrated schema. docs/data-dictionary.md describes the columns.
import type { Month } from '../engine/calendar/month';

/** For each view of results, its table in schema `store`. */
export const RESULT_TABLES = {
  var: 'var_figures',
  backtest_months: 'backtest_months',
  backtest_results: 'backtest_results',
  bank_queries: 'bank_queries',
  book_backtest_days: 'book_backtest_days',
  book_bonds: 'book_bonds',
  book_capital: 'book_capital',
  book_capital_working: 'book_capital_working',
  book_cash_flow_map: 'book_cash_flow_map',
  book_contributions: 'book_contributions',
  book_diversification: 'book_diversification',
  book_factors: 'book_factors',
  book_frtb_working: 'book_frtb_working',
  book_hedges: 'book_hedges',
  book_histogram: 'book_histogram',
  book_holdings: 'book_holdings',
  book_options: 'book_options',
  book_performance: 'book_performance',
  book_scenario_losses: 'book_scenario_losses',
  book_scenarios: 'book_scenarios',
  book_stressed_var: 'book_stressed_var',
  book_summary: 'book_summary',
  book_var: 'book_var',
  capital: 'capital',
  capital_notes: 'capital_notes',
  capital_working: 'capital_working',
  checks: 'checks',
  contributions: 'contributions',
  correlations: 'correlations',
  data_quality: 'data_quality',
  diagnostics: 'diagnostics',
  diversification: 'diversification',
  findings: 'findings',
  frtb_working: 'frtb_working',
  headline_figures: 'headline_figures',
  loan_means: 'loan_means',
  loan_performance: 'loan_performance',
  loan_rank_correlations: 'loan_rank_correlations',
  loan_returns: 'loan_returns',
  market_moves: 'market_moves',
  model_notes: 'model_notes',
  models: 'models',
  monitor: 'monitor_days',
  monitor_markets: 'monitor_markets',
  outcomes: 'outcomes',
  parameters: 'parameters',
  predecessors: 'predecessors',
  query_cells: 'query_cells',
  rate_sensitivities: 'rate_sensitivities',
  reverse_stress: 'reverse_stress',
  reverse_stress_moves: 'reverse_stress_moves',
  scenario_capital_ratios: 'scenario_capital_ratios',
  scenario_losses: 'scenario_losses',
  scenario_moves: 'scenario_moves',
  scenarios: 'scenarios',
  stressed_var: 'stressed_var',
  suspect_quotes: 'suspect_quotes',
  var_changes: 'var_changes',
  var_comparisons: 'var_comparisons',
  var_drift: 'var_drift',
  var_under_stress: 'var_under_stress',
  watch_list: 'watch_list',
} as const;

export interface ResultColumns {
  var: {
    risk_class: string;
    bank: string;
    factor: string;
    method: string;
    confidence: number;
    horizon_days: number;
    exposure: number;
    var: number;
    es: number | null;
    model: string | null;
  };
  backtest_months: {
    risk_class: string;
    factor: string;
    purpose: string;
    month: Month;
    expected_loss: number;
    var: number;
    loss: number;
    exceeded: boolean;
  };
  backtest_results: {
    kind: string;
    bank: string | null;
    risk_class: string;
    factor: string;
    method: string;
    model: string | null;
    confidence: number;
    tail_probability: number;
    horizon_days: number;
    periods: number;
    exceedances: number;
    zone: string;
    passed: boolean | null;
    fault: string | null;
    var: number | null;
    worst_loss: number | null;
    quantile_loss: number | null;
    share_replayed: number | null;
    first_day: string | null;
    last_day: string | null;
    binomial_p: number | null;
    kupiec: number | null;
    kupiec_p: number | null;
    christoffersen: number | null;
    christoffersen_p: number | null;
    independence: number | null;
    independence_p: number | null;
    acerbi_szekely: number | null;
    acerbi_szekely_p: number | null;
    pinball_loss: number | null;
    mrb: number | null;
    moc: number | null;
    aul: number | null;
    mul: number | null;
    mrsb: number | null;
  };
  bank_queries: {
    bank: string;
    rule: string;
    kind: string;
    risk_class: string | null;
    message: string;
    message_zh: string;
    owner_in_doubt: boolean;
    measure: number | null;
    file: string | null;
    cell: string | null;
    typed: string | null;
    value: number | null;
    query_id: string;
    first_query_id: string;
  };
  book_backtest_days: {
    bank: string;
    method: string;
    confidence: number;
    day: string;
    var: number;
    es: number;
    loss: number;
    exceeded: boolean;
  };
  book_bonds: {
    bank: string;
    position: string;
    currency: string | null;
    maturity: string | null;
    net_face: number | null;
    value: number;
    clean_price: number | null;
    dirty_price: number | null;
    yield: number | null;
    macaulay_duration: number | null;
    modified_duration: number | null;
    convexity: number | null;
    yield_deviation: number | null;
    yield_var: number;
    duration_var: number;
    duration_convexity_var: number;
    cash_flow_mapping_var: number;
    convex_variance_var: number | null;
  };
  book_capital: {
    bank: string;
    approach: string;
    asset_class: string;
    method: string | null;
    charge: number;
    specific_charge: number | null;
    latest_var: number | null;
    mean_var: number | null;
    exceedances: number | null;
    zone: string | null;
    multiplier: number | null;
    var_charge: number | null;
    stressed_var: number | null;
    risk_weighted_assets: number | null;
    loss_cover: number | null;
    worst_loss: number | null;
  };
  book_capital_working: {
    bank: string;
    asset_class: string;
    factor: string;
    step: string;
    part: string | null;
    long: number | null;
    short: number | null;
    base: number;
    rate: number;
    charge: number;
  };
  book_cash_flow_map: {
    bank: string;
    currency: string;
    tenor_years: number;
    present_value: number;
  };
  book_contributions: {
    bank: string;
    method: string;
    asset_class: string;
    position: string;
    exposure: number;
    individual_var: number;
    marginal_var: number | null;
    component_var: number;
    incremental_var: number;
  };
  book_diversification: {
    bank: string;
    method: string;
    asset_class: string;
    undiversified_var: number;
    within_classes: number;
    between_classes: number;
    component_var: number;
  };
  book_factors: {
    bank: string;
    kind: string;
    factor: string;
    level: number | null;
    quoted_on: string | null;
    delta: number | null;
    market_index: string | null;
    beta: number | null;
    deviation: number;
    ks_statistic: number | null;
    ks_p: number | null;
    ks_critical: number | null;
    normality_rejected: boolean | null;
    hill_falls: number | null;
    hill_rises: number | null;
  };
  book_frtb_working: {
    bank: string;
    correlations: string;
    binding: boolean;
    asset_class: string;
    measure: string;
    bucket: string;
    weighted_sum: number;
    charge: number;
  };
  book_hedges: {
    bank: string;
    underlying: string;
    currency: string;
    hedged: boolean;
    cash_delta: number;
    cash_gamma: number;
    deviation: number;
    delta_var: number;
    delta_gamma_var: number;
    revalued_var: number;
  };
  book_histogram: {
    bank: string;
    loss_from: number;
    loss_to: number;
    days: number;
  };
  book_holdings: {
    bank: string;
    position: string;
    instrument: string;
    asset_class: string;
    currency: string;
    underlying: string | null;
    proxy: string | null;
    value: number;
    exposure: number;
    leg_of: string | null;
    exit_cost: number | null;
  };
  book_options: {
    bank: string;
    position: string;
    instrument: string;
    underlying: string;
    currency: string;
    expiry: string;
    spot: number;
    strike: number;
    volatility: number;
    value: number;
    price: number;
    delta: number;
    gamma: number;
    vega: number;
    theta: number;
    rho: number;
    cash_delta: number;
    cash_gamma: number;
    deviation: number;
    delta_var: number;
    delta_gamma_var: number;
    revalued_var: number;
  };
  book_performance: {
    bank: string;
    method: string;
    asset_class: string;
    years: number;
    days: number;
    mean_gain: number;
    var: number;
    component_var: number;
    varc: number | null;
    avarc: number | null;
    benchmark: string | null;
    benchmark_varc: number | null;
    rvarc: number | null;
  };
  book_scenario_losses: {
    bank: string;
    scenario: string;
    asset_class: string;
    loss: number;
    gross_loss: number | null;
  };
  book_scenarios: {
    bank: string;
    scenario: string;
    position: number;
    family: string;
    title: string;
    title_zh: string;
    applied: boolean;
    remark: string | null;
    remark_zh: string | null;
    first_month: Month | null;
    last_month: Month | null;
    superseded_by: string | null;
  };
  book_stressed_var: {
    bank: string;
    asset_class: string;
    first_month: Month;
    last_month: Month;
    history_from: string;
    var: number;
    es: number;
  };
  book_summary: {
    bank: string;
    positions: number;
    proxied_positions: number;
    factors: number;
    value: number;
    first_day: string;
    last_day: string;
    common_days: number;
    partial_days: number;
    window_days: number;
  };
  book_var: {
    bank: string;
    asset_class: string;
    method: string;
    confidence: number;
    horizon_days: number;
    value: number;
    exposure: number;
    var: number;
    es: number;
    window_days: number;
    common_days: number;
  };
  capital: {
    bank: string;
    risk_class: string;
    approach: string;
    charge: number;
    risk_weighted_assets: number;
  };
  capital_notes: {
    topic: string;
    code: string;
    severity: string;
    message: string;
    message_zh: string;
  };
  capital_working: {
    bank: string;
    risk_class: string;
    approach: string;
    factor: string;
    step: string;
    part: string | null;
    long: number | null;
    short: number | null;
    base: number;
    rate: number;
    charge: number;
  };
  checks: {
    name: string;
    risk_class: string | null;
    bank: string | null;
    factor: string | null;
    tenor_years: number | null;
    band: number | null;
    month: Month | null;
    value: number | null;
    reference: number | null;
    measure: number | null;
    threshold: number | null;
    tripped: boolean;
    accepted_in: number | null;
    message: string;
    message_zh: string;
  };
  contributions: {
    risk_class: string;
    bank: string;
    method: string;
    confidence: number;
    horizon_days: number;
    dimension: string;
    part_class: string | null;
    factor: string | null;
    band: number | null;
    part_bank: string | null;
    exposure: number;
    individual_var: number;
    marginal_var: number | null;
    component_var: number;
    incremental_var: number;
    share: number | null;
  };
  correlations: {
    risk_class: string;
    model: string;
    factor: string;
    other_factor: string;
    correlation: number;
  };
  data_quality: {
    code: string;
    severity: string;
    risk_class: string | null;
    bank: string | null;
    factor: string | null;
    month: Month | null;
    message: string;
    message_zh: string;
  };
  diagnostics: {
    risk_class: string;
    factor: string;
    model: string;
    name: string;
    parameter: string | null;
    title: string;
    title_zh: string;
    statistic: number;
    p_value: number | null;
  };
  diversification: {
    risk_class: string;
    bank: string;
    method: string;
    confidence: number;
    horizon_days: number;
    dimension: string;
    undiversified_var: number;
    var: number;
    benefit: number;
  };
  findings: {
    bank: string;
    rank: number;
    kind: string;
    about_bank: string;
    risk_class: string;
    factor: string;
    amount: number;
    reference: number | null;
    weight: number;
    evidence: string;
    message: string;
    message_zh: string;
  };
  frtb_working: {
    bank: string;
    correlations: string;
    binding: boolean;
    risk_class: string;
    measure: string;
    bucket: string;
    weighted_sum: number;
    charge: number;
  };
  headline_figures: {
    bank: string;
    risk_class: string;
    method: string;
    confidence: number;
    var: number;
    loss: number | null;
    scored_var: number | null;
  };
  loan_means: {
    basis: string;
    method: string;
    measure: string;
    banks: number;
    mean: number;
  };
  loan_performance: {
    bank: string;
    basis: string;
    method: string;
    months: number;
    first_month: Month | null;
    last_month: Month | null;
    mean_return: number | null;
    excess_return: number | null;
    deviation: number | null;
    beta: number | null;
    var: number | null;
    exceedances: number | null;
    kupiec: number | null;
    kupiec_p: number | null;
    forecast_months: number | null;
    forecast_exceedances: number | null;
    forecast_kupiec: number | null;
    forecast_kupiec_p: number | null;
    sharpe: number | null;
    jensen: number | null;
    treynor: number | null;
    sharpe_var: number | null;
    jensen_var: number | null;
    treynor_var: number | null;
    non_performing_ratio: number | null;
    sharpe_rank: number | null;
    jensen_rank: number | null;
    treynor_rank: number | null;
    sharpe_var_rank: number | null;
    jensen_var_rank: number | null;
    treynor_var_rank: number | null;
    var_rank: number | null;
    non_performing_ratio_rank: number | null;
    deviation_rank: number | null;
    beta_rank: number | null;
    beta_error: number | null;
    beta_p: number | null;
    beta_is_noise: boolean | null;
    skewness: number | null;
    excess_kurtosis: number | null;
    jarque_bera: number | null;
    jarque_bera_p: number | null;
  };
  loan_rank_correlations: {
    basis: string;
    method: string;
    measure: string;
    other_measure: string;
    banks: number;
    correlation: number;
    p_value: number;
  };
  loan_returns: {
    bank: string;
    month: Month;
    total_return: number;
    interest_return: number;
    growth: number;
    risk_free_return: number;
    market_return: number;
  };
  market_moves: {
    risk_class: string;
    factor: string;
    band: number | null;
    move: number;
    unit: string;
  };
  model_notes: {
    risk_class: string;
    factor: string;
    code: string;
    severity: string;
    message: string;
    message_zh: string;
  };
  models: {
    risk_class: string;
    factor: string;
    model: string;
    variance: string;
    distribution: string;
    step: string;
    rank: number;
    chosen: boolean;
    pinned: boolean;
    verdict: string;
    reason: string;
    reason_zh: string;
    log_likelihood: number | null;
    bic: number | null;
    exceedances: number | null;
    kupiec_p: number | null;
    christoffersen_p: number | null;
  };
  monitor: {
    day: string;
    bank: string;
    risk_class: string;
    positions_as_of: string;
    loss: number;
    var: number;
    exceeded: boolean;
    loss_since_month_end: number;
    var_10_day: number;
    share_revalued: number;
    own_funds: number | null;
    suspect: boolean;
    cause_class: string | null;
    cause_factor: string | null;
    cause_loss: number | null;
  };
  monitor_markets: {
    risk_class: string;
    factor: string;
    bands_left_out: number;
    last_day: string | null;
    move: number | null;
    ladders_left_out: string | null;
  };
  outcomes: {
    risk_class: string;
    bank: string;
    factor: string;
    method: string;
    confidence: number;
    horizon_days: number;
    exposure: number;
    var: number;
    es: number | null;
    loss: number;
    exceeded: boolean;
  };
  parameters: {
    risk_class: string;
    factor: string;
    model: string;
    sample: string;
    month: Month | null;
    name: string;
    value: number;
    standard_error: number | null;
    robust_standard_error: number | null;
    t_value: number | null;
    p_value: number | null;
    on_bound: boolean | null;
  };
  predecessors: {
    bank: string;
    predecessor: string;
    last_month: Month;
  };
  query_cells: {
    query_id: string;
    bank: string;
    rank: number;
    factor: string | null;
    band: number | null;
    item: string;
    file: string | null;
    cell: string | null;
    typed: string | null;
    value: number;
    reference: number | null;
    reference_month: Month | null;
  };
  rate_sensitivities: {
    bank: string;
    currency: string;
    band: number;
    pv01: number;
  };
  reverse_stress: {
    bank: string;
    basis: string;
    basis_factor: number | null;
    target_loss: number;
    reached: boolean;
    distance: number | null;
    probability: number | null;
    return_period_years: number | null;
  };
  reverse_stress_moves: {
    bank: string;
    risk_class: string;
    factor: string;
    band: number | null;
    years: number | null;
    move: number;
    unit: string;
    standard_deviations: number;
    loss: number;
    share: number;
  };
  scenario_capital_ratios: {
    scenario: string;
    bank: string;
    loss: number;
    capital_ratio: number;
    stressed_ratio: number;
    fall: number;
  };
  scenario_losses: {
    scenario: string;
    bank: string;
    risk_class: string;
    factor: string;
    loss: number;
    first_month: Month | null;
    last_month: Month | null;
    gross_loss: number;
  };
  scenario_moves: {
    scenario: string;
    risk_class: string;
    factor: string;
    band: number | null;
    move: number;
    unit: string;
    expected: boolean;
  };
  scenarios: {
    scenario: string;
    position: number;
    family: string;
    title: string;
    title_zh: string;
    applied: boolean;
    remark: string | null;
    remark_zh: string | null;
    superseded_by: string | null;
  };
  stressed_var: {
    bank: string;
    risk_class: string;
    first_month: Month;
    last_month: Month;
    var: number;
    es: number;
    share_replayed: number;
  };
  suspect_quotes: {
    risk_class: string;
    factor: string;
    tenor_years: number | null;
    day: string;
    value: number;
    sound_day: string;
    sound_value: number;
  };
  var_changes: {
    risk_class: string;
    bank: string;
    factor: string;
    method: string;
    confidence: number;
    horizon_days: number;
    previous_var: number;
    exposure_effect: number;
    market_effect: number;
    model_effect: number;
    var: number;
    reestimation_effect: number | null;
    model_change_effect: number | null;
  };
  var_comparisons: {
    bank: string;
    risk_class: string;
    reported_var: number;
    reported_confidence: number;
    reported_horizon_days: number;
    scaled_var: number;
    var: number | null;
    ratio: number | null;
    months_low: number;
    flagged: boolean;
  };
  var_drift: {
    risk_class: string;
    bank: string;
    factor: string;
    var: number;
    drift: number;
    share: number;
  };
  var_under_stress: {
    volatility_scale: number;
    correlation_push: number;
    bank: string;
    risk_class: string;
    confidence: number;
    horizon_days: number;
    unstressed_var: number;
    var: number;
    es: number;
  };
  watch_list: {
    bank: string;
    rank: number;
    own_funds: number | null;
    var: number;
    worst_scenario: string | null;
    worst_loss: number;
    charge: number;
    var_ratio: number | null;
    worst_loss_ratio: number | null;
    charge_ratio: number | null;
    var_rank: number;
    worst_loss_rank: number;
    charge_rank: number;
    var_flagged: boolean;
    worst_loss_flagged: boolean;
    charge_flagged: boolean;
    flagged: boolean;
    approach: string;
  };
}

export interface InputColumns {
  bank_register: {
    bank: string;
    name: string | null;
    name_zh: string | null;
    first_month: Month | null;
    last_month: Month | null;
    successor: string | null;
  };
  book_positions: {
    month: Month;
    bank: string;
    position: string;
    file_sheet: string | null;
    file_row: number;
    instrument: string;
    currency: string;
    underlying: string | null;
    amount: number | null;
    quantity: number | null;
    resale: number | null;
    repurchase: number | null;
    maturity: string | null;
    coupon: number | null;
    coupons_per_year: number | null;
    issuer: string | null;
    price: number | null;
    strike: number | null;
    volatility: number | null;
    rate: number | null;
    dividend_yield: number | null;
    underlying_price: number | null;
    proxy: string | null;
    market_index: string | null;
    repo_end: string | null;
    equity_bucket: number | null;
  };
  daily_prices: {
    month: Month;
    day: string;
    kind: string;
    factor: string;
    price: number;
  };
  daily_yields: {
    month: Month;
    day: string;
    currency: string;
    tenor_years: number;
    rate: number;
  };
  equity_exposures: {
    month: Month;
    bank: string;
    factor: string;
    amount: number;
  };
  equity_prices: {
    month: Month;
    factor: string;
    price: number;
  };
  fx_exposures: {
    month: Month;
    bank: string;
    factor: string;
    amount: number;
  };
  fx_prices: {
    month: Month;
    factor: string;
    price: number;
  };
  loan_balances: {
    month: Month;
    bank: string;
    small_business_balance: number;
    small_business_rate: number;
    consumer_balance: number;
    consumer_rate: number;
    discount_balance: number;
    discount_rate: number;
    non_performing_ratio: number | null;
    merger: boolean;
  };
  own_funds: {
    month: Month | null;
    bank: string;
    amount: number;
    risk_weighted_assets: number | null;
  };
  rate_exposures: {
    month: Month;
    bank: string;
    currency: string;
    band: number;
    long: number;
    short: number;
    reported_net: number | null;
  };
  reference_rates: {
    month: Month;
    risk_free_rate: number;
    market_rate: number;
  };
  reported_var: {
    month: Month;
    bank: string;
    risk_class: string;
    reported_var: number;
    confidence: number;
    horizon_days: number;
  };
  user_scenarios: {
    scenario: string;
    risk_class: string;
    factor: string;
    tenor_years: number | null;
    move: number;
    others: string;
    place: string;
  };
  yields: {
    month: Month;
    currency: string;
    tenor_years: number;
    rate: number;
  };
}

/** The views that have no table of their own. */
export interface DerivedColumns {
  alerts: {
    event: string;
    as_of: string;
    day: string | null;
    bank: string | null;
    risk_class: string | null;
    state: string;
    created_at: Date;
    retracted_at: Date;
    webhook: string;
    email: string;
    message_id: number;
    run_id: number | null;
    detail: unknown;
  };
  audit_log: {
    logged_at: Date;
    event: string;
    as_of: string;
    run_id: number | null;
    file: string | null;
    sha256: string | null;
    reason: string | null;
    detail: unknown;
    os_user: string;
    db_login: string;
    host: string;
  };
  backtests: {
    as_of: string;
    run_id: number;
    risk_class: string;
    factor: string;
    model: string | null;
    months: number;
    tail_probability: number;
    exceedances: number;
    kupiec: number | null;
    kupiec_p: number | null;
    christoffersen: number | null;
    christoffersen_p: number | null;
    passed: boolean | null;
  };
  bank_capital: {
    as_of: string;
    run_id: number;
    bank: string;
    risk_class: string;
    frtb: number;
    simplified: number;
    standardised: number;
    internal: number;
  };
  bank_losses: {
    as_of: string;
    run_id: number;
    bank: string;
    risk_class: string;
    factor: string;
    loss: number;
  };
  bank_scenario_losses: {
    as_of: string;
    run_id: number;
    bank: string;
    risk_class: string;
    factor: string;
    scenario: string;
    loss: number;
  };
  bank_var: {
    as_of: string;
    run_id: number;
    bank: string;
    risk_class: string;
    factor: string;
    exposure: number;
    var: number;
    stress_var: number;
  };
  book_backtests: {
    as_of: string;
    run_id: number;
    bank: string | null;
    method: string;
    confidence: number;
    days: number;
    exceedances: number;
    binary_loss: number;
    zone: string;
    kupiec: number | null;
    kupiec_p: number | null;
    independence: number | null;
    independence_p: number | null;
    christoffersen: number | null;
    christoffersen_p: number | null;
    acerbi_szekely: number | null;
    acerbi_szekely_p: number | null;
    pinball_loss: number | null;
    mrb: number | null;
    moc: number | null;
    aul: number | null;
    mul: number | null;
    mrsb: number | null;
  };
  check_cells: {
    as_of: string;
    run_id: number;
    name: string;
    risk_class: string | null;
    bank: string | null;
    factor: string | null;
    band: number | null;
    kind: string;
    file: string;
    cell: string;
    value: number | null;
    typed: string | null;
  };
  files: {
    file: string;
    sha256: string;
    bytes: number;
    made_up: boolean;
    loaded_at: Date;
    last_loaded_at: Date;
    withdrawn_at: Date | null;
    withdrawal_reason: string | null;
  };
  headline: {
    as_of: string;
    run_id: number;
    bank: string;
    method: string;
    confidence: number;
    var: number;
    loss: number | null;
    scored_var: number | null;
    exceeded: boolean;
    own_funds: number | null;
    var_ratio: number;
    flagged: boolean;
    queried: boolean;
  };
  headline_classes: {
    as_of: string;
    run_id: number;
    bank: string;
    risk_class: string;
    method: string;
    confidence: number;
    var: number;
    loss: number | null;
    scored_var: number | null;
    exceeded: boolean;
  };
  layout_confirmations: {
    source: string;
    file: string;
    place: string;
    quote: string;
    run_id: number;
    confirmed_at: Date;
    confirmed_by: string;
    reason: string;
    withdrawn_at: Date | null;
    withdrawal_reason: string | null;
  };
  outcome_record: {
    as_of: string;
    run_id: number;
    risk_class: string;
    bank: string;
    factor: string;
    method: string;
    confidence: number;
    since: string;
    months: number;
    exceedances: number;
    expected_exceedances: number;
    p_value: number;
    traffic_light: string;
  };
  portfolio_backtests: {
    as_of: string;
    run_id: number;
    risk_class: string;
    bank: string | null;
    method: string;
    horizon_days: number;
    confidence: number;
    periods: number;
    exceedances: number;
    expected_exceedances: number;
    kupiec_p: number | null;
    traffic_light: string;
    first_day: string | null;
    last_day: string | null;
  };
  revisions: {
    as_of: string;
    revision: number;
    run_id: number;
    replaces_run_id: number | null;
    published_at: Date;
    made_up: boolean;
    causes: readonly string[];
    reason: string | null;
    files_added: readonly string[];
    files_dropped: readonly string[];
    changed_banks: readonly string[] | null;
  };
  run_files: {
    as_of: string;
    run_id: number;
    kind: string;
    file: string;
    sha256: string;
    bytes: number;
    made_up: boolean;
    loaded_at: Date;
    series: readonly string[];
  };
  runs: {
    run_id: number;
    as_of: string;
    state: string;
    is_current: boolean;
    trial: boolean;
    made_up: boolean;
    method_version: string;
    seed: number;
    settings: unknown;
    previous_run_id: number | null;
    created_at: Date;
    finished_at: Date | null;
    report_path: string | null;
    published_at: Date | null;
  };
  standings: {
    as_of: string;
    run_id: number;
    current_run_id: number;
    overtaken_by: number;
    withdrawn_files: readonly string[];
    comparison_outdated: boolean;
  };
  tasks: {
    as_of: string;
    run_id: number;
    stage: string;
    subject: string;
    state: string;
    reused: boolean;
    attempts: number;
    error: string | null;
    fingerprint: string;
    worker: string | null;
    started_at: Date | null;
    finished_at: Date | null;
  };
}

/** What a view shows beside its table's columns. */
export interface ViewOnlyColumns {
  var: {
    positions_as_of: string;
  };
  bank_queries: {
    state: string;
    closed_at: Date;
    confirmed_by: string;
    reason: string;
    corrected_in: number;
  };
  findings: {
    queried: boolean;
  };
  monitor: {
    published_var: number;
    loss_10_day: number;
  };
  watch_list: {
    queried: boolean;
  };
}

/** The views that have a `_history` twin, each with the columns that its twin lacks. */
export interface HistoryViews {
  var: never;
  backtest_months: never;
  backtest_results: never;
  backtests: never;
  bank_queries: never;
  bank_register: never;
  book_backtest_days: never;
  book_backtests: never;
  book_bonds: never;
  book_capital: never;
  book_capital_working: never;
  book_cash_flow_map: never;
  book_contributions: never;
  book_diversification: never;
  book_factors: never;
  book_frtb_working: never;
  book_hedges: never;
  book_histogram: never;
  book_holdings: never;
  book_options: never;
  book_performance: never;
  book_positions: never;
  book_scenario_losses: never;
  book_scenarios: never;
  book_stressed_var: never;
  book_summary: never;
  book_var: never;
  capital: never;
  capital_notes: never;
  capital_working: never;
  checks: never;
  contributions: never;
  correlations: never;
  daily_prices: never;
  daily_yields: never;
  data_quality: never;
  diagnostics: never;
  diversification: never;
  equity_exposures: never;
  equity_prices: never;
  findings: never;
  frtb_working: never;
  fx_exposures: never;
  fx_prices: never;
  headline: never;
  headline_classes: never;
  headline_figures: never;
  loan_balances: never;
  loan_means: never;
  loan_performance: never;
  loan_rank_correlations: never;
  loan_returns: never;
  market_moves: never;
  model_notes: never;
  models: never;
  monitor: 'published_var' | 'loss_10_day';
  monitor_markets: never;
  outcome_record: never;
  outcomes: never;
  own_funds: never;
  parameters: never;
  portfolio_backtests: never;
  predecessors: never;
  query_cells: never;
  rate_exposures: never;
  rate_sensitivities: never;
  reference_rates: never;
  reported_var: never;
  reverse_stress: never;
  reverse_stress_moves: never;
  scenario_capital_ratios: never;
  scenario_losses: never;
  scenario_moves: never;
  scenarios: never;
  stressed_var: never;
  suspect_quotes: never;
  user_scenarios: never;
  var_changes: never;
  var_comparisons: never;
  var_drift: never;
  var_under_stress: never;
  watch_list: never;
  yields: never;
}

/** The tables and views of schema `store`, except the tables of results and inputs. */
export interface StoreColumns {
  alert_bases: {
    month: Month;
    basis: string;
  };
  alerts: {
    id: number;
    notice_id: number;
    retraction_id: number | null;
    event: string;
    month: Month;
    day: string | null;
    bank: string | null;
    risk_class: string | null;
    detail: unknown;
  };
  audit_log: {
    logged_at: Date;
    event: string;
    month: Month | null;
    run_id: number | null;
    file: string | null;
    sha256: string | null;
    reason: string | null;
    detail: unknown;
    os_user: string;
    db_login: string;
    host: string;
  };
  carried_positions: {
    run_id: number;
    risk_class: string;
    bank: string;
    month: Month;
  };
  confirmed_quotes: {
    risk_class: string;
    factor: string;
    tenor_years: number | null;
    day: string;
    value: number;
  };
  datasets: {
    id: number;
    file_id: number | null;
    kind: string;
    coverage: unknown;
    rows_hash: string | null;
    flags: unknown;
    repeated_by: number | null;
    cells: readonly string[] | null;
    typed: readonly string[] | null;
    second_cells: readonly string[] | null;
    second_typed: readonly string[] | null;
  };
  deliveries: {
    id: number;
    file_id: number;
    load: number;
    name: string;
    months: readonly string[];
    trial: boolean;
    loaded_at: Date;
  };
  due_alert_bases: {
    month: Month | null;
    basis: string | null;
  };
  failed_monitors: {
    id: number | null;
    month: Month | null;
  };
  files: {
    id: number;
    sha256: string;
    name: string;
    bytes: Buffer;
    made_up: boolean;
    loaded_at: Date;
    sources: unknown;
    withdrawn_at: Date | null;
    withdrawal_reason: string | null;
    layout: unknown;
  };
  latest_monitors: {
    as_of: string | null;
    id: number | null;
    run_id: number | null;
    headline: string | null;
    until: string | null;
  };
  layout_confirmations: {
    id: number;
    source: string;
    keys: readonly string[];
    file: string;
    place: string;
    quote: string;
    run_id: number;
    confirmed_at: Date;
    confirmed_by: string;
    reason: string;
    withdrawn_at: Date | null;
    withdrawal_reason: string | null;
  };
  notices: {
    id: number;
    event: string;
    month: Month | null;
    run_id: number | null;
    detail: unknown;
    created_at: Date;
    tried_at: Date | null;
    settled: boolean;
    mail_tried_at: Date | null;
    mailed: boolean;
  };
  query_confirmations: {
    id: number;
    query_id: string;
    first_query_id: string;
    month: Month;
    bank: string;
    rule: string;
    kind: string;
    measure: number | null;
    reason: string;
    os_user: string;
    confirmed_at: Date;
  };
  query_states: {
    run_id: number | null;
    month: Month | null;
    is_current: boolean | null;
    result_id: number | null;
    ordinal: number | null;
    bank: string | null;
    query_id: string | null;
    state: string | null;
    closed_at: Date | null;
    confirmed_by: string | null;
    reason: string | null;
    corrected_in: number | null;
  };
  results: {
    id: number;
    fingerprint: string;
    output: unknown;
  };
  revisions: {
    month: Month;
    made_up: boolean;
    revision: number;
    run_id: number;
    replaces_run_id: number | null;
    published_at: Date;
    causes: readonly string[];
    reason: string | null;
    files_added: readonly string[];
    files_dropped: readonly string[];
    changed_banks: readonly string[] | null;
  };
  run_inputs: {
    run_id: number;
    earlier: boolean;
    dataset_id: number;
    series: readonly string[];
    first_month: Month | null;
    last_month: Month;
    rank: number;
  };
  runs: {
    id: number;
    month: Month;
    as_of: string;
    state: 'running' | 'held' | 'published' | 'withdrawn' | 'trial' | 'finished' | 'failed' | 'superseded';
    made_up: boolean;
    settings: unknown;
    method_version: string;
    previous_run_id: number | null;
    identity: string;
    latest_load: number;
    is_current: boolean;
    created_at: Date;
    finished_at: Date | null;
    report_path: string | null;
    intake: unknown;
    offered_settings: string | null;
    approval: 'never' | 'exceptions' | 'always';
    replaces_run_id: number | null;
    repeats_run_id: number | null;
    published_at: Date | null;
    monitors_run_id: number | null;
    kind: 'official' | 'trial' | 'monitor';
    monitor_number: number | null;
    signature: string | null;
    four_eyes: boolean;
    confirmed_quotes: unknown;
    own_funds_share: number | null;
    past_run_ids: readonly number[];
    confirmation_ids: readonly number[];
  };
  tasks: {
    id: number;
    run_id: number;
    position: number;
    stage_id: string;
    stage: string;
    subject: string;
    needs: readonly number[];
    state: 'waiting' | 'queued' | 'running' | 'done' | 'failed' | 'blocked';
    forced: boolean;
    attempt: number;
    faults: number;
    worker: string | null;
    result_id: number | null;
    reused: boolean;
    error: string | null;
    refused: boolean;
    started_at: Date | null;
    finished_at: Date | null;
    backfilled: boolean;
  };
  watch: {
    only_row: boolean;
    since: Month;
    ticked_at: Date | null;
    service: string | null;
  };
  workers: {
    id: string;
    application: string;
    seen_at: Date;
  };
}

/** The columns that an INSERT must give. */
export interface RequiredColumns {
  alert_bases: 'month' | 'basis';
  alerts: 'notice_id' | 'event' | 'month' | 'detail';
  audit_log: 'event' | 'os_user' | 'host';
  carried_positions: 'run_id' | 'risk_class' | 'bank' | 'month';
  confirmed_quotes: 'risk_class' | 'factor' | 'day' | 'value';
  datasets: 'kind' | 'coverage';
  deliveries: 'file_id' | 'load' | 'name' | 'months' | 'trial';
  due_alert_bases: never;
  failed_monitors: never;
  files: 'sha256' | 'name' | 'bytes' | 'made_up';
  latest_monitors: never;
  layout_confirmations: 'source' | 'keys' | 'file' | 'place' | 'quote' | 'run_id' | 'confirmed_by' | 'reason';
  notices: 'event' | 'detail';
  query_confirmations: 'query_id' | 'first_query_id' | 'month' | 'bank' | 'rule' | 'kind' | 'reason' | 'os_user';
  query_states: never;
  results: 'fingerprint' | 'output';
  revisions: 'month' | 'made_up' | 'revision' | 'run_id';
  run_inputs: 'run_id' | 'earlier' | 'dataset_id' | 'series' | 'last_month';
  runs: 'month' | 'as_of' | 'made_up' | 'settings' | 'method_version' | 'identity' | 'latest_load' | 'kind';
  tasks: 'run_id' | 'position' | 'stage_id' | 'stage' | 'subject' | 'needs' | 'forced';
  watch: 'since';
  workers: 'id' | 'application';
}

/** For each table of results or inputs, the Postgres type of each column after its key. */
export const COLUMN_TYPES = {
  backtest_months: { risk_class: 'text', factor: 'text', purpose: 'text', month: 'text', expected_loss: 'double precision', var: 'double precision', loss: 'double precision', exceeded: 'boolean' },
  backtest_results: { kind: 'text', bank: 'text', risk_class: 'text', factor: 'text', method: 'text', model: 'text', confidence: 'double precision', tail_probability: 'double precision', horizon_days: 'integer', periods: 'integer', exceedances: 'integer', zone: 'text', passed: 'boolean', fault: 'text', var: 'double precision', worst_loss: 'double precision', quantile_loss: 'double precision', share_replayed: 'double precision', first_day: 'date', last_day: 'date', binomial_p: 'double precision', kupiec: 'double precision', kupiec_p: 'double precision', christoffersen: 'double precision', christoffersen_p: 'double precision', independence: 'double precision', independence_p: 'double precision', acerbi_szekely: 'double precision', acerbi_szekely_p: 'double precision', pinball_loss: 'double precision', mrb: 'double precision', moc: 'double precision', aul: 'double precision', mul: 'double precision', mrsb: 'double precision' },
  bank_queries: { bank: 'text', rule: 'text', kind: 'text', risk_class: 'text', message: 'text', message_zh: 'text', owner_in_doubt: 'boolean', measure: 'double precision', file: 'text', cell: 'text', typed: 'text', value: 'double precision', query_id: 'text', first_query_id: 'text' },
  bank_register: { input_series: 'text', bank: 'text', name: 'text', name_zh: 'text', first_month: 'text', last_month: 'text', successor: 'text' },
  book_backtest_days: { bank: 'text', method: 'text', confidence: 'double precision', day: 'date', var: 'double precision', es: 'double precision', loss: 'double precision', exceeded: 'boolean' },
  book_bonds: { bank: 'text', position: 'text', currency: 'text', maturity: 'date', net_face: 'double precision', value: 'double precision', clean_price: 'double precision', dirty_price: 'double precision', yield: 'double precision', macaulay_duration: 'double precision', modified_duration: 'double precision', convexity: 'double precision', yield_deviation: 'double precision', yield_var: 'double precision', duration_var: 'double precision', duration_convexity_var: 'double precision', cash_flow_mapping_var: 'double precision', convex_variance_var: 'double precision' },
  book_capital: { bank: 'text', approach: 'text', asset_class: 'text', method: 'text', charge: 'double precision', specific_charge: 'double precision', latest_var: 'double precision', mean_var: 'double precision', exceedances: 'integer', zone: 'text', multiplier: 'double precision', var_charge: 'double precision', stressed_var: 'double precision', risk_weighted_assets: 'double precision', loss_cover: 'double precision', worst_loss: 'double precision' },
  book_capital_working: { bank: 'text', asset_class: 'text', factor: 'text', step: 'text', part: 'text', long: 'double precision', short: 'double precision', base: 'double precision', rate: 'double precision', charge: 'double precision' },
  book_cash_flow_map: { bank: 'text', currency: 'text', tenor_years: 'double precision', present_value: 'double precision' },
  book_contributions: { bank: 'text', method: 'text', asset_class: 'text', position: 'text', exposure: 'double precision', individual_var: 'double precision', marginal_var: 'double precision', component_var: 'double precision', incremental_var: 'double precision' },
  book_diversification: { bank: 'text', method: 'text', asset_class: 'text', undiversified_var: 'double precision', within_classes: 'double precision', between_classes: 'double precision', component_var: 'double precision' },
  book_factors: { bank: 'text', kind: 'text', factor: 'text', level: 'double precision', quoted_on: 'date', delta: 'double precision', market_index: 'text', beta: 'double precision', deviation: 'double precision', ks_statistic: 'double precision', ks_p: 'double precision', ks_critical: 'double precision', normality_rejected: 'boolean', hill_falls: 'double precision', hill_rises: 'double precision' },
  book_frtb_working: { bank: 'text', correlations: 'text', binding: 'boolean', asset_class: 'text', measure: 'text', bucket: 'text', weighted_sum: 'double precision', charge: 'double precision' },
  book_hedges: { bank: 'text', underlying: 'text', currency: 'text', hedged: 'boolean', cash_delta: 'double precision', cash_gamma: 'double precision', deviation: 'double precision', delta_var: 'double precision', delta_gamma_var: 'double precision', revalued_var: 'double precision' },
  book_histogram: { bank: 'text', loss_from: 'double precision', loss_to: 'double precision', days: 'integer' },
  book_holdings: { bank: 'text', position: 'text', instrument: 'text', asset_class: 'text', currency: 'text', underlying: 'text', proxy: 'text', value: 'double precision', exposure: 'double precision', leg_of: 'text', exit_cost: 'double precision' },
  book_options: { bank: 'text', position: 'text', instrument: 'text', underlying: 'text', currency: 'text', expiry: 'date', spot: 'double precision', strike: 'double precision', volatility: 'double precision', value: 'double precision', price: 'double precision', delta: 'double precision', gamma: 'double precision', vega: 'double precision', theta: 'double precision', rho: 'double precision', cash_delta: 'double precision', cash_gamma: 'double precision', deviation: 'double precision', delta_var: 'double precision', delta_gamma_var: 'double precision', revalued_var: 'double precision' },
  book_performance: { bank: 'text', method: 'text', asset_class: 'text', years: 'integer', days: 'integer', mean_gain: 'double precision', var: 'double precision', component_var: 'double precision', varc: 'double precision', avarc: 'double precision', benchmark: 'text', benchmark_varc: 'double precision', rvarc: 'double precision' },
  book_positions: { input_series: 'text', month: 'text', bank: 'text', position: 'text', file_sheet: 'text', file_row: 'integer', instrument: 'text', currency: 'text', underlying: 'text', amount: 'double precision', quantity: 'double precision', resale: 'double precision', repurchase: 'double precision', maturity: 'date', coupon: 'double precision', coupons_per_year: 'integer', issuer: 'text', price: 'double precision', strike: 'double precision', volatility: 'double precision', rate: 'double precision', dividend_yield: 'double precision', underlying_price: 'double precision', proxy: 'text', market_index: 'text', repo_end: 'date', equity_bucket: 'integer' },
  book_scenario_losses: { bank: 'text', scenario: 'text', asset_class: 'text', loss: 'double precision', gross_loss: 'double precision' },
  book_scenarios: { bank: 'text', scenario: 'text', position: 'integer', family: 'text', title: 'text', title_zh: 'text', applied: 'boolean', remark: 'text', remark_zh: 'text', first_month: 'text', last_month: 'text', superseded_by: 'text' },
  book_stressed_var: { bank: 'text', asset_class: 'text', first_month: 'text', last_month: 'text', history_from: 'date', var: 'double precision', es: 'double precision' },
  book_summary: { bank: 'text', positions: 'integer', proxied_positions: 'integer', factors: 'integer', value: 'double precision', first_day: 'date', last_day: 'date', common_days: 'integer', partial_days: 'integer', window_days: 'integer' },
  book_var: { bank: 'text', asset_class: 'text', method: 'text', confidence: 'double precision', horizon_days: 'integer', value: 'double precision', exposure: 'double precision', var: 'double precision', es: 'double precision', window_days: 'integer', common_days: 'integer' },
  capital: { bank: 'text', risk_class: 'text', approach: 'text', charge: 'double precision', risk_weighted_assets: 'double precision' },
  capital_notes: { topic: 'text', code: 'text', severity: 'text', message: 'text', message_zh: 'text' },
  capital_working: { bank: 'text', risk_class: 'text', approach: 'text', factor: 'text', step: 'text', part: 'text', long: 'double precision', short: 'double precision', base: 'double precision', rate: 'double precision', charge: 'double precision' },
  checks: { name: 'text', risk_class: 'text', bank: 'text', factor: 'text', tenor_years: 'double precision', band: 'integer', month: 'text', value: 'double precision', reference: 'double precision', measure: 'double precision', threshold: 'double precision', tripped: 'boolean', accepted_in: 'integer', message: 'text', message_zh: 'text' },
  contributions: { risk_class: 'text', bank: 'text', method: 'text', confidence: 'double precision', horizon_days: 'integer', dimension: 'text', part_class: 'text', factor: 'text', band: 'integer', part_bank: 'text', exposure: 'double precision', individual_var: 'double precision', marginal_var: 'double precision', component_var: 'double precision', incremental_var: 'double precision', share: 'double precision' },
  correlations: { risk_class: 'text', model: 'text', factor: 'text', other_factor: 'text', correlation: 'double precision' },
  daily_prices: { input_series: 'text', month: 'text', day: 'date', kind: 'text', factor: 'text', price: 'double precision' },
  daily_yields: { input_series: 'text', month: 'text', day: 'date', currency: 'text', tenor_years: 'double precision', rate: 'double precision' },
  data_quality: { code: 'text', severity: 'text', risk_class: 'text', bank: 'text', factor: 'text', month: 'text', message: 'text', message_zh: 'text' },
  diagnostics: { risk_class: 'text', factor: 'text', model: 'text', name: 'text', parameter: 'text', title: 'text', title_zh: 'text', statistic: 'double precision', p_value: 'double precision' },
  diversification: { risk_class: 'text', bank: 'text', method: 'text', confidence: 'double precision', horizon_days: 'integer', dimension: 'text', undiversified_var: 'double precision', var: 'double precision', benefit: 'double precision' },
  equity_exposures: { input_series: 'text', month: 'text', bank: 'text', factor: 'text', amount: 'double precision' },
  equity_prices: { input_series: 'text', month: 'text', factor: 'text', price: 'double precision' },
  findings: { bank: 'text', rank: 'integer', kind: 'text', about_bank: 'text', risk_class: 'text', factor: 'text', amount: 'double precision', reference: 'double precision', weight: 'double precision', evidence: 'text', message: 'text', message_zh: 'text' },
  frtb_working: { bank: 'text', correlations: 'text', binding: 'boolean', risk_class: 'text', measure: 'text', bucket: 'text', weighted_sum: 'double precision', charge: 'double precision' },
  fx_exposures: { input_series: 'text', month: 'text', bank: 'text', factor: 'text', amount: 'double precision' },
  fx_prices: { input_series: 'text', month: 'text', factor: 'text', price: 'double precision' },
  headline_figures: { bank: 'text', risk_class: 'text', method: 'text', confidence: 'double precision', var: 'double precision', loss: 'double precision', scored_var: 'double precision' },
  loan_balances: { input_series: 'text', month: 'text', bank: 'text', small_business_balance: 'double precision', small_business_rate: 'double precision', consumer_balance: 'double precision', consumer_rate: 'double precision', discount_balance: 'double precision', discount_rate: 'double precision', non_performing_ratio: 'double precision', merger: 'boolean' },
  loan_means: { basis: 'text', method: 'text', measure: 'text', banks: 'integer', mean: 'double precision' },
  loan_performance: { bank: 'text', basis: 'text', method: 'text', months: 'integer', first_month: 'text', last_month: 'text', mean_return: 'double precision', excess_return: 'double precision', deviation: 'double precision', beta: 'double precision', var: 'double precision', exceedances: 'integer', kupiec: 'double precision', kupiec_p: 'double precision', forecast_months: 'integer', forecast_exceedances: 'integer', forecast_kupiec: 'double precision', forecast_kupiec_p: 'double precision', sharpe: 'double precision', jensen: 'double precision', treynor: 'double precision', sharpe_var: 'double precision', jensen_var: 'double precision', treynor_var: 'double precision', non_performing_ratio: 'double precision', sharpe_rank: 'integer', jensen_rank: 'integer', treynor_rank: 'integer', sharpe_var_rank: 'integer', jensen_var_rank: 'integer', treynor_var_rank: 'integer', var_rank: 'integer', non_performing_ratio_rank: 'integer', deviation_rank: 'integer', beta_rank: 'integer', beta_error: 'double precision', beta_p: 'double precision', beta_is_noise: 'boolean', skewness: 'double precision', excess_kurtosis: 'double precision', jarque_bera: 'double precision', jarque_bera_p: 'double precision' },
  loan_rank_correlations: { basis: 'text', method: 'text', measure: 'text', other_measure: 'text', banks: 'integer', correlation: 'double precision', p_value: 'double precision' },
  loan_returns: { bank: 'text', month: 'text', total_return: 'double precision', interest_return: 'double precision', growth: 'double precision', risk_free_return: 'double precision', market_return: 'double precision' },
  market_moves: { risk_class: 'text', factor: 'text', band: 'integer', move: 'double precision', unit: 'text' },
  model_notes: { risk_class: 'text', factor: 'text', code: 'text', severity: 'text', message: 'text', message_zh: 'text' },
  models: { risk_class: 'text', factor: 'text', model: 'text', variance: 'text', distribution: 'text', step: 'text', rank: 'integer', chosen: 'boolean', pinned: 'boolean', verdict: 'text', reason: 'text', reason_zh: 'text', log_likelihood: 'double precision', bic: 'double precision', exceedances: 'integer', kupiec_p: 'double precision', christoffersen_p: 'double precision' },
  monitor_days: { day: 'date', bank: 'text', risk_class: 'text', positions_as_of: 'date', loss: 'double precision', var: 'double precision', exceeded: 'boolean', loss_since_month_end: 'double precision', var_10_day: 'double precision', share_revalued: 'double precision', own_funds: 'double precision', suspect: 'boolean', cause_class: 'text', cause_factor: 'text', cause_loss: 'double precision' },
  monitor_markets: { risk_class: 'text', factor: 'text', bands_left_out: 'integer', last_day: 'date', move: 'double precision', ladders_left_out: 'text' },
  outcomes: { risk_class: 'text', bank: 'text', factor: 'text', method: 'text', confidence: 'double precision', horizon_days: 'integer', exposure: 'double precision', var: 'double precision', es: 'double precision', loss: 'double precision', exceeded: 'boolean' },
  own_funds: { input_series: 'text', month: 'text', bank: 'text', amount: 'double precision', risk_weighted_assets: 'double precision' },
  parameters: { risk_class: 'text', factor: 'text', model: 'text', sample: 'text', month: 'text', name: 'text', value: 'double precision', standard_error: 'double precision', robust_standard_error: 'double precision', t_value: 'double precision', p_value: 'double precision', on_bound: 'boolean' },
  predecessors: { bank: 'text', predecessor: 'text', last_month: 'text' },
  query_cells: { query_id: 'text', bank: 'text', rank: 'integer', factor: 'text', band: 'integer', item: 'text', file: 'text', cell: 'text', typed: 'text', value: 'double precision', reference: 'double precision', reference_month: 'text' },
  rate_exposures: { input_series: 'text', month: 'text', bank: 'text', currency: 'text', band: 'integer', long: 'double precision', short: 'double precision', reported_net: 'double precision' },
  rate_sensitivities: { bank: 'text', currency: 'text', band: 'integer', pv01: 'double precision' },
  reference_rates: { input_series: 'text', month: 'text', risk_free_rate: 'double precision', market_rate: 'double precision' },
  reported_var: { input_series: 'text', month: 'text', bank: 'text', risk_class: 'text', reported_var: 'double precision', confidence: 'double precision', horizon_days: 'integer' },
  reverse_stress: { bank: 'text', basis: 'text', basis_factor: 'double precision', target_loss: 'double precision', reached: 'boolean', distance: 'double precision', probability: 'double precision', return_period_years: 'double precision' },
  reverse_stress_moves: { bank: 'text', risk_class: 'text', factor: 'text', band: 'integer', years: 'double precision', move: 'double precision', unit: 'text', standard_deviations: 'double precision', loss: 'double precision', share: 'double precision' },
  scenario_capital_ratios: { scenario: 'text', bank: 'text', loss: 'double precision', capital_ratio: 'double precision', stressed_ratio: 'double precision', fall: 'double precision' },
  scenario_losses: { scenario: 'text', bank: 'text', risk_class: 'text', factor: 'text', loss: 'double precision', first_month: 'text', last_month: 'text', gross_loss: 'double precision' },
  scenario_moves: { scenario: 'text', risk_class: 'text', factor: 'text', band: 'integer', move: 'double precision', unit: 'text', expected: 'boolean' },
  scenarios: { scenario: 'text', position: 'integer', family: 'text', title: 'text', title_zh: 'text', applied: 'boolean', remark: 'text', remark_zh: 'text', superseded_by: 'text' },
  stressed_var: { bank: 'text', risk_class: 'text', first_month: 'text', last_month: 'text', var: 'double precision', es: 'double precision', share_replayed: 'double precision' },
  suspect_quotes: { risk_class: 'text', factor: 'text', tenor_years: 'double precision', day: 'date', value: 'double precision', sound_day: 'date', sound_value: 'double precision' },
  user_scenarios: { input_series: 'text', scenario: 'text', risk_class: 'text', factor: 'text', tenor_years: 'double precision', move: 'double precision', others: 'text', place: 'text' },
  var_changes: { risk_class: 'text', bank: 'text', factor: 'text', method: 'text', confidence: 'double precision', horizon_days: 'integer', previous_var: 'double precision', exposure_effect: 'double precision', market_effect: 'double precision', model_effect: 'double precision', var: 'double precision', reestimation_effect: 'double precision', model_change_effect: 'double precision' },
  var_comparisons: { bank: 'text', risk_class: 'text', reported_var: 'double precision', reported_confidence: 'double precision', reported_horizon_days: 'integer', scaled_var: 'double precision', var: 'double precision', ratio: 'double precision', months_low: 'integer', flagged: 'boolean' },
  var_drift: { risk_class: 'text', bank: 'text', factor: 'text', var: 'double precision', drift: 'double precision', share: 'double precision' },
  var_figures: { risk_class: 'text', bank: 'text', factor: 'text', method: 'text', confidence: 'double precision', horizon_days: 'integer', exposure: 'double precision', var: 'double precision', es: 'double precision', model: 'text' },
  var_under_stress: { volatility_scale: 'double precision', correlation_push: 'double precision', bank: 'text', risk_class: 'text', confidence: 'double precision', horizon_days: 'integer', unstressed_var: 'double precision', var: 'double precision', es: 'double precision' },
  watch_list: { bank: 'text', rank: 'integer', own_funds: 'double precision', var: 'double precision', worst_scenario: 'text', worst_loss: 'double precision', charge: 'double precision', var_ratio: 'double precision', worst_loss_ratio: 'double precision', charge_ratio: 'double precision', var_rank: 'integer', worst_loss_rank: 'integer', charge_rank: 'integer', var_flagged: 'boolean', worst_loss_flagged: 'boolean', charge_flagged: 'boolean', flagged: 'boolean', approach: 'text' },
  yields: { input_series: 'text', month: 'text', currency: 'text', tenor_years: 'double precision', rate: 'double precision' },
} as const;
