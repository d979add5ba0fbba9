import { longMonth } from '../../../vocabulary/formats';
import { en, say, zh } from '../../../vocabulary/text';
import { timesApart } from '../figures';
import { multiple, onOwnFunds } from './rule';

const ITEMS = [say('own funds', '自有資本'), say('risk-weighted assets', '風險性資產')];

/** Own funds and risk-weighted assets change slowly, so their limit is far tighter than a position's. */
export const ownFundsChange = onOwnFunds(({ amounts, sound }, { limits }) => {
  const doubted = [0, 1].filter((i) => {
    const known = sound.map((then) => then.amounts[i]).filter((amount) => amount > 0);
    const isFar = (amount: number): boolean =>
      timesApart(amounts[i], amount) >= limits.ownFundsChange;
    return amounts[i] > 0 && known.length > 0 && known.every(isFar);
  });
  if (doubted.length === 0) return undefined;
  const [first] = doubted;
  const last = sound.find((then) => then.amounts[first] > 0)!;
  const ratio = amounts[first] / last.amounts[first];
  const [item, times, month] = [ITEMS[first], multiple(ratio), longMonth(last.month)];
  return {
    measure: ratio,
    doubted,
    text: say(
      en`the ${item} are ${times} those for ${month}. A digit or the unit may be wrong.`,
      zh`${item}為${month}的 ${times}，位數或單位可能有誤。`,
    ),
  };
});
