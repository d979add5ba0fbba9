import type { FindingKind, View } from '../../db/rows';
import type { Measures } from '../../engine/capital/watch-list';
import type { FindingSettings } from '../../settings/sections/findings';
import type { RunSettings } from '../../settings/settings';
import type { MoneyUnit } from '../../vocabulary/money';
import type { ClassOrAll } from '../../vocabulary/risk-classes';
import type { Text } from '../../vocabulary/text';
import type { StoredRun, Task } from './stage';

/** The system or one bank, as a briefing knows it. */
export interface Briefed {
  readonly bank: string;
  readonly name: Text;
  readonly ownFunds: number | null;
  /** Its ten-day headline VaR. */
  readonly var: number;
}

/** What a finder is given when one briefing is written. `Facts` are those that the finder read. */
export interface Briefing<Facts> {
  /** Whose briefing it is. */
  readonly own: Briefed & Facts;
  /** Every bank in the system's briefing, and none in a bank's own. */
  readonly banks: readonly (Briefed & Facts)[];
  readonly unit: MoneyUnit;
  readonly settings: FindingSettings;
  /** The watch list's, as shares of own funds. */
  readonly thresholds: Measures<number>;
}

/** Something that a briefing could say, in the columns of `risk.findings`. */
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

/** Looks through one measure's results for what a briefing should say. */
export interface Finder<Facts extends object = object> {
  /** The tasks whose results it reads. */
  needs(tasks: readonly Task[], settings: RunSettings): Task[];
  /** Gives, as plain JSON, the facts on any one bank or on the system. */
  read(run: StoredRun): Promise<(bank: string) => Facts>;
  find(briefing: Briefing<Facts>): (Candidate | undefined)[];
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
