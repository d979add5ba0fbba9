import type { Month } from '../../../engine/calendar/month';
import type { RiskClass } from '../../../engine/codes';
import { resultTable } from '../../stage';
import type { RiskFactor } from '../challenger/market-moves';

// The columns are described in migrations/006_scenarios.sql.

export interface ScenarioRow {
  readonly scenario: string;
  readonly position: number;
  readonly family: 'dpg' | 'basel' | 'history' | 'user';
  readonly title: string;
  readonly title_zh: string;
  readonly applied: boolean;
  readonly remark: string | null;
  readonly remark_zh: string | null;
}

interface MoveColumns {
  readonly risk_class: RiskClass;
  readonly factor: string;
  readonly band: number | null;
  readonly move: number;
  readonly unit: '%' | 'bp';
}

export interface ScenarioMoveRow extends MoveColumns {
  readonly scenario: string;
  readonly expected: boolean;
}

export interface ScenarioLossRow {
  readonly scenario: string;
  readonly bank: string;
  readonly risk_class: RiskClass | 'ALL';
  readonly factor: string;
  readonly loss: number;
  readonly first_month: Month | null;
  readonly last_month: Month | null;
}

export interface VarUnderStressRow {
  readonly volatility_scale: number;
  readonly correlation_push: number;
  readonly bank: string;
  readonly risk_class: RiskClass | 'ALL';
  readonly confidence: number;
  readonly horizon_days: 10 | 20;
  readonly unstressed_var: number;
  readonly var: number;
  readonly es: number;
}

export interface ReverseStressRow {
  readonly bank: string;
  readonly basis: 'amount' | 'own_funds' | 'var';
  readonly basis_factor: number | null;
  readonly target_loss: number;
  readonly reached: boolean;
  readonly distance: number | null;
  readonly probability: number | null;
  readonly return_period_years: number | null;
}

export interface ReverseMoveRow extends MoveColumns {
  readonly bank: string;
  readonly years: number | null;
  readonly standard_deviations: number;
  readonly loss: number;
  readonly share: number;
}

export const scenarioList = resultTable<ScenarioRow>('scenarios');
export const scenarioMoves = resultTable<ScenarioMoveRow>('scenario_moves');
export const scenarioLosses = resultTable<ScenarioLossRow>('scenario_losses');
export const varUnderStress = resultTable<VarUnderStressRow>('var_under_stress');
export const reverseScenarios = resultTable<ReverseStressRow>('reverse_stress');
export const reverseMoves = resultTable<ReverseMoveRow>('reverse_stress_moves');

/** A log return or a change of yield in a supervisor's units. */
export function moveColumns({ riskClass, factor, band }: RiskFactor, move: number): MoveColumns {
  const [shown, unit] =
    riskClass === 'rates' ? [1e4 * move, 'bp' as const] : [100 * Math.expm1(move), '%' as const];
  return { risk_class: riskClass, factor, band, move: Number(shown.toPrecision(14)), unit };
}

/** The inverse of `moveColumns`. */
export function storedMove({ move, unit }: MoveColumns): number {
  return unit === 'bp' ? move / 1e4 : Math.log1p(move / 100);
}
