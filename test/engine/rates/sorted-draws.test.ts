import { normalDraws, seededRandom } from '../../../src/engine/numerics/random';
import { SortedDraws } from '../../../src/engine/rates/sorted-draws';

/** Made-up losses m(z₀) + w(z₀)·(z₁, z₂, z₃), each as z₀ ↦ [m, w₁, w₂, w₃]. */
const shapes = {
  'a constant w': () => [1, 0.5, -2, 1],
  'z₀ alone': (z) => [3 * z, 0, 0, 0],
  'a falling m and a small w': (z) => [-z, 0.05, 0, 0.02],
  'a w that vanishes at z₀ = 0': (z) => [0, z, -z / 2, 0],
  'a gain in every draw': (z) => [z * z - 50, Math.exp(z / 2), 1, 0],
  'an m that jumps between nodes': (z) => [3 * Math.sin(60 * z), 0.3, 0, 0.1],
  'a spike in m': (z) => [Math.abs(z - 2) < 0.02 ? 20 : 0, 1, 0, 0],
  'a w that jumps between nodes': (z) => [0, 2 * Math.sin(60 * z), 0, 0.1],
  'the same loss in every draw': () => [7, 0, 0, 0],
};

/** The slow way: values every draw, with m and w interpolated between the nodes, and sorts. */
function plainTail(z, nodes, rows, tailSize) {
  const width = nodes[1] - nodes[0];
  const losses = new Float64Array(z.length / 4).map((_, draw) => {
    const [z0, z1, z2, z3] = z.subarray(4 * draw, 4 * draw + 4);
    const cell = Math.min(nodes.length - 2, Math.floor((z0 - nodes[0]) / width));
    const share = (z0 - nodes[cell]) / width;
    const at = (k) => (1 - share) * rows[cell][k] + share * rows[cell + 1][k];
    return at(0) + at(1) * z1 + at(2) * z2 + at(3) * z3;
  });
  const worst = losses.sort().slice(-tailSize);
  return { var: worst[0], es: worst.reduce((sum, loss) => sum + loss) / tailSize };
}

function compared(count, seed, shape, tailProbability) {
  const draws = new SortedDraws(count, seed);
  const rows = draws.nodes.map(shape);
  const z = normalDraws(seededRandom(seed), 4 * count);
  const plain = plainTail(z, draws.nodes, rows, Math.round(count * tailProbability));
  return { draws, table: Float64Array.from(rows.flat()), plain };
}

const same = (tail) => ({ var: expect.closeTo(tail.var, 9), es: expect.closeTo(tail.es, 9) });

describe.each(Object.entries(shapes))('with %s', (name, shape) => {
  test.each([
    [1000, 0.001],
    [10_000, 0.01],
    [5000, 0.2],
  ])('%d draws at a tail of %d agree with valuing every draw', (count, tail) => {
    const { draws, table, plain } = compared(count, name, shape, tail);
    expect(draws.tail(table, tail)).toEqual(same(plain));
    // The bounds are monotone in the level, so the levels next to the VaR are the hardest.
    expect(draws.isBelow(table, tail, plain.var - 1e-9)).toBe(false);
    expect(draws.isAbove(table, tail, plain.var + 1e-9)).toBe(false);
  });
});

test('the tail is exact when the pilot draws put its start too high', () => {
  // With this seed, fewer than the 100 losses needed reach the floor that the pilot gives.
  const { draws, table, plain } = compared(10_000, 'pilot 220', shapes['a constant w'], 0.01);
  expect(draws.tail(table, 0.01)).toEqual(same(plain));
});

test('the bounds decide once a level is clear of the VaR', () => {
  // The loss is standard normal, and VaR is the 100th largest. The levels are passed by 228, 179, 35
  // and 26 draws on average, and only the first and last are 7 standard deviations from 100.
  const { draws, table } = compared(10_000, 'clear', () => [0, 0.6, 0.8, 0], 0.01);
  const levels = [2, 2.1, 2.7, 2.8];
  expect(levels.map((level) => draws.isAbove(table, 0.01, level))).toEqual([
    true,
    false,
    false,
    false,
  ]);
  expect(levels.map((level) => draws.isBelow(table, 0.01, level))).toEqual([
    false,
    false,
    false,
    true,
  ]);
});
