import { note } from './notes';
import type { Check } from '../contract/check';

/** Withdrawing a run leaves its files in use, and the next run must not bring it back unseen. */
export const setAside: Check<number | null> = {
  name: 'setAside',
  read: (run) => run.repeats,
  compare: (runId, limits) =>
    runId ? [{ tripped: limits.setAside, nearness: 0, note: note('check/set_aside', runId) }] : [],
};
