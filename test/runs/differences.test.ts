import { differences } from '../../src/runs/audit/differences';

test.each([
  ['the rounding of a parameter near zero', 2e-8, 2.0001e-8, 0],
  ['the rounding of a large amount', 5e9, 5e9 + 1e-3, 0],
  ['a real change of a small parameter', 2e-8, 3e-8, 1],
  ['a real change of an amount', 5e9, 5e9 + 100, 1],
])('%s: %d against %d makes %d differences', (_name, before, after, count) => {
  expect(differences({ omega: before }, { omega: after })).toHaveLength(count);
});
