import { filterGarch, fitGarch } from '../../../src/engine';
import { distributionNames } from '../../../src/engine/distributions';
import { varianceNames } from '../../../src/engine/garch/variance';
import { expectWithin, referenceCsv, referenceReturns } from '../../support/return-series';
import { studySize } from '../../support/study';

const sample = referenceReturns('a').slice(0, 500);
const everyPair = referenceCsv('garch_menu.csv');
/** Each variance model once, and each distribution at least once. */
const diagonal = everyPair.filter(
  ({ variance, distribution }) =>
    distribution === distributionNames[varianceNames.indexOf(variance) % distributionNames.length],
);

test.each(studySize(everyPair, diagonal))(
  "$variance with $distribution reaches rugarch's likelihood",
  (row) => {
    const fit = fitGarch(sample, {
      variance: row.variance,
      distribution: row.distribution,
      arma: [0, 0],
    });
    expect(fit).toMatchObject({ converged: true, fault: null });
    expectWithin(filterGarch(fit, sample).logLikelihood, fit.logLikelihood, 1e-5);
    if (row.admissible === 'true')
      expect(fit.logLikelihood).toBeGreaterThan(row.log_likelihood - 0.01);
  },
);
