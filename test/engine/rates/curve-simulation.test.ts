import { normalDraws, seededRandom } from '../../../src/engine/numerics/random';
import { curveShockRoot, CurveSimulation } from '../../../src/engine/rates/curve-simulation';
import { bandYields, ladderLoss } from '../../../src/engine/rates/maturity-bands';

const BANDS = [1 / 24, 1 / 6, 0.375, 0.75, 1.45, 2.35, 3.2, 3.95, 5, 6.5, 8.3, 9.95, 11.3, 16, 25];
const tenors = [0.5, 2, 10, 20];
const only = (band, amount) => BANDS.map((_, i) => (i === band ? amount : 0));
const products = (a) => a.map((r) => a.map((s) => r.reduce((sum, x, k) => sum + x * s[k], 0)));

const dynamics = {
  coefficients: [
    [0.002, -0.001, 0, -0.1],
    [0.95, 0.02, 0, 1],
    [0.01, 0.9, 0.05, 0],
    [0, 0.03, 0.8, -2],
    [0, 0.0005, 0, 0.85],
  ],
  covariance: products([
    [0.003, 0, 0, 0],
    [-0.0025, 0.002, 0, 0],
    [-0.002, 0.001, 0.007, 0],
    [-0.2, 0.1, -0.15, 0.3],
  ]),
};

const ladders = [
  BANDS.map(() => 100),
  only(13, -500),
  BANDS.map((years, band) => (band % 2 ? 100 : -100) / years),
  BANDS.map((_, band) => (band === 5 ? 400 : band === 11 ? -110 : 0)),
];

/** Draws each curve, revalues each band on it, and sorts the losses. */
function plainRevaluation(curve, ladder, draws, tail, seed) {
  const yieldOf = ([b1, b2, b3, logLambda], years) => {
    const lambda = Math.min(1.7933, Math.max(0.17933, Math.exp(logLambda)));
    const x = lambda * Math.min(20, Math.max(0.5, years));
    return b1 + ((b2 + b3) * (1 - Math.exp(-x))) / x - b3 * Math.exp(-x);
  };
  const today = [curve.beta1, curve.beta2, curve.beta3, Math.log(curve.lambda)];
  const [constants, ...lags] = dynamics.coefficients;
  const mean = constants.map((c, j) => today.reduce((sum, x, i) => sum + x * lags[i][j], c));
  const rates = BANDS.map((years) => yieldOf(today, years));
  const lossOn = (next) =>
    BANDS.reduce(
      (sum, T, k) => sum + (ladder[k] * T * (yieldOf(next, T) - rates[k])) / (1 + T * rates[k]),
      0,
    );
  const root = curveShockRoot(dynamics);
  const z = normalDraws(seededRandom(seed), 4 * draws);
  const worst = Float64Array.from({ length: draws }, (_, s) =>
    lossOn(mean.map((m, i) => root[i].reduce((sum, a, k) => sum + a * z[4 * s + k], m))),
  )
    .sort()
    .slice(-draws * tail);
  return {
    var: worst[0],
    es: worst.reduce((a, b) => a + b) / worst.length,
    expectedLoss: lossOn(mean),
  };
}

test('the shocks have the covariance of the VAR', () => {
  expect(products(curveShockRoot(dynamics))).toEqual(
    dynamics.covariance.map((row) => row.map((x) => expect.closeTo(x, 14))),
  );
});

test.each([
  [0.5, 0.01, 20_000],
  [1.7933, 0.05, 10_000],
  [0.17933, 0.001, 10_000],
  [0.5, 0.01, 1000],
])(
  'the shortcut equals plain revaluation to 0.1%% (λ %d, tail %d, %d draws)',
  (lambda, tail, draws) => {
    const curve = { beta1: 0.04, beta2: -0.025, beta3: -0.03, lambda };
    const forecasts = new CurveSimulation(dynamics, tenors, draws, 'seed').forecast(
      curve,
      ladders,
      tail,
    );
    ladders.forEach((ladder, i) => {
      const plain = plainRevaluation(curve, ladder, draws, tail, 'seed');
      for (const name of ['var', 'es', 'expectedLoss']) {
        expect(Math.abs(forecasts[i][name] / plain[name] - 1)).toBeLessThan(1e-3);
      }
    });
  },
);

describe('with a random walk in the level alone', () => {
  const walk = (variance) => ({
    coefficients: [
      [0, 0, 0],
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
    covariance: [
      [variance, 0, 0],
      [0, 0, 0],
      [0, 0, 0],
    ],
  });
  const flat = { beta1: 0.02, beta2: 0, beta3: 0, lambda: 0.6 };

  test('long and short have the normal VaR and ES, and an empty ladder has none', () => {
    const simulation = new CurveSimulation(walk(0.002 ** 2), tenors, 100_000, 'a');
    const [long, short, empty] = simulation.forecast(
      flat,
      [only(8, 1000), only(8, -1000), only(0, 0)],
      0.01,
    );
    const sigma = (1000 * 5 * 0.002) / 1.1;
    for (const forecast of [long, short]) {
      expect(Math.abs(forecast.var / sigma - 2.3263)).toBeLessThan(0.04);
      expect(Math.abs(forecast.es / sigma - 2.6652)).toBeLessThan(0.05);
    }
    expect(empty).toEqual({ var: 0, es: 0, expectedLoss: 0 });
  });

  test('a curve that never moves has no VaR', () => {
    const [forecast] = new CurveSimulation(walk(0), tenors, 5000, 'a').forecast(
      flat,
      ladders,
      0.01,
    );
    expect(forecast.var).toBeCloseTo(0, 10);
  });
});

test('an observed loss is position·T·ΔR/(1 + T·R), on a curve that is flat outside its tenors', () => {
  const [before, after] = [
    [0.01, 0.03],
    [0.02, 0.02],
  ].map((curve) => bandYields([1, 9], curve));
  expect(ladderLoss(only(3, 100), before, after)).toBeCloseTo(0.75 / 1.0075, 12);
  expect(ladderLoss(only(8, 100), before, after)).toBeCloseTo(0, 12);
  expect(ladderLoss(only(14, 100), before, after)).toBeCloseTo(-25 / 1.75, 12);
});
