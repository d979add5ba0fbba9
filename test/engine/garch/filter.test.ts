import { filterGarch } from '../../../src/engine';
import { distributionNames } from '../../../src/engine/distributions';
import { likelihoodOf } from '../../../src/engine/garch/fit';
import { modelName, specify } from '../../../src/engine/garch/specification';
import { varianceNames } from '../../../src/engine/garch/variance';
import { expectWithin, referenceJson, referenceReturns } from '../../support/return-series';

const returns = referenceReturns('a').slice(0, 300);

test.each(
  referenceJson('garch_filters.json').map((entry) => {
    const specification = specify({
      ...entry,
      garch: entry.garchOrder,
      arma: entry.armaOrder,
      arfima: entry.fractional,
    });
    return [modelName(specification), specification, entry];
  }),
)('%s filters as rugarch does', (_name, specification, entry) => {
  const { logLikelihood, forecasts, next } = filterGarch(
    { specification, parameters: entry.parameters },
    returns,
  );
  expectWithin(logLikelihood, entry.logLikelihood, 1e-5);
  expectWithin(forecasts[0].sigma, entry.firstSigma, 1e-5);
  expectWithin(forecasts.at(-1).sigma, entry.lastSigma, 1e-5);
  expectWithin(next.mean, entry.nextMean, 1e-5);
  expectWithin(next.sigma, entry.nextSigma, 1e-5);
});

test.each(
  varianceNames.flatMap((variance, i) => [
    { variance, distribution: distributionNames[i % 10] },
    {
      variance,
      distribution: distributionNames[(i + 5) % 10],
      garch: [2, 2],
      arma: [2, 2],
      arfima: true,
      archInMean: 1 + (i % 2),
    },
  ]),
)('the gradient of %j is the slope of its likelihood', (choices) => {
  const likelihood = likelihoodOf(specify(choices), returns.slice(0, 80));
  const x = Float64Array.from(likelihood.starts()[0], (value, i) => value + 0.004 * (1 + (i % 3)));
  const gradient = new Float64Array(x.length);
  expect(likelihood.value(x)).toBeLessThan(Infinity);
  likelihood.gradient(x, gradient);
  x.forEach((value, i) => {
    const slope =
      (likelihood.value(x.with(i, value + 1e-6)) - likelihood.value(x.with(i, value - 1e-6))) /
      2e-6;
    expectWithin(gradient[i], slope, 2e-3);
  });
});

const plain = {
  specification: specify({ variance: 'sGARCH', arma: [1, 0], distribution: 'std' }),
  parameters: { mu: 0, ar1: 0.2, omega: 0.02, alpha1: 0.1, beta1: 0.8, shape: 5 },
};

test('a held-out month changes no forecast up to its own', () => {
  const before = filterGarch(plain, returns, 20);
  const after = filterGarch(plain, returns.with(290, 9), 20);
  expect(after.logLikelihood).toBe(before.logLikelihood);
  expect(after.forecasts[290].sigma).toBe(before.forecasts[290].sigma);
  expect(after.forecasts[290].mean).toBeCloseTo(before.forecasts[290].mean, 14);
  expect(after.forecasts[291].sigma).toBeGreaterThan(2);
});

test.each([
  [{ shape: 2 }, 'shape is 2, but for std it must lie above 2'],
  [{ skew: 1 }, 'there is no parameter skew'],
  [{ beta1: undefined }, 'no value is given for beta1'],
  [{ omega: -1 }, 'no positive, finite variance at return 2'],
])('the parameters %j are refused', (change, message) => {
  const parameters = { ...plain.parameters, ...change };
  expect(() => filterGarch({ ...plain, parameters }, returns)).toThrow(message);
});
