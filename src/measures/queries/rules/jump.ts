import { digitsOf, longMonth } from '../../../vocabulary/formats';
import { figureName } from '../../../vocabulary/queries';
import { counted, en, say, zh } from '../../../vocabulary/text';
import { bankRisk, changesOf, type Listed, usualRisk } from '../cases';
import { filled, riskOf, sizeOf, timesApart } from '../figures';
import { multiple, onExposures, type Suspicion } from './rule';

/** The limit is at least the usual move repeated this many times, so that a lively month raises it. */
const USUAL_MOVES = 16;
/** It rises no further than this, so that a slipped decimal point stays beyond it. */
const MOST_RAISED = 1.75;
/** The limit for single figures may rise further, but two slipped digits stay beyond it. */
const MOST_FOR_FIGURES = 40;
/** A distance of d is a change by a factor of about exp(4d). */
const LOG_CHANGE_PER_DISTANCE = 4;
/** A return of fewer figures than this may grow or shrink several-fold with one trade. */
const FEWEST_FIGURES = 3;

/** The whole return has grown or shrunk. */
function ofWhole(one: Listed, times: number, share: number): Suspicion | undefined {
  const { table, amounts, sound } = one;
  const now = sizeOf(table.figures, amounts);
  const before = sound.map((then) => sizeOf(table.figures, then.amounts));
  if (before.some((size) => timesApart(now, size) < times)) return undefined;
  const isBroad = [amounts, sound[0].amounts].some((own) => filled(own).length >= FEWEST_FIGURES);
  const change = Math.abs(riskOf(table.figures, amounts) - usualRisk(one));
  if (!isBroad && change < (share / 2) * bankRisk(one)) return undefined;
  const month = longMonth(sound[0].month);
  if (now === 0)
    return {
      measure: 0,
      text: say(
        en`every figure is zero, unlike those for ${month}.`,
        zh`所有數字皆為零，${month}則有部位。`,
      ),
    };
  if (before[0] === 0)
    return {
      text: say(
        en`the bank has positions, and had none for ${month}.`,
        zh`本月有部位，${month}則無。`,
      ),
    };
  const ratio = now / before[0];
  return {
    measure: ratio,
    text: say(
      en`the amounts add up to ${multiple(ratio)} those for ${month}. A digit or the unit may be wrong.`,
      zh`金額合計為${month}的 ${multiple(ratio)}，位數或單位可能有誤。`,
    ),
  };
}

/** Single figures have changed several-fold or changed sign, and that matters to the bank's risk. */
function ofFigures(one: Listed, times: number, share: number): Suspicion | undefined {
  const { table, amounts, sound } = one;
  const isSmall = (amount: number, i: number): boolean =>
    Math.abs(amount) * table.figures[i].rate < table.small;
  const isFar = (before: number, i: number): boolean =>
    timesApart(Math.abs(amounts[i]), Math.abs(before)) >= times ||
    (amounts[i] * before < 0 && !isSmall(before, i) && !isSmall(amounts[i], i));
  const doubted = changesOf(one).filter((i) => sound.every((then) => isFar(then.amounts[i], i)));
  const [last] = sound;
  const change = amounts.map((amount, i) => (doubted.includes(i) ? amount - last.amounts[i] : 0));
  const [risk, whole] = [riskOf(table.figures, change), bankRisk(one)];
  const mattersToClass =
    table.riskClass !== 'rates' &&
    risk >= 2 * share * usualRisk(one) &&
    sizeOf(table.figures, change) >= table.small;
  if (risk === 0 || (risk < share * whole && !mattersToClass)) return undefined;
  const [first] = doubted;
  const [is, was] = [amounts, last.amounts].map((own) =>
    digitsOf(own[first], { scale: 1, digits: 0 }),
  );
  const [name, month, others] = [
    figureName(table.figures[first]),
    longMonth(last.month),
    doubted.length - 1,
  ];
  const more =
    others > 0
      ? say(` So did ${counted(others, 'more figure')}.`, `另有 ${others} 個數字亦大幅變動。`)
      : '';
  return {
    measure: risk / whole,
    doubted,
    text: say(
      en`${name} changed sharply, to ${is} from ${was} for ${month}.${more}`,
      zh`${name}由${month}的 ${was} 大幅變動為 ${is}。${more}`,
    ),
  };
}

/** A return, or some figures in it, is far from each of the bank's last returns. */
export const jump = onExposures((one, { limits: { jump: limit } }) => {
  if (one.sound.length === 0) return undefined;
  const { usualSizeMove, usualMove, livelyFigure } = one.table;
  const raisedBy = (usual: number): number =>
    Math.min(
      MOST_RAISED * limit.times,
      Math.max(limit.times, Math.exp(USUAL_MOVES * LOG_CHANGE_PER_DISTANCE * usual)),
    );
  // Among a ladder's hundreds of figures, some change several-fold in any month.
  const forFigures = Math.max(raisedBy(usualMove), Math.min(MOST_FOR_FIGURES, livelyFigure ** 2));
  return (
    ofWhole(one, raisedBy(usualSizeMove), limit.share) ?? ofFigures(one, forFigures, limit.share)
  );
});
