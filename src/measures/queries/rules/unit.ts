import { longMonth } from '../../../vocabulary/formats';
import { en, say, zh } from '../../../vocabulary/text';
import { sizeOf, timesApart } from '../figures';
import { multiple, onExposures } from './rule';

/** A whole return is about a thousand times what it was, or a thousandth. */
export const unit = onExposures(({ table, amounts, sound }, { limits }) => {
  const now = sizeOf(table.figures, amounts);
  const before = sound.map((then) => sizeOf(table.figures, then.amounts));
  if (now === 0 || !before[0] || before.some((size) => timesApart(now, size) < limits.unit))
    return undefined;
  const ratio = now / before[0];
  const [times, month] = [multiple(ratio), longMonth(sound[0].month)];
  const guess = ratio > 1 ? say('single units', '元') : say('millions', '百萬元');
  return {
    measure: ratio,
    text: say(
      en`the amounts are ${times} those for ${month}. They may be in ${guess}, and not in thousands.`,
      zh`金額為${month}的 ${times}，單位可能誤用${guess}，而非千元。`,
    ),
  };
});
