import type { Row, WorkingRow } from './book-rows';
import type { Message } from './rows';

// The rows of the scenario and capital views, as far as the report reads them.

export type ScenarioRow = Row<
  'scenario' | 'family' | 'title' | 'title_zh',
  'position',
  never,
  'remark' | 'remark_zh'
> & {
  readonly applied: boolean;
};

export type MoveRow = Row<'risk_class' | 'factor' | 'unit', 'move', 'band'>;

export type LossRow = Row<'scenario' | 'risk_class', 'loss', never, 'first_month' | 'last_month'>;

export type ReverseRow = Row<
  'bank' | 'basis',
  'target_loss',
  'basis_factor' | 'distance' | 'probability'
>;

export type WatchedMeasure = 'var' | 'worst_loss' | 'charge';

export type WatchRow = Row<
  'bank',
  'rank' | WatchedMeasure,
  'own_funds' | `${WatchedMeasure}_ratio`,
  'worst_scenario'
> &
  Readonly<Record<'flagged' | `${WatchedMeasure}_flagged`, boolean>>;

export interface ScenarioRows {
  /** Of each class and of all together. */
  readonly losses: readonly LossRow[];
  readonly stressedVar: readonly Row<
    'risk_class',
    'volatility_scale' | 'correlation_push' | 'unstressed_var' | 'var' | 'es'
  >[];
  readonly reverse: readonly ReverseRow[];
  readonly reverseMoves: readonly (MoveRow &
    Row<never, 'standard_deviations' | 'loss' | 'share'>)[];
  readonly capital: readonly Row<'risk_class' | 'approach', 'charge'>[];
  readonly capitalWorking: readonly (WorkingRow & Row<'risk_class' | 'approach', never>)[];
  /** The system's alone, as some name banks. */
  readonly capitalNotes: readonly (Message & { readonly topic: string })[];
  readonly watch: readonly WatchRow[];
}
