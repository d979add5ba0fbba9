import type { Month } from '../engine/calendar/month';
import type { DatasetKind, InputRow } from '../ingest/dataset';
import type { RunSettings } from '../settings/settings';

/** What a run is made of. It is fixed when the run is created. */
export interface RunInputs {
  readonly month: Month;
  readonly settings: RunSettings;
  /** The run's rows of a kind, in file order, none after its month. Empty when it has none. */
  input<R extends InputRow>(kind: DatasetKind<R>): readonly R[];
}

/** Memoises `work` for each run and list of arguments. Callers share the result, so none may change it. */
export function perRun<Arguments extends unknown[], Value>(
  work: (run: RunInputs, ...rest: Arguments) => Value,
): (run: RunInputs, ...rest: Arguments) => Value {
  const runs = new WeakMap<RunInputs, Map<string, Value>>();
  return (run, ...rest) => {
    const [known, key] = [runs.get(run) ?? new Map<string, Value>(), JSON.stringify(rest)];
    runs.set(run, known);
    if (!known.has(key)) known.set(key, work(run, ...rest));
    return known.get(key)!;
  };
}
