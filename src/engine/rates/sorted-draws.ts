import { normalDraws, seededRandom } from '../numerics/random';
import { sampleTail, selectLargest, tailRank, type TailRisk } from '../numerics/sample-tail';

/** Steps of z₀ over which a loss's coefficients are taken as straight. */
const CELLS = 256;
const RINGS = 48;
const RING_WIDTH = 0.125;
/** Draws that are valued first, to show roughly where the tail begins. */
const PILOT_DRAWS = 2000;

/**
 * Draws of four standard normals, arranged to find the tail of any loss of the form
 * m(z₀) + w(z₀)·(z₁, z₂, z₃) while valuing few of them.
 *
 * They are sorted into cells by z₀, and within a cell into rings by r = |(z₁, z₂, z₃)|, outermost
 * first. No loss in a cell is above m + |w|·r, so rings that cannot reach the tail are skipped.
 */
export class SortedDraws {
  /** The values of z₀ at which m and w are wanted. */
  readonly nodes: readonly number[];
  /** For each draw: how far z₀ lies into its cell, then z₁, z₂ and z₃. */
  private readonly sorted: Float64Array;
  private readonly ringStarts = new Int32Array(CELLS * RINGS + 1);
  private readonly losses: Float64Array;

  constructor(draws: number, seed: string) {
    const z = normalDraws(seededRandom(seed), 4 * draws);
    let reach = 0;
    for (let at = 0; at < z.length; at += 4) reach = Math.max(reach, Math.abs(z[at]));
    this.nodes = Array.from({ length: CELLS + 1 }, (_, node) => reach * ((2 * node) / CELLS - 1));

    const rings = new Int32Array(draws);
    for (let draw = 0, at = 0; draw < draws; draw++, at += 4) {
      const place = ((z[at] / reach + 1) * CELLS) / 2;
      const cell = Math.min(CELLS - 1, Math.floor(place));
      z[at] = place - cell;
      rings[draw] = cell * RINGS + ringOf(lengthAt(z, at + 1));
      this.ringStarts[rings[draw] + 1]++;
    }
    for (let i = 1; i < this.ringStarts.length; i++) this.ringStarts[i] += this.ringStarts[i - 1];
    const next = this.ringStarts.slice();
    this.sorted = new Float64Array(z.length);
    for (let draw = 0; draw < draws; draw++) {
      const to = 4 * next[rings[draw]]++;
      for (let i = 0; i < 4; i++) this.sorted[to + i] = z[4 * draw + i];
    }
    this.losses = new Float64Array(draws);
  }

  /** The tail over all the draws. `table` holds m, w₁, w₂ and w₃ for each node. */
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

function lengthAt(values: Float64Array, at: number): number {
  return Math.sqrt(values[at] ** 2 + values[at + 1] ** 2 + values[at + 2] ** 2);
}

function ringOf(radius: number): number {
  return Math.max(0, RINGS - 1 - Math.floor(radius / RING_WIDTH));
}
