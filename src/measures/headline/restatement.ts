import { ALL } from '../../engine/codes';
import { note } from '../../vocabulary/notes';
import { RISK_CLASSES, withTotal } from '../../vocabulary/risk-classes';
import type { StoredRun } from '../contract/stage';
import { headlineOf, type HeadlineVar, leadingRows } from './headline';
import type { Check } from '../contract/check';

interface Input {
  readonly runId: number;
  readonly published: HeadlineVar;
  readonly now: HeadlineVar;
}

/** A new run of a published month that moves its headline materially. */
export const restatement: Check<Input | null> = {
  name: 'restatement',

  async read(run) {
    const replaced = await run.replaced();
    if (!replaced) return null;
    const headline = async (of: StoredRun): Promise<HeadlineVar> =>
      headlineOf(await leadingRows(of, of.settings), of.settings);
    return { runId: replaced.id, published: await headline(replaced), now: await headline(run) };
  },

  compare(input, { restatement: threshold }) {
    if (!input || input.published.total === 0) return [];
    const { runId, published, now } = input;
    return withTotal(RISK_CLASSES).flatMap((riskClass) => {
      const [reference = 0, value = 0] = [published, now].map(({ total, byClass }) =>
        riskClass === ALL ? total : byClass[riskClass],
      );
      if (reference === 0 && value === 0) return [];
      const measure = Math.abs(value - reference) / published.total;
      return {
        ...{ risk_class: riskClass, bank: ALL, value, reference, measure, threshold },
        tripped: measure > threshold,
        nearness: measure,
        note: note('check/restatement', riskClass, runId, reference, value),
      };
    });
  },
};
