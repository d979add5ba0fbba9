import { filterGarch, fitUsableGarch, tailRisk } from '../../../src/engine';
import { realWindows, sharedCsv } from '../../support/return-series';
import { describeWithSharedData } from '../../support/shared-data';

describeWithSharedData('the default model on real nine-year windows', () => {
  let windows;
  const fits = new Map();

  beforeAll(() => {
    windows = realWindows();
    for (const [key, returns] of windows) fits.set(key, fitUsableGarch(returns));
  });

  test('every window has an estimated, admissible model with a forecast of a sensible size', () => {
    expect(windows.size).toBe(8 * 187 + 9 * 55);
    const unusable = [...windows].filter(([key, returns]) => {
      const { next } = filterGarch(fits.get(key), returns);
      const usual = Math.hypot(...returns) / Math.sqrt(returns.length);
      const sound = (risk) =>
        risk.var > usual / 3 && risk.var < 20 * usual && risk.es > risk.var && risk.es < 40 * usual;
      return (
        fits.get(key).fit?.fault !== null ||
        !['long', 'short'].every((side) => sound(tailRisk(next, 0.99, side)))
      );
    });
    expect(unusable.map(([key]) => key)).toEqual([]);
  });

  test("it reaches rugarch's log-likelihood, less 0.01, in 98% of rugarch's admissible fits", () => {
    const rows = sharedCsv('garch_fits.csv');
    const reached = rows.filter((row) => {
      const { fit, rejected } = fits.get(`${row.factor} ${row.month}`);
      return rejected.length === 0 && fit.logLikelihood >= row.log_likelihood - 0.01;
    });
    expect(reached.length / rows.length).toBeGreaterThanOrEqual(0.98);
  });
});
