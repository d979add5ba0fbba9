import { normalCdf } from '../numerics/normal';
import { normalDraws, seededRandom } from '../numerics/random';
import { sampleTail, selectLargest, tailRank, type TailRisk } from '../numerics/sample-tail';

/** The range of z₀ is cut into this many cells. Within a cell, m and w are interpolated linearly. */
const CELLS = 256;
const RINGS = 48;
const RING_WIDTH = 0.125;
/** Draws that are valued first, to show roughly where the tail begins. */
const PILOT_DRAWS = 2000;
/** A count strays this many standard deviations from its mean with a chance of 2e-11 (Chernoff). */
const SURE = 7;

/** 1 − Φ(z) from −8 to 8, in steps of 1/`TAIL_STEPS`. */
const TAIL_STEPS = 64;
const TAIL_REACH = 8 * TAIL_STEPS;
const UPPER_TAIL = Float64Array.from({ length: 2 * TAIL_REACH + 1 }, (_, i) =>
  normalCdf((TAIL_REACH - i) / TAIL_STEPS),
);

/**
 * Draws of four standard normals, sorted so that the tail of any loss of the form
 * m(z₀) + w(z₀)·(z₁, z₂, z₃) can be found by valuing few of them.
 *
 * They are sorted into cells by z₀, and within a cell into rings by r = |(z₁, z₂, z₃)|, outermost
 * first. No loss in a cell is above m + |w|·r, so rings that cannot reach the tail are skipped.
 */
export class SortedDraws {
  /** The edges of the cells: the values of z₀ at which the caller tabulates m and w. */
  readonly nodes: readonly number[];
  /** For each draw: how far z₀ lies into its cell, then z₁, z₂ and z₃. */
  private readonly sorted: Float64Array;
  private readonly ringStarts = new Int32Array(CELLS * RINGS + 1);
  private readonly losses: Float64Array;

  constructor(draws: number, seed: string) {
    const z = normalDraws(seededRandom(seed), 4 * draws);
    const reach = reachOf(z);
    this.nodes = Array.from({ length: CELLS + 1 }, (_, node) => reach * ((2 * node) / CELLS - 1));
    const rings = placeInRings(z, reach, this.ringStarts);
    this.sorted = inRingOrder(z, rings, this.ringStarts.slice());
    this.losses = new Float64Array(draws);
  }

  /**
   * True if the VaR that `tail` would give is almost surely below `level`. It values no draw, and
   * is wrong only if the count of losses above `level` is `SURE` standard deviations from its mean.
   */
  isBelow(table: Float64Array, tailProbability: number, level: number): boolean {
    const rank = tailRank(this.losses.length, tailProbability);
    return this.expectedPast(table, level, 1) <= rank - SURE * Math.sqrt(rank);
  }

  /** True if the VaR is almost surely above `level`. Near the VaR, this and `isBelow` are false. */
  isAbove(table: Float64Array, tailProbability: number, level: number): boolean {
    const least = this.expectedPast(table, level, -1);
    return least - SURE * Math.sqrt(least) >= tailRank(this.losses.length, tailProbability);
  }

  /** An upper (1) or lower (−1) bound on the mean count of losses past a level. Given z₀, a loss is normal. */
  private expectedPast(table: Float64Array, level: number, side: 1 | -1): number {
    let count = 0;
    for (let cell = 0, node = 0; cell < CELLS; cell++, node += 4) {
      const gap = level - side * Math.max(side * table[node], side * table[node + 4]);
      // Within the cell, |w| is no further than this from its value at the first node.
      const slack =
        Math.abs(table[node + 5] - table[node + 1]) +
        Math.abs(table[node + 6] - table[node + 2]) +
        Math.abs(table[node + 7] - table[node + 3]);
      const spread = lengthAt(table, node + 1) + (gap > 0 ? side : -side) * slack;
      const z =
        spread > 0 ? gap / spread : gap > 0 || (gap === 0 && side < 0) ? Infinity : -Infinity;
      const step = Math.round(z * TAIL_STEPS - side / 2) + TAIL_REACH;
      const draws = this.ringStarts[(cell + 1) * RINGS] - this.ringStarts[cell * RINGS];
      count += draws * UPPER_TAIL[Math.max(0, Math.min(2 * TAIL_REACH, step))];
    }
    return count;
  }

  /** The exact VaR and ES of all the draws. `table` holds m, w₁, w₂ and w₃ for each node. */
  tail(table: Float64Array, tailProbability: number): TailRisk {
    const draws = this.losses.length;
    const pilot = this.keepLosses(table, -Infinity, Math.ceil(draws / PILOT_DRAWS));
    const expected = pilot * tailProbability;
    const floorRank = Math.min(pilot, Math.ceil(expected + 2.5 * Math.sqrt(expected)));
    let kept = this.keepLosses(table, selectLargest(this.losses, floorRank, pilot), 1);
    if (kept < tailRank(draws, tailProbability)) kept = this.keepLosses(table, -Infinity, 1);
    return sampleTail(this.losses.subarray(0, kept), tailProbability, draws);
  }

  /** Gathers the losses at or above `floor` among every `stride`-th draw, and counts them. */
  private keepLosses(table: Float64Array, floor: number, stride: number): number {
    const { sorted, ringStarts, losses } = this;
    let kept = 0;
    for (let cell = 0, node = 0; cell < CELLS; cell++, node += 4) {
      const m = table[node];
      const w1 = table[node + 1];
      const w2 = table[node + 2];
      const w3 = table[node + 3];
      const mRise = table[node + 4] - m;
      const w1Rise = table[node + 5] - w1;
      const w2Rise = table[node + 6] - w2;
      const w3Rise = table[node + 7] - w3;
      const shortfall = floor - Math.max(m, m + mRise);
      const steepest = Math.max(lengthAt(table, node + 1), lengthAt(table, node + 5));
      const lastRing = ringOf(shortfall > 0 ? shortfall / steepest : 0);
      const first = stride * Math.ceil(ringStarts[cell * RINGS] / stride);
      const end = 4 * ringStarts[cell * RINGS + lastRing + 1];
      for (let at = 4 * first; at < end; at += 4 * stride) {
        const share = sorted[at];
        const loss =
          m +
          share * mRise +
          (w1 + share * w1Rise) * sorted[at + 1] +
          (w2 + share * w2Rise) * sorted[at + 2] +
          (w3 + share * w3Rise) * sorted[at + 3];
        if (loss >= floor) losses[kept++] = loss;
      }
    }
    return kept;
  }
}

function reachOf(z: Float64Array): number {
  let reach = 0;
  for (let at = 0; at < z.length; at += 4) reach = Math.max(reach, Math.abs(z[at]));
  return reach;
}

/** Gives each draw's ring and fills `starts`. Each z₀ becomes how far it lies into its cell. */
function placeInRings(z: Float64Array, reach: number, starts: Int32Array): Int32Array {
  const rings = new Int32Array(z.length / 4);
  for (let draw = 0, at = 0; at < z.length; draw++, at += 4) {
    const place = ((z[at] / reach + 1) * CELLS) / 2;
    const cell = Math.min(CELLS - 1, Math.floor(place));
    z[at] = place - cell;
    rings[draw] = cell * RINGS + ringOf(lengthAt(z, at + 1));
    starts[rings[draw] + 1]++;
  }
  accumulate(starts);
  return rings;
}

function accumulate(counts: Int32Array): void {
  for (let i = 1; i < counts.length; i++) counts[i] += counts[i - 1];
}

function inRingOrder(z: Float64Array, rings: Int32Array, next: Int32Array): Float64Array {
  const sorted = new Float64Array(z.length);
  for (let draw = 0; draw < rings.length; draw++) {
    const to = 4 * next[rings[draw]]++;
    for (let i = 0; i < 4; i++) sorted[to + i] = z[4 * draw + i];
  }
  return sorted;
}

function lengthAt(values: Float64Array, at: number): number {
  return Math.sqrt(
    values[at] * values[at] + values[at + 1] * values[at + 1] + values[at + 2] * values[at + 2],
  );
}

function ringOf(radius: number): number {
  return Math.max(0, RINGS - 1 - Math.floor(radius / RING_WIDTH));
}
