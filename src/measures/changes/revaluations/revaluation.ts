import { isDeepStrictEqual } from 'node:util';
import type { Row } from '../../../db/rows';
import { unlessRefused } from '../../../engine/refusal';
import type { RunInputs } from '../../../portfolios/run-inputs';
import type { ClassOrAll } from '../../../vocabulary/risk-classes';
import type { FactorSubject } from '../../../vocabulary/subject';
import type { StoredRun } from '../../contract/stage';

/** Two steps on the way from last month's VaR to this month's. Both are monthly figures. */
export interface Revalued extends Pick<Row<'var'>, 'bank' | 'factor' | 'method'> {
  /** The VaR of this month's positions, with last month's model and market. */
  readonly repositioned: number;
  /** What this month's market then adds, with last month's parameters and settings. */
  readonly marketEffect: number;
}

/** Values this month's positions with one of last month's models. */
export interface Revaluation<Input = unknown> {
  /** Plain JSON, or null when the subject has no such model. */
  read(
    run: StoredRun,
    previous: StoredRun,
    subject: FactorSubject<ClassOrAll>,
  ): Promise<Input | null>;
  compute(input: Input): Revalued[];
}

/**
 * Reads this month's inputs under last month's settings. If those cannot serve them, as when a proxy
 * has been added for a series that stopped, this month's settings stand in.
 */
export function asLastMonth<T>(
  run: RunInputs,
  previous: RunInputs,
  read: (run: RunInputs) => T,
): T {
  // Pass the same object where possible, so that what `perRun` has memoised for it is reused.
  if (isDeepStrictEqual(run.settings, previous.settings)) return read(run);
  return unlessRefused(() => read({ ...run, settings: previous.settings })) ?? read(run);
}
