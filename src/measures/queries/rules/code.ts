import { say } from '../../../vocabulary/text';
import { type Case, FEWEST_PEERS, isListed, type Listed } from '../cases';
import { distance, filled } from '../figures';
import { onExposures } from './rule';

const classesOf = ({ ofBank }: Case): Listed[] =>
  ofBank.filter(isListed).filter(({ table }) => table.riskClass !== null);

/** The bank that has gone from the table, and whose last figures are nearest to these. */
function lookalike({ table, amounts }: Listed, limit: number): string | undefined {
  const gone = table.cases
    .filter((other) => !isListed(other) && other.sound.length > 0)
    .map(({ bank, sound }) => ({ bank, apart: distance(table.figures, amounts, sound[0].amounts) }))
    .sort((a, b) => a.apart - b.apart);
  const isOnlyNewcomer =
    table.cases.filter((other) => other.sound.length === 0 && isListed(other)).length === 1;
  const isLikely = (apart: number): boolean =>
    (apart <= limit && filled(amounts).length > 0) || (gone.length === 1 && isOnlyNewcomer);
  return gone.find(({ apart }) => isLikely(apart))?.bank;
}

/** With no past: the code is alone in having only this class, and these banks have every class but this. */
function counterparts(one: Listed): string[] {
  const listed = one.table.cases.filter(isListed);
  const isStray = (other: Case): boolean => classesOf(other).length === 1;
  const peer = listed.find((other) => !isStray(other));
  if (!peer || listed.length < FEWEST_PEERS || one.past.length > 0) return [];
  if (!isStray(one) || listed.filter(isStray).length > 1) return [];
  const elsewhere = classesOf(peer).find(({ table }) => table !== one.table)!.table.cases;
  return elsewhere
    .filter((other) => isListed(other) && !listed.some(({ bank }) => bank === other.bank))
    .map(({ bank }) => bank);
}

/** A code that is new to the table may be another bank's, mistyped. */
export const code = onExposures((one, { limits, due }) => {
  const isRegistered = due?.includes(one.bank);
  if (one.sound.length > 0) return undefined;
  const gone = lookalike(one, limits.code);
  if (gone !== undefined) {
    return {
      ownerInDoubt: true,
      text: say(
        `the code is new here, and ${gone} has gone. These may be ${gone}'s figures under a mistyped code. If the bank was renamed, say so in the register.`,
        `此代號首次出現，而 ${gone} 未列入，可能是 ${gone} 的數字而代號誤植。若為更名，請登載於銀行名冊。`,
      ),
    };
  }
  if (isRegistered === false) {
    return {
      ownerInDoubt: true,
      text: say(
        'the register does not expect this bank this month. The code may be mistyped.',
        '依銀行名冊，此銀行本月不須申報，代號可能誤植。',
      ),
    };
  }
  const lacking = isRegistered ? [] : counterparts(one);
  if (lacking.length === 0) return undefined;
  return {
    ownerInDoubt: true,
    text: say(
      `the code is in no other class, and this class lacks ${lacking.join(', ')}. The code may be mistyped.`,
      `此代號未見於其他風險類別，而本類別缺少 ${lacking.join('、')}，代號可能誤植。`,
    ),
  };
});
