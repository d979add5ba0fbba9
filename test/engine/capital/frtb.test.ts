import { BASEL_FRTB, frtbCharge } from '../../../src/engine';
import reference from '../../fixtures/reference/frtb_sbm.json';

const delta = (riskClass, bucket, sensitivity, more = {}) => ({
  riskClass,
  measure: 'delta' as const,
  bucket,
  sensitivity,
  ...more,
});

test.each(reference.map((one, i) => ({ ...one, i })))(
  'set $i, $riskClass $measure, matches the reference calculator in all three cases',
  ({ riskClass, measure, rows, charge }) => {
    const { cases } = frtbCharge(
      rows.map((row) => ({ riskClass, measure, ...row })),
      'USD',
    );
    for (const name of ['low', 'medium', 'high'])
      expect(Math.abs(cases[name] - charge[name])).toBeLessThanOrEqual(1e-6 * charge[name]);
  },
);

test('TWD is liquid as the home curve, but makes no liquid currency pair', () => {
  expect(frtbCharge([delta('fx', 'USD', 100)]).charge).toBeCloseTo(15, 10);
  expect(frtbCharge([delta('rates', 'TWD', -1000, { tenor: 5 })]).charge).toBeCloseTo(
    11 / Math.SQRT2,
    10,
  );
});

test('a maturity between two tenors is shared between them, and one beyond goes to the last', () => {
  const at = (...parts) =>
    frtbCharge(parts.map(([tenor, size]) => delta('rates', 'CNY', size, { tenor }))).charge;
  expect(at([6, 1000])).toBeCloseTo(at([5, 800], [10, 200]), 10);
  expect(at([40, 1000])).toBeCloseTo(11, 10);
  expect(at([0.04, 1000])).toBeCloseTo(17, 10);
});

test('one case sets the charge of every class, though a class alone would take another', () => {
  // The hedged currencies are worst with low correlations, and the larger indices with high ones.
  const found = frtbCharge([
    delta('fx', 'USD', 100),
    delta('fx', 'JPY', -100),
    delta('equity', '12', 1000, { name: 'US' }),
    delta('equity', '12', 1000, { name: 'JP' }),
  ]);
  expect(found.correlations).toBe('high');
  expect(found.byClass.fx).toBeCloseTo(15 * Math.sqrt(2 - 2 * 0.75), 10);
  expect(found.byClass.equity).toBeCloseTo(300, 10);
  expect(found.riskWeightedAssets).toBeCloseTo(12.5 * (300 + 15 * Math.SQRT1_2), 8);
});

test('a negative sum across buckets holds each S within its K', () => {
  const names = (bucket, size) =>
    Array.from({ length: 100 }, (_, i) => delta('equity', bucket, size, { name: `n${i}` }));
  // K² = WS²·(100 + 9,900ρ), and S = 100·WS is then held to K.
  const [a, b] = [7 * Math.sqrt(100 + 9900 * 0.075), 7 * Math.sqrt(100 + 9900 * 0.125)];
  expect(frtbCharge([...names('9', 10), ...names('10', -14)]).cases.medium).toBeCloseTo(
    Math.sqrt(a * a + b * b - 2 * 0.15 * a * b),
    8,
  );
});

test('other rules give other charges, and no position gives none', () => {
  const rules = { ...BASEL_FRTB, fx: { ...BASEL_FRTB.fx, weight: 0.3 } };
  expect(frtbCharge([delta('fx', 'USD', 100)], 'TWD', rules).charge).toBeCloseTo(30, 10);
  expect(frtbCharge([]).charge).toBe(0);
});

test.each([
  [delta('equity', '14', 1), '"14" is not an equity bucket'],
  [delta('rates', 'USD', 1), 'The rates delta in bucket USD needs a tenor'],
  [delta('fx', 'USD', NaN), 'The fx delta in bucket USD is not a number'],
  [delta('rates', 'USD', 1, { measure: 'vega', tenor: 1 }), 'Options on interest rates'],
])('%j is refused', (sensitivity, message) => {
  expect(() => frtbCharge([sensitivity])).toThrow(message);
});
