import fc from 'fast-check';
import { covarianceRoot } from '../../../src/engine/numerics/covariance-root';

const timesTranspose = (a) => a.map((r) => a.map((s) => r.reduce((t, x, k) => t + x * s[k], 0)));

test('the root reproduces a covariance of any rank, whatever the units', () => {
  const units = [1e-6, 1, 1e5, 1e-3, 1];
  const loadings = fc.integer({ min: 1, max: 6 }).chain((rank) =>
    fc.array(fc.array(fc.integer({ min: -3, max: 3 }), { minLength: rank, maxLength: rank }), {
      minLength: 5,
      maxLength: 5,
    }),
  );
  fc.assert(
    fc.property(loadings, (rows) => {
      const covariance = timesTranspose(rows.map((row, i) => row.map((x) => x * units[i])));
      timesTranspose(covarianceRoot(covariance)).forEach((row, i) =>
        row.forEach((x, j) =>
          expect((x - covariance[i][j]) / (units[i] * units[j])).toBeCloseTo(0, 9),
        ),
      );
    }),
    { seed: 1 },
  );
});
