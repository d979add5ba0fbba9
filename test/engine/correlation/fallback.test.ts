import * as fitting from '../../../src/engine/correlation/fit-correlation';
import { fitJointGarch, forecastJointGarch } from '../../../src/engine/correlation/joint-garch';
import { portfolioRisk } from '../../../src/engine/correlation/portfolio';
import { specify } from '../../../src/engine/garch/specification';
import { expectWithin, noise } from '../../support/return-series';

afterEach(() => jest.restoreAllMocks());

test('constant correlations that stand in for DCC keep the tail of the distribution asked for', () => {
  const { fitCorrelation } = fitting;
  jest.spyOn(fitting, 'fitCorrelation').mockImplementation((residuals, specification) => ({
    ...fitCorrelation(residuals, specification),
    converged: specification.model === 'CCC',
  }));
  const margin = {
    specification: specify({
      variance: 'sGARCH',
      garch: [0, 0],
      arma: [0, 0],
      distribution: 'norm',
    }),
    parameters: { mu: 0, omega: 0.0004 },
  };
  const rows = [noise('one', 40, 0.02), noise('other', 40, 0.02)];
  const asked = { model: 'DCC', order: [1, 1], distribution: 'mvlaplace' };
  const fit = fitJointGarch(rows, [margin, margin], asked, 'arma', 'seed');
  expect(fit.correlation.specification.model).toBe('CCC');
  // Laplace's 99% point is ln 50 / √2 = 2.766 standard deviations, and the normal's 2.326.
  const risk = portfolioRisk(forecastJointGarch(fit, rows), 0.99)([1, 0]);
  expectWithin(risk.var, (0.02 * Math.log(50)) / Math.SQRT2, 1e-8);
});
