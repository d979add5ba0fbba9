import type { FindingKind, Row, View } from '../../db/rows';
import type { Measures } from '../../engine/capital/watch-list';
import { ALL } from '../../engine/codes';
import type { FindingSettings } from '../../settings/sections/findings';
import type { ClassOrAll, RiskClass } from '../../vocabulary/risk-classes';
import type { Text } from '../../vocabulary/text';

export type Scored = Pick<Row<'outcomes'>, 'risk_class' | 'factor' | 'var' | 'loss'>;

/** What a month has shown of one bank or of the system, by the method that leads. */
export interface Portfolio {
  readonly bank: string;
  readonly name: Text;
  readonly ownFunds: number | null;
  /** The ten-day headline. */
  readonly var: number;
  /** Of each class, and of the classes together when all could be scored. */
  readonly outcomes: readonly Scored[];
  /** The factor that lost most in each class. */
  readonly worstFactors: readonly Scored[];
  /** Last month's, in the curve among those. */
  readonly pv01s: readonly Pick<Row<'rate_sensitivities'>, 'band' | 'pv01'>[];
  /** Of each class. */
  readonly changes: readonly (Row<'var_changes'> & { readonly risk_class: RiskClass })[];
  /** The VaRs whose backtest fails this month, and did not last month. */
  readonly newlyFailing: readonly Pick<Row<'var'>, 'risk_class' | 'factor' | 'var'>[];
  /** Its row of the watch list, if this month flags it and last month did not. */
  readonly newlyFlagged: Row<'watch_list'> | null;
}

export interface Briefing {
  readonly own: Portfolio;
  /** None in a bank's own briefing. */
  readonly banks: readonly Portfolio[];
  readonly moves: readonly Row<'market_moves'>[];
  /** "Last month's positions", or those of a named month. */
  readonly positions: Text;
  readonly settings: FindingSettings;
  readonly thresholds: Measures<number>;
}

export interface Candidate {
  readonly kind: FindingKind;
  readonly about_bank: string;
  readonly risk_class: ClassOrAll;
  readonly factor: string;
  readonly amount: number;
  readonly reference: number | null;
  readonly weight: number;
  readonly evidence: View;
  /** Whether it is a finding by itself. The others only fill a briefing up to three. */
  readonly notable: boolean;
  readonly text: Text;
}

/** Money at risk weighs at most this, so that a loss of half its VaR comes before it. */
const MOST_AT_RISK = 0.5;

/** The weight of an amount at risk that is this multiple of the least that counts. */
export function atRiskWeight(multiple: number): number {
  return (MOST_AT_RISK * multiple) / (1 + multiple);
}

export function largest<Item>(
  items: readonly Item[],
  sizeOf: (item: Item) => number,
): Item | undefined {
  return items.toSorted((a, b) => sizeOf(b) - sizeOf(a)).at(0);
}

export const WHOLE = { risk_class: ALL, factor: ALL } as const;
