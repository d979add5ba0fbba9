import { sumOf } from '../../../engine/numerics/moments';
import { longMonth } from '../../../vocabulary/formats';
import { say } from '../../../vocabulary/text';
import { bankRisk, isListed, type Listed } from '../cases';
import { type Amounts, quantile, fineDigits } from '../figures';
import type { PastReturn } from '../read-returns';
import { onExposures } from './rule';

/** With no habit to go by, a repeat is queried if it has this many `fineDigits` in all. */
const FEWEST_DIGITS = 8;
/** A bank with under this share of the median bank's risk may be taken for dormant from its second month. */
const TINY = 0.1;

type Earlier = PastReturn & { readonly amounts: Amounts };

/** The places at which either return has a figure, and those at which both have the same. */
function compared(these: Amounts, those: Amounts): { held: number[]; same: number[] } {
  const held = [...these.keys()].filter((i) => these[i] !== 0 || those[i] !== 0);
  return { held, same: held.filter((i) => these[i] === those[i]) };
}

function isRepeat(these: Amounts, those: Amounts, share: number): boolean {
  const { held, same } = compared(these, those);
  return held.length > 0 && same.length >= share * held.length;
}

/** The bank's returns, without those that are doubted for something other than being a repeat. */
const earlierOf = ({ past }: Listed): Earlier[] =>
  past.filter(
    (one): one is Earlier => !!one.amounts && (one.open?.rule ?? 'unchanged') === 'unchanged',
  );

const originalOf = (one: Listed, share: number): Earlier | undefined =>
  earlierOf(one).find(({ amounts }) => isRepeat(one.amounts, amounts, share));

/** Whether a bank that has never been seen to move is taken to be dormant, and not late. */
function seemsDormant(one: Listed): boolean {
  if (one.table.standsStill) return false;
  const listed = one.table.cases.filter(isListed);
  return earlierOf(one).length > 1 || bankRisk(one) < TINY * quantile(listed.map(bankRisk), 0.5)!;
}

/** An earlier month's return has been sent again with a new date. Its measure is how often the bank was seen to move. */
export const unchanged = onExposures((one, { limits: { unchanged: share } }) => {
  const [earlier, original] = [earlierOf(one), originalOf(one, share)];
  if (!original) return undefined;
  const [last] = earlier;
  const moved = earlier
    .slice(1)
    .map((then, i) => !isRepeat(earlier[i].amounts, then.amounts, share));
  // It stood still last month too, and that was not queried or has been confirmed.
  if (original === last && moved[0] === false && !last.open) return undefined;
  const moves = Math.max(moved.filter(Boolean).length, last.open?.measure ?? 0);
  if (moves === 0 && seemsDormant(one)) return undefined;
  const repeated = one.ofBank
    .filter(isListed)
    .filter((own) => own.table.riskClass && originalOf(own, share));
  const digits = sumOf(repeated, ({ amounts }) => fineDigits(amounts));
  const alwaysMoved = original === last && moves >= 2 && (last.open || !moved.includes(false));
  if (digits < FEWEST_DIGITS && !alwaysMoved) return undefined;
  const { held, same } = compared(one.amounts, original.amounts);
  const month = longMonth(original.month);
  const size = (i: number): number => Math.abs(one.amounts[i]) * one.table.figures[i].rate;
  return {
    measure: moves,
    doubted: same.sort((a, b) => size(b) - size(a)),
    text: say(
      `${held.length > 1 ? `${same.length} of ${held.length} figures are` : 'the one figure is'} the same as for ${month.en}. That return may have been sent again with a new date.`,
      `${held.length} 個數字中有 ${same.length} 個與${month.zh}相同，可能是舊資料改了日期後重送。`,
    ),
  };
});
