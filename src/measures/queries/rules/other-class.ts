import { say } from '../../../vocabulary/text';
import { fromOwnPast, isListed } from '../cases';
import { filled, fineDigits } from '../figures';
import { nameOf, onExposures } from './rule';

/** The bank's figures for one class have been pasted into another. */
export const otherClass = onExposures((one, { limits }) => {
  const [own, digits] = [filled(one.amounts).join(), fineDigits(one.amounts)];
  const source = one.ofBank
    .filter(isListed)
    .filter((other) => other !== one && filled(other.amounts).join() === own)
    .find((other) => one.sound.length === 0 || fromOwnPast(one) > fromOwnPast(other));
  if (!source || digits < limits.otherClass) return undefined;
  const name = nameOf(source);
  return {
    measure: digits,
    text: say(
      `the figures are the same as the bank's ${name.en}. One may have been pasted over the other.`,
      `數字與該銀行的${name.zh}相同，可能貼錯了表。`,
    ),
  };
});
