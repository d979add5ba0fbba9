import type { Month } from '../../../../engine/calendar/month';
import { resultTable } from '../../../stage';
import type { ScenarioRow } from '../../scenarios/scenario-tables';

// The columns are described in migrations/007_book_and_loans.sql.

export interface BookScenarioRow extends ScenarioRow {
  readonly bank: string;
  readonly first_month?: Month | null;
  readonly last_month?: Month | null;
}

export interface BookScenarioLossRow {
  readonly bank: string;
  readonly scenario: string;
  readonly asset_class: string;
  readonly loss: number;
}

export const bookScenarios = resultTable<BookScenarioRow>('book_scenarios');
export const bookScenarioLosses = resultTable<BookScenarioLossRow>('book_scenario_losses');
