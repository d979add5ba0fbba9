import { daysBetween } from '../../engine/calendar/day-count';
import type { FactorKind } from '../../engine/market/daily-market';
import { monthsBetween } from '../../engine/calendar/month';
import { rootMeanSquare } from '../../engine/numerics/moments';
import type { Dated } from './flag';

/** Even Japanese yields move more than this a day, unless fractions were read as percentages. */
const QUIETEST_YIELD = 0.000015;
/** A market closes for a week or so at most, outside the Lunar New Year. */
const LONGEST_DAILY_STEP = 10;

/** Whether a series' daily moves are too few or too small to be true. */
export function hardlyMoves(kind: FactorKind, moves: Float64Array): boolean {
  return kind === 'yield'
    ? rootMeanSquare(moves) < QUIETEST_YIELD
    : moves.filter((move) => move === 0).length > moves.length / 2;
}

/** Whether two quotes are consecutive. Across a gap in a series, a large move is no surprise. */
export function follows(before: Dated, after: Dated): boolean {
  return before.day && after.day
    ? daysBetween(before.day, after.day) <= LONGEST_DAILY_STEP
    : monthsBetween(before.month, after.month) <= 1;
}
