import type { Month } from '../../engine/calendar/month';
import type { RiskClass } from '../../engine/codes';
import { resultTable } from '../stage';
import type { Note } from './notes';

// The tables that several stages write. Their columns are described in migrations/.

/** Amounts are NT$ thousands and a loss is positive. */
export interface VarRow {
  readonly risk_class: RiskClass | 'ALL';
  readonly bank: string;
  readonly factor: string;
  readonly method: 'univariate' | 'multivariate' | 'stress' | 'challenger';
  readonly confidence: number;
  readonly horizon_days: 10 | 20;
  readonly exposure: number;
  readonly var: number;
  /** Stress VaR has no expected shortfall. */
  readonly es: number | null;
  /** The model behind the figure; null for a plain sum. */
  readonly model: string | null;
}

export interface ParameterRow {
  readonly risk_class: RiskClass | 'ALL';
  readonly factor: string;
  readonly model: string;
  /** The months fitted: all of them, or all but those held out for the backtest or stress VaR. */
  readonly sample: 'full' | 'backtest' | 'stress';
  /** The month that a curve's parameter describes; null for a model of the whole sample. */
  readonly month: Month | null;
  readonly name: string;
  readonly value: number;
  readonly standard_error?: number | null;
  readonly robust_standard_error?: number | null;
  readonly t_value?: number | null;
  readonly p_value?: number | null;
  readonly on_bound?: boolean | null;
}

export interface BacktestRow {
  readonly risk_class: RiskClass;
  readonly factor: string;
  readonly model: string;
  readonly months: number;
  readonly tail_probability: number;
  readonly exceedances: number;
  readonly kupiec: number;
  readonly kupiec_p: number;
  readonly christoffersen: number;
  readonly christoffersen_p: number;
  readonly passed: boolean;
}

/** One held-out month. Figures are monthly fractions of the exposure, and a loss is positive. */
export interface BacktestMonthRow {
  readonly risk_class: RiskClass;
  readonly factor: string;
  readonly purpose: 'backtest' | 'stress';
  readonly month: Month;
  readonly expected_loss: number;
  readonly var: number;
  readonly loss: number;
  readonly exceeded: boolean;
}

/** What a reader should know of a model: that it was replaced, pinned or is in doubt, and why. */
export interface ModelNoteRow extends Note {
  readonly risk_class: string;
  /** For a trading book or loans, the bank. */
  readonly factor: string;
}

export const varFigures = resultTable<VarRow>('var_figures');
export const parameters = resultTable<ParameterRow>('parameters');
export const backtests = resultTable<BacktestRow>('backtests');
export const backtestMonths = resultTable<BacktestMonthRow>('backtest_months');
export const modelNotes = resultTable<ModelNoteRow>('model_notes');

export function notesAbout(
  riskClass: string,
  factor: string,
  notes: readonly Note[],
): ModelNoteRow[] {
  return notes.map((one) => ({ risk_class: riskClass, factor, ...one }));
}
