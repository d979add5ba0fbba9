import { WHOLE_MONTH } from '../../vocabulary/subject';
import type { Check } from '../contract/check';
import { hasTask } from '../contract/stage';
import { note } from './notes';
import { queryReturns } from './query-returns';
import type { Extent } from './raise-queries';

/** Trips when so much of the system is under query that its total is in doubt. */
export const largePart: Check<Extent | null> = {
  name: 'queries',
  read: (run) =>
    hasTask(run.tasks, queryReturns, WHOLE_MONTH) ? run.output(queryReturns, WHOLE_MONTH) : null,

  compare(extent, { queries: limits }) {
    if (!extent || extent.queried === 0) return [];
    const { queried, banks, share } = extent;
    const [byCount, byRisk] = [queried / banks, share];
    const [measure, threshold] =
      byCount - limits.banks >= byRisk - limits.share
        ? [byCount, limits.banks]
        : [byRisk, limits.share];
    return [
      {
        value: queried,
        reference: banks,
        measure,
        threshold,
        tripped: queried >= limits.fewest && measure > threshold,
        nearness: 0,
        note: note('check/queries', queried, banks, share),
      },
    ];
  },
};
