import { chooseGarch, filterGarch, fitUsableGarch, modelName, tailRisk } from '../../../src/engine';
import { heldOutMonths } from '../../../src/engine/garch/held-out';
import { specify } from '../../../src/engine/garch/specification';
import { stressVarOf } from '../../../src/engine/scoring/backtest';
import { expectWithin, noise, referenceReturns } from '../../support/return-series';

const calm = noise('calm', 107, 0.02);
const constantVariance = { variance: 'sGARCH', garch: [0, 0], arma: [0, 0], distribution: 'norm' };
/** Volatility that triples for the months of the backtest, which a constant variance cannot follow. */
const storm = referenceReturns('a')
  .slice(93, 200)
  .map((value, t) => 0.05 * value * (t >= 87 ? 3 : 1));

test('a model that passes is kept, and nothing else is tried', () => {
  const { chosen, candidates, backtest, stress } = chooseGarch(calm);
  expect(candidates).toEqual([chosen]);
  expect(chosen.verdict).toBe('passed');
  expect(modelName(chosen.specification)).toBe('ARMA(1,1)-gjrGARCH(1,1)-sged');
  expect([backtest.months, stress.months]).toEqual([20, 36]);
  expect(stress.model.parameters).toEqual(fitUsableGarch(calm.slice(0, -36)).parameters);
});

test('a search that is asked for takes the best by BIC of those that pass', () => {
  const { chosen, candidates } = chooseGarch(calm, { search: 'always' });
  const passed = candidates.filter(({ verdict }) => verdict === 'passed');
  expect(passed.length).toBeGreaterThan(10);
  expect(chosen.bic).toBe(Math.min(...passed.map(({ bic }) => bic)));
  // The returns are normal noise, so BIC should strip the default of what it does not need.
  expect(chosen.specification.distribution).toBe('norm');
  expect(Object.keys(chosen.parameters).length).toBeLessThanOrEqual(5);
});

test('a model that fails its backtest gives way to one that passes', () => {
  const { chosen, candidates } = chooseGarch(storm, constantVariance);
  expect(candidates[0]).toMatchObject({ step: 'configured', verdict: 'failed_backtest' });
  expect(chosen.verdict).toBe('passed');
  expect(chosen.backtest.exceedances).toBeLessThan(candidates[0].backtest.exceedances);
  expect(new Set(candidates.map(({ specification }) => modelName(specification))).size).toBe(
    candidates.length,
  );
  expect(candidates.length).toBeLessThan(32);
});

test('a pinned model is kept although it fails, and so are pinned parameters that are not stationary', () => {
  expect(chooseGarch(storm, { ...constantVariance, pinned: true }).candidates).toMatchObject([
    { specification: constantVariance, verdict: 'failed_backtest' },
  ]);
  const parameters = { mu: 0, omega: 1e-5, alpha1: 0.2, beta1: 0.85 };
  const { chosen, stress } = chooseGarch(calm, { ...constantVariance, garch: [1, 1], parameters });
  expect(chosen).toMatchObject({ parameters, verdict: 'not_stationary', fit: null });
  expect(stress.model.parameters).toEqual(parameters);
});

test('pinned parameters whose VaR is below zero are refused', () => {
  const parameters = { mu: 0.5, omega: 1e-4 };
  expect(() => chooseGarch(calm, { ...constantVariance, parameters })).toThrow(
    'VaR of zero or less',
  );
});

test('stress VaR is the largest VaR plus the largest excess, in the tail of the position', () => {
  const model = {
    specification: specify(constantVariance),
    parameters: { mu: 0.01, omega: 0.0004 },
  };
  const returns = [...calm, -0.1, 0.03, -0.05];
  const stress = (side) => stressVarOf(heldOutMonths(model, returns, 3, 0.01, side));
  expectWithin(stress('long'), 0.1, 1e-12);
  expectWithin(stress('short'), 0.01 + 0.02 * 2.326347874, 1e-9);
});

describe('awkward series', () => {
  const still = new Array(107).fill(0);

  test.each([
    [still, 'The price is the same in all 108 months'],
    [calm.slice(0, 28), 'There are 28 returns, and a model needs at least 29'],
    [calm.with(5, NaN), 'Return 6 is NaN'],
  ])('case %# is refused', (returns, message) =>
    expect(() => chooseGarch(returns)).toThrow(message),
  );

  test('a crawling peg, whose every fit has a VaR below zero, gets the last resort', () => {
    const returns = noise('crawl', 107, 1e-4).map((value) => value + 0.01);
    const { chosen, candidates } = chooseGarch(returns);
    expect(candidates.slice(0, -1).filter(({ fit }) => fit.fault === null)).toEqual([]);
    expect(chosen).toMatchObject({ step: 'last_resort', fit: null });
    // σ is the root mean square, 1%, and the standardised t(6) quantile is 2.566.
    expectWithin(tailRisk(filterGarch(chosen, returns).next, 0.99).var, 0.02566, 1e-4);
  });
});
