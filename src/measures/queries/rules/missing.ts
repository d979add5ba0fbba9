import { longMonth } from '../../../vocabulary/formats';
import { say } from '../../../vocabulary/text';
import { isListed } from '../cases';
import { filled } from '../figures';
import type { Rule } from './rule';

/** A bank that had positions in a class, or that the register expects, is not listed in it. */
export const missing: Rule = (one, { limits, due }) => {
  if (isListed(one)) return undefined;
  const isRegistered = due?.includes(one.bank) ?? false;
  const last = one.past.find(({ open }) => !open);
  if (last?.amounts && (isRegistered || filled(last.amounts).length > 0)) {
    const since = longMonth(last.month);
    return {
      text: say(
        `the bank is not listed, though it was for ${since.en}.`,
        `本月未列入此銀行，${since.zh}則有申報。`,
      ),
    };
  }
  // A table that lists only the banks with positions says nothing by leaving one out.
  const listsAll = one.table.cases.filter(isListed).length >= limits.missing * (due?.length ?? 0);
  if (!isRegistered || one.past.length > 0 || !listsAll) return undefined;
  return {
    text: say('the bank is in the register, but is not listed.', '此銀行列於名冊，但未列入本表。'),
  };
};
