import { sum } from '../numerics/moments';
import type { Ladder } from '../rates/maturity-bands';

/** Taiwan's banks' long TWD positions by band, June 2023, in NT$100 million, from the central bank. */
const TWD_LONGS = [
  34761, 38340, 12850, 11604, 5450, 3860, 2504, 2360, 2647, 1549, 2380, 571, 3, 144, 29,
];

const total = sum(TWD_LONGS);

/** A long position of 1, spread over the bands as a real banking book is. */
export const DEFAULT_LADDER: Ladder = TWD_LONGS.map((amount) => amount / total);
