// The rows of the `risk.*_history` views. Their columns are described in migrations/.
// Amounts are NT$ thousands, a loss is positive, and a month is its last day.

export type Method = 'univariate' | 'multivariate' | 'stress' | 'challenger';

export interface Subject {
  readonly risk_class: string;
  readonly factor: string;
}

export interface VarRow extends Subject {
  readonly as_of: string;
  readonly bank: string;
  readonly method: Method;
  readonly confidence: number;
  readonly horizon_days: number;
  readonly exposure: number;
  readonly var: number;
  readonly es: number | null;
  readonly model: string | null;
}

export interface ParameterRow extends Subject {
  readonly model: string;
  readonly month: string | null;
  readonly name: string;
  readonly value: number;
  readonly standard_error: number | null;
  readonly robust_standard_error: number | null;
  readonly t_value: number | null;
  readonly p_value: number | null;
  readonly on_bound: boolean | null;
}

export interface BacktestRow extends Subject {
  readonly model: string;
  readonly months: number;
  readonly tail_probability: number;
  readonly exceedances: number;
  readonly kupiec_p: number;
  readonly christoffersen_p: number;
  readonly passed: boolean;
}

export interface BacktestMonthRow extends Subject {
  readonly month: string;
  readonly expected_loss: number;
  readonly var: number;
  readonly loss: number;
  readonly exceeded: boolean;
}

export interface Message {
  readonly code: string;
  readonly severity: 'warning' | 'note';
  readonly message: string;
  readonly message_zh: string;
}

export interface QualityRow extends Message {
  readonly risk_class: string | null;
  readonly bank: string | null;
  readonly factor: string | null;
  readonly month: string | null;
}

export interface PriceRow {
  readonly month: string;
  readonly factor: string;
  readonly price: number;
}

export interface YieldRow {
  readonly month: string;
  readonly currency: string;
  readonly tenor_years: number;
  readonly rate: number;
}

export interface ContributionRow {
  readonly risk_class: string;
  readonly bank: string;
  readonly dimension: 'class' | 'factor' | 'band' | 'bank';
  readonly part_class: string | null;
  readonly factor: string | null;
  readonly band: number | null;
  readonly part_bank: string | null;
  readonly exposure: number;
  readonly individual_var: number;
  readonly marginal_var: number | null;
  readonly component_var: number;
  readonly incremental_var: number;
  readonly share: number | null;
}

export interface DiversificationRow {
  readonly risk_class: string;
  readonly bank: string;
  readonly dimension: 'factor' | 'class' | 'bank';
  readonly undiversified_var: number;
  readonly var: number;
  readonly benefit: number;
}

export interface CandidateRow extends Subject {
  readonly model: string;
  readonly step: string;
  readonly rank: number;
  readonly chosen: boolean;
  readonly pinned: boolean;
  readonly reason: string;
  readonly reason_zh: string;
  readonly bic: number | null;
  readonly exceedances: number | null;
}

export interface DiagnosticRow extends Subject {
  readonly model: string;
  readonly name: string;
  readonly title: string;
  readonly title_zh: string;
  readonly statistic: number;
  readonly p_value: number | null;
}

export interface CorrelationRow extends Subject {
  readonly model: string;
  readonly other_factor: string;
  readonly correlation: number;
}

export interface ChangeRow extends Subject {
  readonly method: Method;
  readonly previous_var: number;
  readonly exposure_effect: number;
  readonly market_effect: number;
  readonly model_effect: number;
  readonly var: number;
}

export interface OutcomeRow extends Subject {
  readonly method: Method;
  readonly confidence: number;
  readonly var: number;
  readonly loss: number;
  readonly exceeded: boolean;
}

export interface RecordRow extends Subject {
  readonly method: Method;
  readonly confidence: number;
  readonly since: string;
  readonly months: number;
  readonly exceedances: number;
  readonly expected_exceedances: number;
  readonly p_value: number;
  readonly traffic_light: string;
}
