import { say } from '../../../vocabulary/text';
import { fromOwnPast, isListed } from '../cases';
import { fineDigits } from '../figures';
import { onAnyReturn } from './rule';

/** Two banks report the very same figures. If these are in line with one bank's past, only the other is asked. */
export const duplicate = onAnyReturn((one, { limits }) => {
  const { table, amounts, sound } = one;
  // Own funds are often rounded, so two banks may well have the same.
  if (table.riskClass === null && sound.length === 0) return undefined;
  const twin = table.cases
    .filter(isListed)
    .filter((other) => other !== one && other.amounts.every((amount, i) => amount === amounts[i]))
    .find((other) => sound.length === 0 || fromOwnPast(one) > fromOwnPast(other));
  const digits = twin ? fineDigits(amounts) : 0;
  if (!twin || digits < limits.duplicate) return undefined;
  return {
    measure: digits,
    ownerInDoubt: true,
    text: say(
      `every figure is the same as ${twin.bank}'s. One return may have been copied over the other.`,
      `每個數字都與 ${twin.bank} 相同，可能是其中一家的資料覆蓋了另一家。`,
    ),
  };
});
