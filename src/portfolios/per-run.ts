import type { RunInputs } from '../measures/contract/stage';

/** Works a thing out once for each run and list of arguments. Its callers share it, so none may change it. */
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
