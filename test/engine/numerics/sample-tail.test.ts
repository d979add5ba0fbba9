import fc from 'fast-check';
import { sampleTail, selectLargest } from '../../../src/engine/numerics/sample-tail';

test('selection agrees with sorting, ties included', () => {
  const values = fc.array(fc.integer({ min: -5, max: 5 }), { minLength: 1, maxLength: 60 });
  fc.assert(
    fc.property(values, fc.nat(), (list, pick) => {
      const rank = 1 + (pick % list.length);
      const sorted = list.toSorted((a, b) => b - a);
      const reordered = Float64Array.from(list);
      expect(selectLargest(reordered, rank)).toBe(sorted[rank - 1]);
      expect([...reordered.slice(0, rank)].sort((a, b) => b - a)).toEqual(sorted.slice(0, rank));
    }),
    { seed: 1 },
  );
});

test('the 99% VaR of 100,000 losses is the 1,000th from the top', () => {
  const losses = Float64Array.from({ length: 100_000 }, (_, i) => ((i * 7919) % 100_000) + 1);
  const tail = sampleTail(losses, 1 - 0.99);
  expect(tail.var).toBe(99_001);
  expect(tail.es).toBeCloseTo(99_500.5, 6);
});

test('ES counts the last loss in part, and the largest losses alone are enough', () => {
  const expected = { var: 4, es: (10 + 0.5 * 4) / 1.5 };
  expect(sampleTail(Float64Array.of(1, 10, 2, 4, 3, 0), 0.25)).toEqual(expected);
  expect(sampleTail(Float64Array.of(4, 10), 0.25, 6)).toEqual(expected);
});
