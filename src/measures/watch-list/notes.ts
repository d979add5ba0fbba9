import type { Measures } from '../../engine/capital/watch-list';
import { type Approach, approachName } from '../../vocabulary/methods';
import { type NoteForms, notesFrom } from '../../vocabulary/note';
import { say } from '../../vocabulary/text';

/** Notes on the watch list, for `risk.capital_notes`. */
export const NOTES = {
  thresholds: {
    severity: 'note',
    audience: 'supervisors',
    text: (shares: Measures<number> & { readonly approach: Approach }) => {
      const [risk, loss, charge] = [shares.var, shares.worstLoss, shares.charge].map(
        (share) => `${Number((100 * share).toPrecision(6))}%`,
      );
      return say(
        `A bank is flagged when its VaR passes ${risk} of own funds, its worst scenario loss ${loss}, or its charge (${approachName(shares.approach).en}) ${charge}.`,
        `風險值超過自有資本的 ${risk}、最大情境損失超過 ${loss}，或資本需求（${approachName(shares.approach).zh}）超過 ${charge} 者，列為警示。`,
      );
    },
  },
  no_own_funds: {
    severity: 'note',
    audience: 'supervisors',
    text: () =>
      say(
        'No own funds are on file for these banks, so they are ranked by amount and none is flagged.',
        '未提供這些銀行的自有資本，故依金額排序，且不標示警示。',
      ),
  },
  own_funds_missing: {
    severity: 'warning',
    audience: 'supervisors',
    text: (banks: readonly string[]) =>
      say(
        `No own funds are on file for ${banks.join(', ')}. They are ranked last, by amount, and cannot be flagged.`,
        `${banks.join('、')} 缺少自有資本資料，改依金額排於最後，且無法判定是否警示。`,
      ),
  },
} satisfies NoteForms;

export const note = notesFrom(NOTES);
