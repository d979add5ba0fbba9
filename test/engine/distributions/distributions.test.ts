import { distributionNames, distributions } from '../../../src/engine/distributions';
import { logDensity, meanAbsolute, tailMean } from '../../../src/engine/distributions/distribution';
import { tailRisk } from '../../../src/engine/garch/tail-risk';
import { BesselK } from '../../../src/engine/numerics/bessel';
import { expectWithin, expectWithinShare, referenceCsv } from '../../support/return-series';

const quantities = {
  density: (innovation, x) => Math.exp(logDensity(innovation, x)),
  cdf: (innovation, x) => innovation.cdf(x),
  quantile: (innovation, p) => innovation.quantile(p),
  tail_mean: tailMean,
  mean_abs: meanAbsolute,
};

const rowsFor = (name) =>
  referenceCsv('distributions.csv').filter((row) => row.distribution === name);
const memberOf = (row) =>
  distributions[row.distribution].at([row.skew, row.shape, row.lambda].filter(Boolean).map(Number));

/** The midpoint rule in u, where z = sinh u. */
function integral(f, from, to) {
  const [low, high, steps] = [Math.asinh(from), Math.asinh(to), 8000];
  let sum = 0;
  for (let i = 0.5; i < steps; i++) {
    const u = low + (i * (high - low)) / steps;
    sum += f(Math.sinh(u)) * Math.cosh(u);
  }
  return (sum * (high - low)) / steps;
}

describe.each(distributionNames)('%s', (name) => {
  test("has rugarch's density, CDF, quantile, tail mean and E|z|", () => {
    const rows = rowsFor(name);
    expect(new Set(rows.map((row) => row.quantity)).size).toBe(5);
    for (const row of rows) {
      const actual = quantities[row.quantity](memberOf(row), Number(row.at));
      expectWithin(actual, Number(row.value), Math.max(1e-9, 1e-6 * Math.abs(row.value)));
    }
  });

  test("a short position's VaR and ES are those of the upper tail", () => {
    const innovation = memberOf(rowsFor(name).at(-1));
    const density = (z) => quantities.density(innovation, z);
    const risk = tailRisk({ mean: 0.01, sigma: 0.05, innovation }, 0.99, 'short');
    const edge = (risk.var - 0.01) / 0.05;
    expectWithinShare(integral(density, edge, 1e4), 0.01, 1e-4);
    expectWithinShare(
      integral((z) => (0.01 + 0.05 * z) * density(z), edge, 1e4) / 0.01,
      risk.es,
      1e-4,
    );
  });

  test('its quantiles are in order, with finite tail means, at every corner of the search', () => {
    const { parameters, at } = distributions[name];
    for (let corner = 0; corner < 2 ** parameters.length; corner++) {
      const innovation = at(parameters.map(({ bounds }, i) => bounds[(corner >> i) & 1]));
      const [low, high] = [0.01, 0.99].map((p) => innovation.quantile(p));
      expect(low).toBeLessThan(0);
      expect(high).toBeGreaterThan(0);
      expectWithinShare(innovation.cdf(low), 0.01, 1e-6);
      expect(tailMean(innovation, 0.01)).toBeLessThan(low);
      // No distribution of variance 1 has a mean below its 1% quantile beyond −√99.
      expect(tailMean(innovation, 0.01)).toBeGreaterThan(-Math.sqrt(99));
    }
  });
});

test.each([1e-8, 0.3, 40, 1e5, 1e7, 1e40])(
  'Bessel K of order 3/2 has its closed form at %d',
  (x) => {
    const { log, byArgument } = new BesselK().at(1.5, x);
    expectWithinShare(log, Math.log(Math.sqrt(Math.PI / (2 * x)) * (1 + 1 / x)) - x, 1e-11);
    expectWithinShare(byArgument, -1 - 0.5 / x - 1 / (x * (x + 1)), 1e-10);
  },
);
