import { admissibilityFault } from '../../../src/engine/garch/admissibility';
import { fitGarch } from '../../../src/engine/garch/fit';
import { runModel } from '../../../src/engine/garch/forecast';
import { ranked } from '../../../src/engine/garch/selection/candidate';
import { specify } from '../../../src/engine/garch/specification';
import { noise } from '../../support/return-series';

const Z_99 = 2.3263478740408408;
/** Returns whose standard deviation and largest move are both `size`. */
const zigzag = (count, size) => Array.from({ length: count }, (_, t) => (t % 2 ? size : -size));
const plain = { variance: 'sGARCH', garch: [0, 0], arma: [0, 0], distribution: 'norm' };

function faultOf(choices, parameters, returns = zigzag(100, 0.02)) {
  const model = {
    specification: specify({ ...plain, ...choices }),
    parameters: { mu: 0, omega: 4e-4, ...parameters },
  };
  const { filter, innovation } = runModel(model, returns);
  return admissibilityFault(filter, innovation);
}

const garch = { garch: [1, 1] };
const gjr = { ...garch, variance: 'gjrGARCH' };
const exponential = { ...garch, variance: 'eGARCH' };

test.each([
  ['α + β is 0.999', garch, { omega: 1e-6, alpha1: 0.125, beta1: 0.874 }, undefined],
  ['α + β is 1', garch, { omega: 1e-6, alpha1: 0.125, beta1: 0.875 }, 'not_stationary'],
  [
    'α + β is 1 in iGARCH',
    { ...garch, variance: 'iGARCH' },
    { omega: 1e-6, alpha1: 0.125, beta1: 0.875 },
    undefined,
  ],
  ['α + β + γ/2 is 0.99', gjr, { omega: 1e-6, alpha1: 0.1, beta1: 0.8, gamma1: 0.18 }, undefined],
  [
    'α + β + γ/2 is 1.01',
    gjr,
    { omega: 1e-6, alpha1: 0.1, beta1: 0.8, gamma1: 0.22 },
    'not_stationary',
  ],
  ['α is negative', garch, { alpha1: -0.01, beta1: 0.1 }, 'negative_variance'],
  ['α + γ is negative', gjr, { alpha1: 0.1, beta1: 0.1, gamma1: -0.11 }, 'negative_variance'],
  ['d is 1', { arfima: true }, { omega: 2e-4, arfima: 1 }, undefined],
  ['d is 1.01', { arfima: true }, { omega: 2e-4, arfima: 1.01 }, 'not_stationary'],
  ['d is −0.5', { arfima: true }, { omega: 2e-4, arfima: -0.5 }, 'not_stationary'],
  ['the AR root is 0.979', { arma: [1, 0] }, { omega: 2.5e-4, ar1: 0.979 }, undefined],
  ['the AR root is 0.98', { arma: [1, 0] }, { omega: 2.5e-4, ar1: 0.98 }, 'unit_root'],
  ['the MA root is 0.98', { arma: [0, 1] }, { ma1: -0.98 }, 'unit_root'],
  [
    'two complex AR roots have modulus 0.99',
    { arma: [2, 0] },
    { ar1: 0, ar2: -0.9801 },
    'unit_root',
  ],
  // At |z| = 1 an error in ln σ² is multiplied each month by β − γ/2, here −1.05.
  [
    'an error in the start-up grows',
    exponential,
    {
      omega: 1.9 * Math.log(4e-4) - 0.3 * (1 - Math.sqrt(2 / Math.PI)),
      alpha1: 0,
      gamma1: 0.3,
      beta1: -0.9,
    },
    'not_invertible',
  ],
])('when %s', (_, choices, parameters, fault) => {
  expect(faultOf(choices, parameters)).toBe(fault);
});

describe('a 99% VaR is plausible', () => {
  const faultAt = (valueAtRisk, returns, mu = 0) =>
    faultOf({}, { mu, omega: (valueAtRisk / Z_99) ** 2 }, returns);

  test.each([
    ['half the standard deviation', zigzag(100, 0.02), 0.01],
    [
      'half that of the last 12 months, if lower',
      [...zigzag(88, 0.02), ...zigzag(12, 0.004)],
      0.002,
    ],
    ['a twentieth of the whole, at least', [...zigzag(36, 0.02), ...zigzag(28, 0)], 0.015 / 20],
  ])('from %s', (_, returns, floor) => {
    expect(faultAt(1.01 * floor, returns)).toBeUndefined();
    expect(faultAt(0.99 * floor, returns)).toBe('implausible_forecast');
  });

  test('up to three times the largest move', () => {
    const returns = zigzag(100, 0.02).with(10, -0.05);
    expect(faultAt(0.149, returns)).toBeUndefined();
    expect(faultAt(0.151, returns)).toBe('implausible_forecast');
  });

  test.each([0.002, -0.002])('only if it is so on both sides of a mean of %d', (mu) => {
    expect(faultAt(0.011, zigzag(100, 0.02), mu)).toBe('implausible_forecast');
    expect(faultAt(0.059, zigzag(100, 0.02), mu)).toBe('implausible_forecast');
  });
});

test('a fit needs five returns for each parameter', () => {
  const fiveParameters = { ...plain, arma: [2, 0], distribution: 'std' };
  const returns = noise('crowded', 25, 0.02);
  expect(fitGarch(returns, fiveParameters).fault).toBeNull();
  expect(fitGarch(returns.slice(1), fiveParameters).fault).toBe('too_many_parameters');
});

test('candidates that pass rank by BIC, then the narrowest failures, then the rest', () => {
  const candidate = (verdict, bic, kupiec, christoffersen) => ({
    verdict,
    bic,
    backtest: kupiec
      ? { kupiec: { pValue: kupiec }, christoffersen: { pValue: christoffersen } }
      : null,
  });
  const best = [
    candidate('passed', 1, 0.06, 0.06),
    candidate('passed', 2, 0.9, 0.9),
    candidate('failed_backtest', 0, 0.04, 0.04),
    candidate('failed_backtest', -1, 0.9, 0.01),
    candidate('unit_root', -2),
    candidate('not_converged', null),
  ];
  expect(ranked(best.toReversed())).toEqual(best);
});
