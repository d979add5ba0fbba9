import { say } from '../../../vocabulary/text';
import { type Case, isListed, type Listed } from '../cases';
import { distance, filled, scaled, shapeDistance, sizeDistance } from '../figures';
import { oppositeOf } from './peers';
import { type Context, FAR, onAnyReturn, UNUSUAL } from './rule';

/** A return needs this many figures to have a shape that it can be known by. */
const FEWEST_FOR_SHAPE = 3;

/** The distance of one bank's return from the last sound return of another, or from its own. */
function gap(apart: typeof distance, { table, amounts }: Listed, owner: Case): number {
  return apart(table.figures, amounts, scaled(owner.sound[0].amounts, table.drift));
}

/** Each has left its own past, and has come to the other's. */
function areExchanged(a: Listed, b: Listed, times: number): boolean {
  const { usualMove, usualShapeMove, usualSizeMove } = a.table;
  const by = (apart: typeof distance, usual: number): boolean => {
    const own = [gap(apart, a, a), gap(apart, b, b)];
    const crossed = [gap(apart, a, b), gap(apart, b, a)];
    return (
      Math.min(...own) >= (UNUSUAL - 1) * usual &&
      own[0] + own[1] >= 2 * UNUSUAL * usual &&
      own[0] + own[1] >= times * (crossed[0] + crossed[1]) &&
      Math.max(...crossed) < Math.min(...own)
    );
  };
  if (by(distance, usualMove)) return true;
  // Two banks may differ in size alone or in shape alone. That counts if the whole does not speak against it.
  const hasShape = [a, b].every(({ amounts }) => filled(amounts).length >= FEWEST_FOR_SHAPE);
  const nearer =
    gap(distance, a, a) + gap(distance, b, b) - gap(distance, a, b) - gap(distance, b, a);
  return (
    (nearer > 0 && by(sizeDistance, usualSizeMove)) ||
    (hasShape && nearer > -2 * usualMove && by(shapeDistance, usualShapeMove))
  );
}

/** The return has come to another bank's past, whatever became of that bank's own: rows may be out of step. */
function isTakenFrom(one: Listed, other: Case, times: number): boolean {
  const { usualMove, usualShapeMove } = one.table;
  const [own, crossed] = [gap(distance, one, one), gap(distance, one, other)];
  const count = filled(one.amounts).length;
  if (count === 0 || own < UNUSUAL * usualMove || own < (times + 1) * crossed) return false;
  if (crossed > UNUSUAL * usualMove) return false;
  const ownShape = gap(shapeDistance, one, one);
  const hasItsShape =
    count >= FEWEST_FOR_SHAPE &&
    ownShape >= UNUSUAL * usualShapeMove &&
    ownShape >= times * gap(shapeDistance, one, other);
  return hasItsShape || (own >= FAR && (!isListed(other) || gap(distance, other, other) >= FAR));
}

function ownerOf(one: Listed, context: Context): Case | undefined {
  if (one.sound.length === 0) return oppositeOf(one, context);
  const { cases, usualMove, usualShapeMove, usualSizeMove } = one.table;
  const own = gap(distance, one, one);
  const least = UNUSUAL - 1;
  const hasMoved =
    own >= least * usualMove ||
    gap(shapeDistance, one, one) >= least * usualShapeMove ||
    gap(sizeDistance, one, one) >= least * usualSizeMove;
  if (!hasMoved) return undefined;
  const others = cases
    .filter((other) => other !== one && other.sound.length > 0)
    .map((other) => ({ other, apart: gap(distance, one, other) }))
    .filter(({ apart }) => apart < own + least * usualMove)
    .sort((a, b) => a.apart - b.apart)
    .map(({ other }) => other);
  const { swap: times } = context.limits;
  return (
    others.filter(isListed).find((other) => areExchanged(one, other, times)) ??
    others.find((other) => isTakenFrom(one, other, times))
  );
}

/** The figures look like another bank's. */
export const swap = onAnyReturn((one, context) => {
  const owner = ownerOf(one, context);
  return (
    owner && {
      ownerInDoubt: true,
      text: say(
        `these look like ${owner.bank}'s figures. The banks' rows or sheets may have been swapped.`,
        `這些數字像是 ${owner.bank} 的，各銀行的列或工作表可能對調。`,
      ),
    }
  );
});
