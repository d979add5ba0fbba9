import { filterGarch, fitGarch, fitUsableGarch, Refusal, tailRisk } from '../../../src/engine';
import { distributionNames } from '../../../src/engine/distributions';
import {
  objectionTo,
  withChoices,
  defaultSpecification,
} from '../../../src/engine/garch/specification';
import { varianceNames } from '../../../src/engine/garch/variance';
import {
  expectWithin,
  expectWithinShare,
  noise,
  referenceReturns,
} from '../../support/return-series';

const short = referenceReturns('a').slice(0, 107);
const varOf = (model, returns) => tailRisk(filterGarch(model, returns).next, 0.99).var;

test.each(varianceNames)(
  '%s gives a forecast, or a reason, at every order and with every mean',
  (variance) => {
    for (let i = 0; i < 9; i++) {
      const choices = {
        variance,
        garch: [Math.floor(i / 3), i % 3],
        arma: [(i + 1) % 3, (Math.floor(i / 3) + i) % 3],
        arfima: i === 7,
        archInMean: i === 4 ? 1 : i === 5 ? 2 : 0,
        distribution: i % 2 === 0 ? 'norm' : 'sstd',
      };
      if (objectionTo(withChoices(defaultSpecification, choices))) {
        expect(choices.garch).toContain(0);
        expect(() => fitGarch(short, choices)).toThrow(Refusal);
      } else {
        const usable = fitUsableGarch(short, choices);
        expect(usable.specification).toMatchObject({ variance, garch: choices.garch });
        expect(varOf(usable, short)).toBeGreaterThan(0.2);
        expect(varOf(usable, short)).toBeLessThan(3);
      }
    }
  },
);

test.each([
  [{ variance: 'iGARCH', garch: [1, 0] }, 'at least one of each'],
  [{ variance: 'csGARCH', garch: [0, 1] }, 'needs an α and a β term'],
  [{ variance: 'apARCH', garch: [0, 1] }, 'no shock for delta to act on'],
  [{ garch: [0, 1], archInMean: 1 }, 'cannot be told from the constant'],
  [{ arma: [3, 0] }, 'each from 0 to 2'],
  [{ variance: 'constructor' }, 'no variance model "constructor"'],
  [{ distribution: 'cauchy' }, 'no distribution "cauchy"'],
])('%j is refused with the reason', (choices, reason) => {
  expect(() => fitGarch(short, choices)).toThrow(reason);
});

test.each(
  varianceNames.map((variance, i) => ({
    variance,
    distribution: distributionNames[i % 10],
    archInMean: i % 3,
    arma: [1, 0],
  })),
)('returns × 100 give VaR × 100 with %j', (choices) => {
  const [small, large] = [0.05, 5].map((unit) => short.map((value) => value * unit));
  expectWithinShare(
    varOf(fitGarch(large, choices), large),
    100 * varOf(fitGarch(small, choices), small),
    1e-9,
  );
});

test('a series gets the same fit alone and in a batch', () => {
  const alone = fitGarch(short);
  const batch = ['b', 'c', 'a', 'd'].map((column) =>
    fitGarch(referenceReturns(column).slice(0, 107)),
  );
  expect(batch[2]).toEqual(alone);
});

test('constant normal variance has the closed-form estimates', () => {
  const { parameters } = fitGarch(short, {
    variance: 'sGARCH',
    garch: [0, 0],
    arma: [0, 0],
    distribution: 'norm',
  });
  const mean = short.reduce((sum, value) => sum + value) / 107;
  expectWithin(parameters.mu, mean, 1e-5);
  expectWithinShare(
    parameters.omega,
    short.reduce((sum, value) => sum + (value - mean) ** 2, 0) / 107,
    1e-4,
  );
});

test.each([0.3, 0.8, 1])('an ARFIMA order of %d is recovered', (d) => {
  // (1 − L)^−d weighs the shock of k months ago by ψₖ = ψₖ₋₁·(k − 1 + d)/k.
  const shocks = noise('long memory', 400, 0.01);
  const weights = [1];
  for (let k = 1; k < 400; k++) weights.push((weights[k - 1] * (k - 1 + d)) / k);
  const series = shocks.map((_, t) =>
    weights.slice(0, t + 1).reduce((sum, weight, k) => sum + weight * shocks[t - k], 0),
  );
  const fit = fitGarch(series, {
    variance: 'sGARCH',
    garch: [0, 0],
    arma: [0, 0],
    arfima: true,
    distribution: 'norm',
  });
  expect(fit.converged).toBe(true);
  expect(fit.fault).not.toBe('not_stationary');
  // Two standard errors, √(6/n)/π each.
  expectWithin(fit.parameters.arfima, d, 0.08);
});

test('an MA root on the unit circle is discarded and not clamped, and the order is lowered', () => {
  const shocks = noise('differenced', 108, 0.03);
  const overDifferenced = shocks.slice(1).map((shock, t) => shock - shocks[t]);
  const choices = { variance: 'sGARCH', arma: [0, 1], distribution: 'norm' };
  const fit = fitGarch(overDifferenced, choices);
  expect(fit.fault).toBe('unit_root');
  expect(fit.parameters.ma1).toBeLessThan(-0.99);
  expect(fitUsableGarch(overDifferenced, choices)).toMatchObject({
    specification: { arma: [0, 0] },
    rejected: [{ fault: 'unit_root' }],
  });
});

test('a skew that runs to its bound is a fault, and the stand-in keeps both tails', () => {
  const falls = noise('falls', 107, 0.03).map((value) => 0.03 - value ** 2 / 0.03);
  const choices = { variance: 'sGARCH', arma: [0, 0], distribution: 'snorm' };
  expect(fitGarch(falls, choices).fault).toBe('one_sided');
  const { next } = filterGarch(fitUsableGarch(falls, choices), falls);
  expect(tailRisk(next, 0.99, 'short').var).toBeGreaterThan(0.03);
});

test('a GED shape that would fall below 1 stops there and is reported', () => {
  const spiky = noise('spiky', 200, 0.3).map((value) => value ** 3);
  const fit = fitGarch(spiky, { variance: 'sGARCH', arma: [0, 0], distribution: 'ged' });
  expect(fit.parameters.shape).toBe(1);
  expect(fit.onBound).toContain('shape');
});
