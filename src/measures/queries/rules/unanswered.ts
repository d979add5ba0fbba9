import { longMonth } from '../../../vocabulary/formats';
import { en, say, zh } from '../../../vocabulary/text';
import { distance } from '../figures';
import { onAnyReturn } from './rule';

/** A level that was queried does not become normal because every sound return has grown too old to be read. */
export const unanswered = onAnyReturn(({ table, amounts, past, sound }, { limits }) => {
  const last = past.at(0);
  if (sound.length > 0 || !last?.amounts || !last.open) return undefined;
  const apart = distance(table.figures, amounts, last.amounts);
  if (apart > limits.unanswered || (last.open.rule === 'unchanged' && apart > 0)) return undefined;
  const month = longMonth(last.month);
  return {
    measure: apart,
    ownerInDoubt: last.open.owner_in_doubt,
    text: say(
      en`the figures are much like those for ${month}, whose query is still open.`,
      zh`數字與${month}相近，而該月的疑義尚未釐清。`,
    ),
  };
});
