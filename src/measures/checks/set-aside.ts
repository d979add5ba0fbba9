import { note } from './notes';
import type { Check } from '../contract/check';

/** Trips when a run would bring back a withdrawn or replaced one. Withdrawing a run leaves its files in use. */
export const setAside: Check<number | null> = {
  name: 'setAside',
  read: (run) => run.repeats,
  compare: (runId, limits) =>
    runId ? [{ tripped: limits.setAside, nearness: 0, note: note('check/set_aside', runId) }] : [],
};
