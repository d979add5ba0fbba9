import type { Row } from '../../db/rows';
import type { CheckLimits, CheckName } from '../../settings/sections/checks';
import type { Note } from '../../vocabulary/note';
import type { StoredRun } from './stage';

/** One comparison that a check made, in the columns of `risk.checks`. */
export interface Comparison extends Partial<
  Omit<Row<'checks'>, 'name' | 'accepted_in' | 'message' | 'message_zh'>
> {
  readonly tripped: boolean;
  /**
   * A rank: higher is nearer to tripping, or further past the limit. Of a class that passes, only
   * the highest is stored.
   */
  readonly nearness: number;
  readonly note: Note;
}

/** A sanity check on a run's inputs or figures, made before publishing. */
export interface Check<Input = unknown> {
  /** Also the key of its limit in the settings. */
  readonly name: CheckName;
  /** Gathers what `compare` needs, as plain JSON. Every other task of the run is done by then. */
  read(run: StoredRun): Promise<Input> | Input;
  compare(input: Input, limits: CheckLimits): Comparison[];
}

/**
 * The run to compare with: that of the last published month or, if there is none, the run that this
 * one replaces.
 */
export async function runBefore(run: StoredRun): Promise<StoredRun | undefined> {
  return (await run.previous()) ?? (await run.replaced());
}

/** A ratio as a factor of 1 or more: both 2 and 0.5 give 2. */
export const foldChange = (ratio: number): number => Math.max(ratio, 1 / ratio);
