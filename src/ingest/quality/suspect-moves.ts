import { daysBetween } from '../../engine/book/day-count';
import type { FactorKind } from '../../engine/market/daily-market';
import { monthsBetween } from '../../engine/calendar/month';
import { rootMeanSquare } from '../../engine/numerics/moments';
import type { Dated } from './flag';

/** A day's move beyond these is more often a split, an inverted quote or a slip than a fact. */
export const SUSPECT_DAILY_MOVES: Record<FactorKind, number> = {
  price: 0.4,
  fx: 0.2,
  yield: 0.015,
};
/** A yield's daily deviation is above this even in Japan, unless it was given as a fraction. */
const QUIETEST_YIELD = 0.000015;
/** A market closes for a week or so at most, outside the Lunar New Year. */
const LONGEST_DAILY_STEP = 10;

/** Whether a series' daily moves are too few or too small to be true. */
export function hardlyMoves(kind: FactorKind, moves: Float64Array): boolean {
  return kind === 'yield'
    ? rootMeanSquare(moves) < QUIETEST_YIELD
    : moves.filter((move) => move === 0).length > moves.length / 2;
}

/** Whether one quote follows the other. Across a hole, a large move is no surprise. */
export function follows(before: Dated, after: Dated): boolean {
  return before.day && after.day
    ? daysBetween(before.day, after.day) <= LONGEST_DAILY_STEP
    : monthsBetween(before.month, after.month) <= 1;
}
