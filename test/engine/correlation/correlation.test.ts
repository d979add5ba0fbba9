import {
  distributions,
  filterCorrelation,
  filterGarch,
  fitCorrelation,
  fitGarch,
  portfolioRisk,
} from '../../../src/engine';
import {
  jointDistributionNames,
  jointDistributions,
} from '../../../src/engine/correlation/distributions';
import { fitJointGarch, forecastJointGarch } from '../../../src/engine/correlation/joint-garch';
import { objectionToMatrix } from '../../../src/engine/correlation/portfolio';
import { specify } from '../../../src/engine/garch/specification';
import {
  expectWithin,
  expectWithinShare,
  noise,
  referenceJson,
  referenceReturns,
} from '../../support/return-series';

const reference = referenceJson('correlation_fits.json');
const specification = specify({ variance: 'sGARCH', arma: [0, 0], distribution: 'norm' });
const series = ['a', 'b', 'c', 'd'].map(referenceReturns);
// At rmgarch's own margins: for series b it stopped on a lower peak than ours.
const margins = reference.margins.map(({ mu, omega, alpha1, beta1 }, i) =>
  filterGarch({ specification, parameters: { mu, omega, alpha1, beta1 } }, series[i]),
);
const residuals = margins.map(({ standardised }) => standardised);
const DCC = { model: 'DCC', order: [1, 1], distribution: 'mvnorm' };

test("each margin reaches at least rmgarch's log-likelihood", () => {
  reference.margins.forEach(({ logLikelihood }, i) => {
    expectWithin(margins[i].logLikelihood, logLikelihood, 0.05);
    expect(fitGarch(series[i], specification).logLikelihood).toBeGreaterThan(logLikelihood - 0.01);
  });
});

test.each(reference.fits)(
  "$model with $distribution has rmgarch's estimates, likelihood and last correlations",
  (expected) => {
    const { model, distribution, groups } = expected;
    const fit = fitCorrelation(residuals, {
      model,
      order: [1, 1],
      distribution,
      groups: groups?.map((group) => group - 1),
    });
    expect(fit.converged).toBe(true);
    for (const [name, value] of Object.entries(expected.parameters)) {
      if (name === 'shape') expectWithin(fit.parameters.shape, value, 0.05);
      else if (groups)
        value.forEach((each, i) =>
          expectWithin(fit.parameters[`${name}1_group${i + 1}`], each, 0.005),
        );
      else expectWithin(fit.parameters[`${name}1`], value, 0.005);
    }
    const logSigmas = margins
      .flatMap(({ forecasts }) => forecasts)
      .reduce((sum, { sigma }) => sum + Math.log(sigma), 0);
    expectWithin(fit.logLikelihood - logSigmas, expected.logLikelihood, 0.3);
    filterCorrelation(fit, residuals)
      .last.flat()
      .forEach((value, i) => expectWithin(value, expected.lastCorrelation.flat()[i], 0.005));
  },
);

describe.each(jointDistributionNames)('with %s', (distribution) => {
  const sample = residuals.map((row) => row.slice(0, 150));
  const fitted = (model, order) =>
    fitCorrelation(sample, { model, order, distribution, groups: [0, 0, 1, 1] });

  test.each(['DCC', 'aDCC', 'FDCC'])(
    '%s fits no worse as its order rises, from CCC to (2,2)',
    (model) => {
      const fits = [
        fitted('CCC', [0, 0]),
        ...[
          [1, 0],
          [1, 1],
          [2, 2],
        ].map((order) => fitted(model, order)),
      ];
      fits.slice(1).forEach((fit, i) => {
        expect(fit.converged).toBe(true);
        // A higher order starts its recursion a month later, so the models are not quite nested.
        expect(fit.logLikelihood).toBeGreaterThan(fits[i].logLikelihood - 0.3);
        expect(objectionToMatrix(filterCorrelation(fit, sample).next)).toBeUndefined();
      });
    },
  );

  test('the density in one dimension is that of its margin', () => {
    const { logKernel, margin } = jointDistributions[distribution];
    const slope = (margin(6).cdf(1.30001) - margin(6).cdf(1.29999)) / 2e-5;
    expectWithinShare(Math.exp(logKernel(1, 6)(1.3 ** 2)), slope, 1e-7);
  });

  test('a repeated series changes no estimate, and is perfectly correlated with its twin', () => {
    const fit = fitCorrelation([...sample, sample[0]], { ...DCC, distribution });
    expect(fit.redundant).toEqual([4]);
    expect(fit.parameters).toEqual(fitted('DCC', [1, 1]).parameters);
    expectWithin(filterCorrelation(fit, [...sample, sample[0]]).next[0][4], 1, 1e-12);
  });
});

describe('a portfolio', () => {
  const innovation = distributions.norm.at([]);
  const returns = series[0].slice(0, 107);
  const margin = fitGarch(returns, specification);
  const riskOf = (rows, mean = 'arma', models = rows.map(() => margin)) =>
    portfolioRisk(forecastJointGarch(fitJointGarch(rows, models, DCC, mean, 'seed'), rows), 0.99);

  test('of longs and shorts that add up to zero has the closed-form VaR and ES', () => {
    const forecast = {
      means: [0.01, -0.02],
      sigmas: [0.03, 0.04],
      correlation: [
        [1, 0.5],
        [0.5, 1],
      ],
      innovation,
    };
    const risk = portfolioRisk(forecast, 0.99)([100, -100]);
    expectWithin(risk.var, 2.326347874 * Math.sqrt(9 + 16 - 12) - 3, 1e-8);
    expectWithin(risk.es, 2.66521422 * Math.sqrt(13) - 3, 1e-7);
  });

  test('whose expected gain outweighs its risk has a VaR of zero, not less', () => {
    const forecast = { means: [0.1], sigmas: [0.01], correlation: [[1]], innovation };
    expect(portfolioRisk(forecast, 0.99)([100])).toEqual({ var: 0, es: 0 });
  });

  test('with correlations 0.9, 0.9 and −0.9 is refused', () => {
    const correlation = [
      [1, 0.9, 0.9],
      [0.9, 1, -0.9],
      [0.9, -0.9, 1],
    ];
    expect(() =>
      portfolioRisk({ means: [0, 0, 0], sigmas: [1, 1, 1], correlation, innovation }, 0.99),
    ).toThrow(
      'contradict one another, and some portfolio would have a negative variance (an eigenvalue is -0.800)',
    );
  });

  test("of one factor has that factor's own VaR", () => {
    const { mean, sigma } = filterGarch(margin, returns).next;
    expectWithin(riskOf([returns])([1]).var, 2.326347874 * sigma - mean, 1e-8);
  });

  test.each(['arma', 'var', 'robustVar'])(
    'of two identical series adds up and hedges exactly, with mean %s',
    (mean) => {
      const risk = riskOf([returns, returns], mean);
      expectWithinShare(risk([1, 1]).var, 2 * risk([1, 0]).var, 1e-6);
      expectWithin(risk([1, -1]).var, 0, 1e-6);
    },
  );

  test('of two nearly collinear series keeps the small risk between them', () => {
    const gap = noise('peg', 107, 0.002);
    const hedged = riskOf([returns, returns.map((value, t) => value + gap[t])])([1, -1]).var;
    expect(hedged).toBeGreaterThan(0.002);
    expect(hedged).toBeLessThan(0.015);
  });

  test.each(['var', 'robustVar'])('with mean %s expects one series to follow the other', (mean) => {
    const leader = noise('leader', 200, 0.03).with(199, 0.06);
    const follower = noise('follower', 200, 0.01).map(
      (value, t) => value + 0.5 * (leader[t - 1] ?? 0),
    );
    const rows = [leader, follower];
    const fit = fitJointGarch(rows, [margin, margin], DCC, mean, 'seed');
    const { means, sigmas } = forecastJointGarch(fit, rows);
    expect(fit.mean).toBe(mean);
    expectWithin(means[1], 0.03, 0.004);
    expectWithin(sigmas[1], 0.01, 0.003);
  });
});
