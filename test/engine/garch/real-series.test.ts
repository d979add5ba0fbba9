import { filterGarch, fitGarch, tailRisk } from '../../../src/engine';
import { expectWithinShare, realWindows } from '../../support/return-series';
import { describeWithSharedData } from '../../support/shared-data';

describeWithSharedData('the default model on real nine-year windows', () => {
  let windows;

  beforeAll(() => {
    windows = realWindows();
  });

  test.each(['CNY', 'USD', 'TW'])('returns × 100 give VaR × 100 for %s', (factor) => {
    const [fractions, percents] = [1, 100].map((unit) => {
      const returns = windows.get(`${factor} 202306`).map((value) => unit * value);
      return tailRisk(filterGarch(fitGarch(returns), returns).next, 0.99).var;
    });
    expectWithinShare(percents, 100 * fractions, 1e-9);
  });
});
