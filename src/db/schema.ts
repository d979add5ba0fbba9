// Written by `npm run generate` from the migrated schema. docs/data-dictionary.md describes the columns.
import type { Month } from '../engine/calendar/month';

/** For each view of results, its table in schema `store`. */
export const RESULT_TABLES = {
  var: 'var_figures',
  backtest_months: 'backtest_months',
  backtest_results: 'backtest_results',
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
  rate_sensitivities: 'rate_sensitivities',
  reverse_stress: 'reverse_stress',
  reverse_stress_moves: 'reverse_stress_moves',
  scenario_capital_ratios: 'scenario_capital_ratios',
  scenario_losses: 'scenario_losses',
  scenario_moves: 'scenario_moves',
  scenarios: 'scenarios',
  stressed_var: 'stressed_var',
  var_changes: 'var_changes',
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
    passed: boolean;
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
  };
  monitor_markets: {
    risk_class: string;
    factor: string;
    bands_left_out: number;
    last_day: string | null;
    move: number | null;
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
  audit_log: {
    logged_at: Date;
    event: string;
    as_of: string;
    run_id: number | null;
    file: string | null;
    sha256: string | null;
    reason: string | null;
    detail: unknown | null;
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
    passed: boolean;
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
    value: number;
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
  monitor: {
    published_var: number;
  };
}
