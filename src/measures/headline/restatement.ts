import { ALL } from '../../engine/codes';
import { type ClassOrAll, RISK_CLASSES, withTotal } from '../../vocabulary/risk-classes';
import type { Check } from '../contract/check';
import type { StoredRun } from '../contract/stage';
import { storedHeadline } from './headline';
import { note } from './notes';

type ByClass = Partial<Record<ClassOrAll, number>>;

interface Input {
  readonly runId: number;
  /** The system's headline VaR, by class and in all. */
  readonly published: ByClass;
  readonly now: ByClass;
}

/** Trips when a new run of a published month moves its headline VaR materially. */
export const restatement: Check<Input | null> = {
  name: 'restatement',

  async read(run) {
    const replaced = await run.replaced();
    if (!replaced) return null;
    const headline = async (of: StoredRun): Promise<ByClass> =>
      Object.fromEntries(
        (await storedHeadline(of, { bank: ALL })).map((row) => [row.risk_class, row.var]),
      );
    return { runId: replaced.id, published: await headline(replaced), now: await headline(run) };
  },

  compare(input, { restatement: threshold }) {
    const total = input?.published[ALL];
    if (!total) return [];
    const { runId, published, now } = input;
    return withTotal(RISK_CLASSES).flatMap((riskClass) => {
      const [reference = 0, value = 0] = [published[riskClass], now[riskClass]];
      if (reference === 0 && value === 0) return [];
      const measure = Math.abs(value - reference) / total;
      return {
        risk_class: riskClass,
        bank: ALL,
        value,
        reference,
        measure,
        threshold,
        tripped: measure > threshold,
        nearness: measure,
        note: note('check/restatement', riskClass, runId, reference, value),
      };
    });
  },
};
