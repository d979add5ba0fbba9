import type { FindingKind, View } from '../../db/rows';
import type { Measures } from '../../engine/capital/watch-list';
import type { FindingSettings } from '../../settings/sections/findings';
import type { RunSettings } from '../../settings/settings';
import type { MoneyUnit } from '../../vocabulary/money';
import type { ClassOrAll } from '../../vocabulary/risk-classes';
import type { Text } from '../../vocabulary/text';
import type { StoredRun, Task } from './stage';

/** The system or one bank, with what every finder may need to know of it. */
export interface Briefed {
  readonly bank: string;
  readonly name: Text;
  readonly ownFunds: number | null;
  /** Its ten-day headline VaR. */
  readonly var: number;
}

/**
 * A briefing is the list of findings that opens the page of the system or of one bank. This is what
 * a finder is given to write one. `Facts` are what the finder's `read` gave.
 */
export interface Briefing<Facts> {
  /** Whose briefing it is. */
  readonly own: Briefed & Facts;
  /** Every bank in the system's briefing, and none in a bank's own. */
  readonly banks: readonly (Briefed & Facts)[];
  readonly unit: MoneyUnit;
  readonly settings: FindingSettings;
  /** The watch list's thresholds, as shares of own funds. */
  readonly thresholds: Measures<number>;
}

/** A possible finding, in the columns of `risk.findings`. The notable and then the weightiest are shown. */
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

/**
 * A realised loss weighs loss ÷ VaR. A finding about risk weighs less than this, so a loss of half
 * its VaR outranks it.
 */
const MOST_AT_RISK = 0.5;

/** The weight of a finding about risk, whose size is `multiple` times the least size that is notable. */
export function atRiskWeight(multiple: number): number {
  return (MOST_AT_RISK * multiple) / (1 + multiple);
}

export function largest<Item>(
  items: readonly Item[],
  sizeOf: (item: Item) => number,
): Item | undefined {
  return items.toSorted((a, b) => sizeOf(b) - sizeOf(a)).at(0);
}
