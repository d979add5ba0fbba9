import type { ChargeStep } from '../../../engine/capital/standardised-charge';
import type { RiskClass } from '../../../engine/codes';
import { resultTable } from '../../stage';
import type { Note } from '../notes';

// The columns are described in migrations/006_scenarios.sql.

export interface CapitalRow {
  readonly bank: string;
  readonly risk_class: RiskClass | 'ALL';
  readonly approach: 'standardised' | 'simplified' | 'internal';
  readonly charge: number;
}

export interface WorkingRow extends ChargeStep, CapitalRow {
  readonly risk_class: RiskClass;
  readonly factor: string;
}

export interface CapitalNoteRow extends Note {
  readonly topic: 'capital' | 'watch_list';
}

type Measure = 'var' | 'worst_loss' | 'charge';

export type WatchRow = Readonly<
  {
    bank: string;
    rank: number;
    own_funds: number | null;
    worst_scenario: string | null;
    flagged: boolean;
  } & Record<Measure | `${Measure}_rank`, number> &
    Record<`${Measure}_ratio`, number | null> &
    Record<`${Measure}_flagged`, boolean>
>;

export const capitalCharges = resultTable<CapitalRow>('capital');
export const capitalWorking = resultTable<WorkingRow>('capital_working');
export const capitalNotes = resultTable<CapitalNoteRow>('capital_notes');
export const watchList = resultTable<WatchRow>('watch_list');
