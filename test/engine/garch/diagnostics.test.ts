import { diagnoseGarch, fitUsableGarch } from '../../../src/engine';
import { limitingSurvival } from '../../../src/engine/garch/diagnostics/nyblom';
import {
  expectWithin,
  expectWithinShare,
  noise,
  referenceJson,
  referenceReturns,
  sharedCsv,
} from '../../support/return-series';
import { describeWithSharedData } from '../../support/shared-data';

const plain = { variance: 'sGARCH', arma: [0, 0], distribution: 'norm' };
const diagnose = (returns, choices = plain) =>
  diagnoseGarch(fitUsableGarch(returns, choices), returns);

describe('sGARCH(1,1) on the reference series', () => {
  const expected = referenceJson('diagnostics.json');
  const { parameters, diagnostics } = diagnose(referenceReturns('a'));
  const find = (name) => diagnostics.find((each) => each.name === name);

  test("has rugarch's estimates, standard errors and individual Nyblom statistics", () => {
    const individual = diagnostics.filter(({ name }) => name === 'nyblom');
    expect(parameters.map(({ name }) => name)).toEqual(Object.keys(expected.parameters));
    parameters.forEach(({ name, value, standardError, tValue }, i) => {
      expectWithinShare(value, expected.parameters[name], 0.02);
      expectWithinShare(standardError, expected.standardErrors[i], 0.02);
      expectWithinShare(tValue, expected.parameters[name] / expected.standardErrors[i], 0.02);
      expect(individual[i].parameter).toBe(name);
      expectWithinShare(individual[i].statistic, expected.nyblomIndividual[i], 0.02);
    });
  });

  test.each([
    ['log_likelihood', expected.logLikelihood],
    ['akaike', expected.akaikePerObservation],
    ['bayes', expected.bayesPerObservation],
    ['ljung_box', expected.ljungBox10],
    ['ljung_box_squared', expected.ljungBoxSquared10],
    ['nyblom_joint', expected.nyblomJoint],
    ['sign_bias', expected.signBias.sign],
    ['negative_sign_bias', expected.signBias.negative],
    ['positive_sign_bias', expected.signBias.positive],
    ['joint_sign_bias', expected.signBias.joint],
    ['pearson', expected.pearson20],
  ])("has rugarch's %s", (name, value) => expectWithinShare(find(name).statistic, value, 0.002));

  test("has R's ARCH LM statistic and p-values", () => {
    expectWithinShare(find('arch_lm').statistic, 1.2688, 0.002);
    expectWithinShare(find('ljung_box').pValue, 0.20224, 0.002);
    expectWithinShare(find('pearson').pValue, 0.0029341, 0.002);
    expectWithinShare(parameters[1].pValue, 0.0042572, 0.01);
  });
});

test.each([
  [1, 0.347, 0.1],
  [1, 0.461, 0.05],
  [1, 0.743, 0.01],
  [4, 1.237, 0.05],
])("Nyblom's p-value for %d parameters at the tabulated %d is %d", (k, critical, size) => {
  expectWithin(limitingSurvival(critical, k), size, 0.0005);
});

test('the tests find the clustering that a constant variance leaves', () => {
  const { diagnostics } = diagnose(referenceReturns('a'), { ...plain, garch: [0, 0] });
  const tests = diagnostics.filter(({ name }) => ['arch_lm', 'ljung_box_squared'].includes(name));
  expect(tests.map(({ pValue }) => pValue < 0.001)).toEqual([true, true]);
});

test('a parameter on a bound has no standard error, and the mean keeps its σ/√n', () => {
  const { parameters } = diagnose(noise('flat', 400, 0.04), { ...plain, garch: [1, 0] });
  expect(parameters[2]).toMatchObject({
    name: 'alpha1',
    value: 0,
    onBound: true,
    standardError: null,
    pValue: null,
  });
  expectWithinShare(parameters[0].standardError, Math.sqrt(parameters[1].value / 400), 0.01);
});

describeWithSharedData('the DEM/GBP benchmark', () => {
  test("gives Fiorentini, Calzolari and Panattoni's estimates and both standard errors", () => {
    const { parameters, diagnostics } = diagnose(
      sharedCsv('dem_gbp_daily.csv').map((row) => Number(row.return_percent)),
    );
    [
      [-0.00619041, 0.00846212, 0.00918935],
      [0.0107613, 0.00285271, 0.00649319],
      [0.153134, 0.0265228, 0.0535317],
      [0.805974, 0.0335527, 0.0724614],
    ].forEach(([value, plainError, robustError], i) => {
      expectWithinShare(parameters[i].value, value, 0.003);
      expectWithinShare(parameters[i].standardError, plainError, 0.003);
      expectWithinShare(parameters[i].robustStandardError, robustError, 0.003);
    });
    // rugarch's, whose start-up differs a little from the benchmark's and is ours.
    expectWithin(parameters[2].value, 0.153407, 2e-5);
    expectWithin(parameters[3].value, 0.805879, 2e-5);
    expectWithin(diagnostics[0].statistic, -1106.58658, 1e-5);
  });
});
