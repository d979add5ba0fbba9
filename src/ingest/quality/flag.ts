import type { Month } from '../../engine/calendar/month';
import type { Note } from '../../vocabulary/notes';
import type { Flag } from '../dataset';

/** A flag before it is given its risk class. */
export type ClassFlag = Omit<Flag, 'risk_class'>;

type Subject = Partial<Pick<Flag, 'bank' | 'factor' | 'month'>>;

export function flag(
  { bank = null, factor = null, month = null }: Subject,
  { code, severity, ...texts }: Note,
): ClassFlag {
  return { code, severity, bank, factor, month, ...texts };
}

export function byMonth(a: { month: Month }, b: { month: Month }): number {
  return a.month < b.month ? -1 : Number(a.month > b.month);
}

/** A row of a monthly history, or with `day` of a daily one. */
export interface Dated {
  readonly month: Month;
  readonly day?: string;
}

export function periodOf({ month, day }: Dated): string {
  return day ?? month;
}

export function byPeriod(a: Dated, b: Dated): number {
  const [first, second] = [periodOf(a), periodOf(b)];
  return first < second ? -1 : Number(first > second);
}

/** Takes the upper of two middle values, and gives 0 for an empty list. */
export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;
}
