import { BAND_YEARS } from '../../../engine/rates/maturity-bands';
import { longMonth } from '../../../vocabulary/formats';
import { en, say, type Text, zh } from '../../../vocabulary/text';
import { changesOf, FEWEST_PEERS, isListed, type Listed } from '../cases';
import { type Amounts, filled } from '../figures';
import { explainedBy, onExposures, type Suspicion } from './rule';

/** A few positions do move to a shorter band as they age. */
const FEWEST_IN_LADDER = 6;
const LADDER_WIDTH = 2 * BAND_YEARS.length;

interface Shift {
  readonly where: Text;
  /** How many places later each figure stands than it should. */
  readonly places: number;
  /** A figure does not move out of its block of this many places. */
  readonly block: number;
  /** The one currency that has moved, if the others have not. */
  readonly factor?: string | null;
}

function shiftsOf({ table: { figures, riskClass } }: Listed): Shift[] {
  const [block, width] = [figures.length, riskClass === 'rates' ? LADDER_WIDTH : 1];
  const sideways = [
    { where: say('one column to the right', '向右錯開一欄'), places: width, block },
    { where: say('one column to the left', '向左錯開一欄'), places: -width, block },
  ];
  if (riskClass !== 'rates') return sideways;
  const vertical = [
    { where: say('one row down', '向下錯開一列'), places: 2, block: width },
    { where: say('one row up', '向上錯開一列'), places: -2, block: width },
  ];
  const factors = [...new Set(figures.map(({ factor }) => factor))];
  return [
    ...vertical,
    ...sideways,
    ...factors.flatMap((factor) => vertical.map((one) => ({ ...one, factor }))),
  ];
}

function undone(amounts: Amounts, { places, block }: Shift): Amounts {
  return amounts.map((_, i) =>
    Math.floor((i + places) / block) === Math.floor(i / block) ? amounts[i + places] : 0,
  );
}

/** With no past: the first column is empty and the second is the largest, where others hold most in the first. */
function withoutPast(one: Listed): Suspicion | undefined {
  const largestOf = (amounts: Amounts): number => {
    const sizes = amounts.map(Math.abs);
    return sizes.indexOf(Math.max(...sizes));
  };
  if (one.table.riskClass === 'rates' || one.amounts[0] !== 0 || largestOf(one.amounts) !== 1)
    return undefined;
  const others = one.table.cases
    .filter(isListed)
    .filter((other) => other !== one && filled(other.amounts).length > 0);
  const usual = others.filter(({ amounts }) => largestOf(amounts) === 0);
  if (others.length < FEWEST_PEERS || usual.length < others.length / 2) return undefined;
  if (others.some(({ amounts }) => amounts[0] === 0)) return undefined;
  const { factor } = one.table.figures[0];
  return {
    doubted: [1, 0],
    text: say(
      `the bank has nothing in ${factor}, which every other bank with positions holds. The figures may stand one column to the right.`,
      `其他持有部位的銀行均有 ${factor}，此銀行卻無，數字可能向右錯開一欄。`,
    ),
  };
}

/** The figures stand one column or one row from where they belong. */
export const shift = onExposures((one, { limits }) => {
  const { table, amounts, sound } = one;
  if (sound.length === 0) return withoutPast(one);
  for (const tried of shiftsOf(one)) {
    const { factor, where } = tried;
    const part = (all: Amounts): Amounts =>
      factor ? all.map((amount, i) => (table.figures[i].factor === factor ? amount : 0)) : all;
    const count = filled(part(amounts)).length;
    if (count < (table.riskClass === 'rates' ? FEWEST_IN_LADDER : 1)) continue;
    const measure = explainedBy(one, undone(amounts, tried), limits.shift + (factor ? 1 : 0), part);
    if (!measure) continue;
    const [month, whose] = [longMonth(sound[0].month), factor ? `${factor} ` : ''];
    return {
      measure,
      doubted: changesOf(one).filter((i) => !factor || table.figures[i].factor === factor),
      text: say(
        en`the ${whose}figures are much like those for ${month}, but ${where}.`,
        zh`${whose}數字與${month}相近，但${where}。`,
      ),
    };
  }
  return undefined;
});
