import type { Row } from '../../db/rows';
import type { CheckLimits, CheckName } from '../../settings/sections/checks';
import type { Note } from '../../vocabulary/note';
import type { StoredRun } from './stage';

/** One comparison that a check made, in the columns of `risk.checks`. */
export interface Comparison extends Partial<
  Omit<Row<'checks'>, 'name' | 'accepted_in' | 'message' | 'message_zh'>
> {
  readonly tripped: boolean;
  /** How near it came to tripping, or how far past. Of those that pass, only the nearest is kept. */
  readonly nearness: number;
  readonly note: Note;
}

/** What a careful analyst would look at before publishing. */
export interface Check<Input = unknown> {
  /** Also the key of its limit in the settings. */
  readonly name: CheckName;
  /** Plain JSON. Every other task of the run is done. */
  read(run: StoredRun): Promise<Input> | Input;
  compare(input: Input, limits: CheckLimits): Comparison[];
}

/** What the run is set against: the last published month or, for a first month, its own published run. */
export async function runBefore(run: StoredRun): Promise<StoredRun | undefined> {
  return (await run.previous()) ?? (await run.replaced());
}

/** How many times larger the larger is. */
export const foldChange = (ratio: number): number => Math.max(ratio, 1 / ratio);
