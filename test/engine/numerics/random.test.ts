import { normalDraws, seededRandom } from '../../../src/engine/numerics/random';

test('a seed fixes the stream, and a neighbouring seed gives an unrelated one', () => {
  const [a, again, b] = ['1/var/USD', '1/var/USD', '2/var/USD'].map((seed) =>
    normalDraws(seededRandom(seed), 10_000),
  );
  expect(again).toEqual(a);
  expect(Math.abs(a.reduce((sum, x, i) => sum + x * b[i], 0) / a.length)).toBeLessThan(0.04);
});

test('normals fall beyond each point as often as the normal table says, far into both tails', () => {
  const draws = normalDraws(seededRandom('tails'), 2_000_000);
  const table = [
    [0, 0.5],
    [0.1, 0.460172],
    [1, 0.158655],
    [2.326348, 0.01],
    [3, 0.0013499],
    [3.8, 7.2348e-5],
  ];
  for (const [point, chance] of table) {
    for (const sign of [1, -1]) {
      let count = 0;
      for (let i = 0; i < draws.length; i++) if (sign * draws[i] > point) count++;
      const expected = chance * draws.length;
      expect(Math.abs(count - expected)).toBeLessThan(4 * Math.sqrt(expected * (1 - chance)));
    }
  }
});

test('whole numbers are spread evenly over their range', () => {
  const random = seededRandom('dice');
  const counts = [0, 0, 0, 0, 0, 0];
  for (let i = 0; i < 60_000; i++) counts[random.below(6)]++;
  expect(counts).toHaveLength(6);
  for (const count of counts) expect(Math.abs(count - 10_000)).toBeLessThan(400);
});
