import { en, say, zh } from '../../../vocabulary/text';
import { ownFundsCase } from '../cases';
import { riskOf, sizeOf } from '../figures';
import { multiple, onExposures } from './rule';

/** The positions are so large that ten bad days would take all of the bank's own funds. */
export const size = onExposures((one, { limits, isQueried, wasConfirmed }) => {
  const funds = ownFundsCase(one);
  if (!funds || isQueried(funds)) return undefined;
  const { figures } = one.table;
  const ratio = riskOf(figures, one.amounts) / funds.amounts[0];
  if (ratio < limits.size || wasConfirmed(one, ratio)) return undefined;
  const times = multiple(sizeOf(figures, one.amounts) / funds.amounts[0]);
  return {
    measure: ratio,
    text: say(
      en`the positions are about ${times} the bank's own funds. One or the other may be in the wrong unit.`,
      zh`部位約為該銀行自有資本的 ${times}，兩者之一的單位可能有誤。`,
    ),
  };
});
