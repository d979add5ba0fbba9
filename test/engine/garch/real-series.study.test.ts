import { filterGarch, fitGarch, fitUsableGarch, tailRisk } from '../../../src/engine';
import { seededRandom } from '../../../src/engine/numerics/random';
import { expectWithinShare, realWindows, sharedCsv } from '../../support/return-series';
import { describeWithSharedData } from '../../support/shared-data';
import { studySize } from '../../support/study';

describeWithSharedData('the default model on real nine-year windows', () => {
  let windows;
  const fits = new Map();

  beforeAll(() => {
    windows = realWindows();
    const random = seededRandom('windows');
    for (const [key, returns] of windows) {
      if (random.uniform() < studySize(1, 0.05)) fits.set(key, fitUsableGarch(returns));
    }
  });

  test('every window has an estimated, admissible model with a forecast of a sensible size', () => {
    expect(windows.size).toBe(8 * 187 + 9 * 55);
    expect(fits.size).toBeGreaterThanOrEqual(studySize(windows.size, 80));
    const unusable = [...fits].filter(([key, model]) => {
      const returns = windows.get(key);
      const { next } = filterGarch(model, returns);
      const usual = Math.hypot(...returns) / Math.sqrt(returns.length);
      const sound = (risk) =>
        risk.var > usual / 3 && risk.var < 20 * usual && risk.es > risk.var && risk.es < 40 * usual;
      return (
        model.fit?.fault !== null ||
        !['long', 'short'].every((side) => sound(tailRisk(next, 0.99, side)))
      );
    });
    expect(unusable.map(([key]) => key)).toEqual([]);
  });

  test("it reaches rugarch's log-likelihood, less 0.01, in 98% of rugarch's admissible fits", () => {
    const keyOf = (row) => `${row.factor} ${row.month}`;
    const all = sharedCsv('garch_fits.csv');
    const rows = studySize(
      all,
      all.filter((row) => fits.has(keyOf(row))),
    );
    const reached = rows.filter((row) => {
      const { fit, rejected } = fits.get(keyOf(row));
      return rejected.length === 0 && fit.logLikelihood >= row.log_likelihood - 0.01;
    });
    expect(reached.length / rows.length).toBeGreaterThanOrEqual(0.98);
  });

  test.each(['CNY', 'USD', 'TW'])('returns × 100 give VaR × 100 for %s', (factor) => {
    const [fractions, percents] = [1, 100].map((unit) => {
      const returns = windows.get(`${factor} 202306`).map((value) => unit * value);
      return tailRisk(filterGarch(fitGarch(returns), returns).next, 0.99).var;
    });
    expectWithinShare(percents, 100 * fractions, 1e-9);
  });
});
