import type { AssetClass, Issuer, Position } from '../engine/book/position';
import type { Month } from '../engine/calendar/month';
import type { CorrelationCase } from '../engine/capital/frtb/frtb-charge';
import type { FrtbClass } from '../engine/capital/frtb/risk-classes';
import type { FrtbMeasure } from '../engine/capital/frtb/sensitivities';
import type { ALL } from '../engine/codes';
import type { DiagnosticName } from '../engine/garch/diagnostics/diagnose';
import type { SearchStep, Verdict } from '../engine/garch/selection/candidate';
import type { TrafficLight } from '../engine/scoring/traffic-light';
import type { CheckName } from '../settings/sections/checks';
import type { RunSettings } from '../settings/settings';
import type { Approach, JointMethod, LeadMethod, VarMethod } from '../vocabulary/methods';
import type { Note } from '../vocabulary/note';
import type { FigureItem, QueryRule, ReturnKind } from '../vocabulary/queries';
import type { ClassOrAll, PriceClass, RiskClass } from '../vocabulary/risk-classes';
import type { Ledger } from '../vocabulary/subject';
import type { DerivedColumns, InputColumns, ResultColumns, ViewOnlyColumns } from './schema';

// The row types that the readers, the stages and the report share. Columns come from the migrations,
// through schema.ts. This file only narrows the columns that hold a code.

type Columns = ResultColumns & InputColumns & DerivedColumns;

/** A table goes by the name of its view in schema `risk`. */
export type ResultTable = keyof ResultColumns;
export type InputTable = keyof InputColumns;
export type View = keyof Columns;

export type { VarMethod };
export type RunState =
  'running' | 'held' | 'published' | 'withdrawn' | 'trial' | 'failed' | 'superseded';
export type TaskState = 'waiting' | 'queued' | 'running' | 'done' | 'failed' | 'blocked';
export type AuditEvent =
  | 'load'
  | 'refusal'
  | 'run'
  | 'hold'
  | 'publication'
  | 'approval'
  | 'withdrawal'
  | 'layout_confirmation'
  | 'layout_withdrawal'
  | 'confirmation'
  | 'correction'
  | 'restore'
  | 'quote_confirmation'
  | 'settings';
export type FindingKind =
  | 'loss'
  | 'bank_loss'
  | 'market_move'
  | 'flagged'
  | 'position_change'
  | 'var_change'
  | 'model_failed'
  | 'below_challenger';
type Zone = TrafficLight['zone'];
type Family = 'dpg' | 'basel' | 'fsc' | 'history' | 'crisis' | 'user';

type Move = { risk_class: RiskClass; unit: '%' | 'bp' };

/** Columns that mean the same in every table, unless `Codes` says otherwise. */
interface CommonCodes extends Pick<Note, 'severity'> {
  risk_class: ClassOrAll;
  asset_class: AssetClass | typeof ALL;
  instrument: Position['instrument'];
  family: Family;
  approach: Approach;
  zone: Zone;
}

/** Fails to compile when a table or a column is not in the schema, or is of another type there. */
type InSchema<
  Tables extends {
    [T in keyof Tables]: T extends View
      ? { [C in keyof Tables[T]]: C extends keyof Columns[T] ? Columns[T][C] : never }
      : never;
  },
> = Tables;

type Codes = InSchema<{
  var: { method: VarMethod; horizon_days: 10 | 20 };
  var_changes: { method: VarMethod };
  outcomes: { method: VarMethod };
  outcome_record: { method: VarMethod; traffic_light: Zone };
  backtest_results: {
    kind: 'market' | 'portfolio' | 'book' | 'history' | 'published';
    fault: 'too_low' | 'too_high' | 'clustered' | null;
  };
  parameters: { sample: 'full' | 'backtest' | 'stress' };

  backtest_months: { risk_class: RiskClass; purpose: 'backtest' | 'stress' };
  model_notes: { risk_class: ClassOrAll | Ledger };
  models: { risk_class: RiskClass; step: SearchStep; verdict: Verdict };
  diagnostics: { risk_class: PriceClass; name: DiagnosticName };
  contributions: {
    method: JointMethod;
    dimension: 'class' | 'factor' | 'band' | 'bank';
    part_class: RiskClass | null;
  };
  diversification: { method: JointMethod; dimension: 'class' | 'factor' | 'bank' };
  scenario_moves: Move;
  market_moves: Move;
  findings: { kind: FindingKind };
  headline_figures: { method: LeadMethod };
  headline: { method: LeadMethod };
  headline_classes: { method: LeadMethod; risk_class: RiskClass };
  reverse_stress: { basis: 'amount' | 'own_funds' | 'var' };
  reverse_stress_moves: Move;
  monitor: { cause_class: RiskClass | null };
  monitor_markets: { risk_class: RiskClass };
  suspect_quotes: { risk_class: RiskClass };
  frtb_working: { risk_class: FrtbClass; correlations: CorrelationCase; measure: FrtbMeasure };

  capital_notes: { topic: 'capital' | 'watch_list' };
  data_quality: { risk_class: RiskClass | null };
  book_frtb_working: {
    asset_class: FrtbClass;
    correlations: CorrelationCase;
    measure: FrtbMeasure;
  };
  book_positions: { issuer: Issuer | null };
  daily_prices: { kind: 'price' | 'fx' };
  user_scenarios: { risk_class: RiskClass; others: 'still' | 'expected' };
  runs: { state: RunState; settings: RunSettings };
  tasks: { state: TaskState };
  audit_log: { event: AuditEvent };
  bank_queries: { rule: QueryRule; kind: ReturnKind; risk_class: RiskClass | null };
  query_cells: { item: FigureItem };
  checks: { name: CheckName };
  check_cells: { name: CheckName };
  run_files: { kind: InputTable };
}>;

type CodesOf<T extends View> = T extends keyof Codes ? Codes[T] : unknown;

/** Columns that a view computes, or takes from an outer join. The schema cannot tell that they may be null. */
interface MayBeNull {
  standings: 'current_run_id' | 'overtaken_by';
  alerts: 'as_of' | 'retracted_at';
}

/** A row as it is stored. */
export type Row<T extends View> = T extends unknown
  ? {
      readonly [C in keyof Columns[T]]: C extends keyof CodesOf<T>
        ? CodesOf<T>[C]
        : C extends keyof CommonCodes
          ? CommonCodes[C] | Extract<Columns[T][C], null>
          : | Columns[T][C]
            | (T extends keyof MayBeNull ? (C extends MayBeNull[T] ? null : never) : never);
    }
  : never;

type Nullable<R> = { [C in keyof R]: null extends R[C] ? C : never }[keyof R];

/** A row to be stored, in which a column that is left out is null. */
export type NewRow<T extends ResultTable> = Omit<Row<T>, Nullable<Row<T>>> & Partial<Row<T>>;

type Shown<Value> = Value extends Month ? string : Value;

/** A row as its view shows it: a month is its last day. */
export type ViewRow<T extends View> = T extends unknown
  ? { readonly [C in keyof Row<T>]: Shown<Row<T>[C]> } & {
      readonly as_of: string;
      readonly run_id: number;
    } & (T extends keyof ViewOnlyColumns ? Readonly<ViewOnlyColumns[T]> : unknown)
  : never;
