import { chooseCurveEstimator } from '../../../src/engine/rates/curve-backtest';
import { fitCurveModels } from '../../../src/engine/rates/curve-model';
import { CurveSimulation } from '../../../src/engine/rates/curve-simulation';
import { madeUpCurves, TENORS } from '../../support/made-up-rates';

const made = madeUpCurves('calm').slice(-108);
const calm = made.map(([, yields]) => yields.map((percent) => percent / 100));
const options = {
  robust: true,
  trim: 0.25,
  sharedLambda: false,
  backtestMonths: 36,
  backtestRobust: true,
  backtestTrim: 0.25,
};
const fit = (yields) =>
  fitCurveModels(
    { months: made.map(([month]) => month), tenorsYears: TENORS, yields },
    options,
    'a',
  );
const fiveYears = Array.from({ length: 15 }, (_, band) => Number(band === 8));

test.each([
  ['a peg with one jump', calm.map((_, t) => calm[t < 90 ? 0 : 50])],
  ['a 50σ month', calm.map((curve, t) => curve.map((rate) => rate + (t === 80 ? 0.05 : 0)))],
  ['flat curves', calm.map((curve) => curve.map(() => curve[3]))],
  ['parallel moves only', calm.map((curve) => calm[0].map((rate) => rate + curve[3] - 0.03))],
  ['negative yields', calm.map((curve) => curve.map((rate) => rate - 0.05))],
])('%s: VaR is positive and within reach of the largest move', (_, yields) => {
  const { full } = fit(yields);
  const largestLoss =
    5 * Math.max(...yields.slice(1).map((curve, t) => Math.abs(curve[3] - yields[t][3])));
  for (const dynamics of [full.ols, full.mlts].filter(Boolean)) {
    const [risk] = new CurveSimulation(dynamics, TENORS, 2000, 'a').forecast(
      full.curves.at(-1),
      [fiveYears],
      0.01,
    );
    expect(risk.var).toBeGreaterThan(0);
    expect(risk.var).toBeLessThan(2 * largestLoss);
  }
});

test('the held-out fit does not see the held-out months', () => {
  const [plain, shaken] = [calm, calm.map((curve, t) => (t < 72 ? curve : calm[107 - t]))].map(fit);
  expect(shaken.heldOut.ols).toEqual(plain.heldOut.ols);
  expect(shaken.heldOut.mlts).toEqual(plain.heldOut.mlts);
  expect(shaken.full.ols).not.toEqual(plain.full.ols);
});

test('early curves that are shifted copies of one shape are refused, not extrapolated', () => {
  const copied = (curve, t) =>
    calm[0].map((rate, j) => rate + curve[3] - calm[0][3] + 1e-6 * Math.sin(t * t + 7 * j * j));
  expect(() => fit(calm.map((curve, t) => (t < 75 ? copied(curve, t) : curve)))).toThrow(
    /first 72 months expects a move/,
  );
});

test('trimmed squares is chosen only if there is such a fit and it passes, both held out and as used', () => {
  const { curves, ols } = fit(calm).full;
  const history = { months: made.map(([month]) => month), tenorsYears: TENORS, yields: calm };
  const fits = (heldOut, dynamics) => ({
    heldOut,
    inUse: dynamics && { curves, dynamics, tailProbability: 0.01 },
  });
  const chosenWith = (mlts) => {
    const trial = { history, heldOutMonths: 36, curves, ols, mlts, ladder: fiveYears, draws: 2000 };
    const { chosen, estimator } = chooseCurveEstimator(trial, 'a');
    return `${chosen.estimator} ${estimator}`;
  };
  // With next to no variance, VaR is exceeded about every other month.
  const tooCalm = {
    ...ols,
    covariance: ols.covariance.map((row) => row.map((value) => value / 1e6)),
  };
  expect([fits(ols, ols), fits(tooCalm, ols), fits(ols, tooCalm), null].map(chosenWith)).toEqual([
    'mlts mlts',
    'ols ols',
    'ols ols',
    'ols ols',
  ]);
  const onOneSample = [fits(ols, null), fits(tooCalm, null), fits(null, ols), fits(null, tooCalm)];
  expect(onOneSample.map(chosenWith)).toEqual(['mlts ols', 'ols ols', 'ols mlts', 'ols ols']);
});
