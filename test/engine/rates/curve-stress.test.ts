import { seededRandom } from '../../../src/engine/numerics/random';
import { fitCurveModels } from '../../../src/engine/rates/curve-model';
import { CurveSimulation } from '../../../src/engine/rates/curve-simulation';
import { ladderStressVars } from '../../../src/engine/rates/curve-stress';
import { BAND_YEARS, bandYields, ladderLoss } from '../../../src/engine/rates/maturity-bands';
import { madeUpCurves, TENORS } from '../../support/made-up-rates';

const made = madeUpCurves('stress').slice(-60);
// Yields jump by 100 bp in one held-out month, which a long ladder's VaR does not cover.
const yields = made.map(([, curve], t) =>
  curve.map((percent) => percent / 100 + (t >= 50 ? 0.01 : 0)),
);
const history = { months: made.map(([month]) => month), tenorsYears: TENORS, yields };
const random = seededRandom('ladders');
const ladders = [
  new Array(15).fill(100),
  ...Array.from({ length: 2 }, () => BAND_YEARS.map((years) => (100 * random.normal()) / years)),
];

const { curves, ols } = fitCurveModels(history, { backtestMonths: 24 }, 'a').heldOut;
// A random walk expects no loss in any month, so the months are not tried in order of their VaRs.
const identity = ols.coefficients.map((row, i) => row.map((_, j) => Number(i === j + 1)));

test.each([
  ['a fitted VAR', ols],
  ['a random walk', { ...ols, coefficients: identity }],
])('under %s, skipping months gives the stress VaR of valuing every month', (_, dynamics) => {
  const simulation = new CurveSimulation(dynamics, TENORS, 10_000, 'a');
  const records = ladders.map((ladder) =>
    yields.slice(36).map((curve, i) => ({
      var: simulation.forecast(curves[35 + i], [ladder], 0.01)[0].var,
      loss: ladderLoss(ladder, bandYields(TENORS, yields[35 + i]), bandYields(TENORS, curve)),
    })),
  );
  for (const rank of [1, 2, 3]) {
    const plain = records.map(
      (record) =>
        record.map((month) => month.var).sort((a, b) => b - a)[rank - 1] +
        Math.max(0, ...record.map((month) => month.loss - month.var)),
    );
    const options = { months: 24, tailProbability: 0.01, rank };
    expect(ladderStressVars(simulation, history, curves, ladders, options)).toEqual(plain);
  }
});
