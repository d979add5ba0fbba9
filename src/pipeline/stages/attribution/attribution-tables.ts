import type { RiskClass } from '../../../engine/codes';
import { resultTable } from '../../stage';
import type { VarRow } from '../result-tables';

// The columns are described in migrations/005_attribution.sql.

type Figure = Pick<VarRow, 'risk_class' | 'bank' | 'method' | 'confidence' | 'horizon_days'>;

export interface ContributionRow extends Figure {
  readonly dimension: 'class' | 'factor' | 'band' | 'bank';
  readonly part_class: RiskClass | null;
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

export interface DiversificationRow extends Figure {
  readonly dimension: 'class' | 'factor' | 'bank';
  readonly undiversified_var: number;
  readonly var: number;
  readonly benefit: number;
}

export interface ChangeRow extends Figure {
  readonly factor: string;
  readonly previous_var: number;
  readonly exposure_effect: number;
  readonly market_effect: number;
  readonly model_effect: number;
  readonly var: number;
}

export interface OutcomeRow extends Figure {
  readonly factor: string;
  readonly exposure: number;
  readonly var: number;
  readonly es: number | null;
  readonly loss: number;
  readonly exceeded: boolean;
}

export const contributions = resultTable<ContributionRow>('contributions');
export const diversification = resultTable<DiversificationRow>('diversification');
export const varChanges = resultTable<ChangeRow>('var_changes');
export const outcomes = resultTable<OutcomeRow>('outcomes');
