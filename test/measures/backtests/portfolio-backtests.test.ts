import seedrandom from 'seedrandom';
import { challengerRecord } from '../../../src/engine/joint/challenger-record';
import {
  CHALLENGER_CONSTANTS,
  estimateJointModel,
  jointTailRisk,
} from '../../../src/engine/joint/joint-model';
import { backtestChallenger } from '../../../src/measures/backtests/backtest-challenger';
import { backtestPortfolio } from '../../../src/measures/backtests/backtest-portfolio';
import { varFactor } from '../../../src/measures/var/prices/var-factor';
import { varCurve } from '../../../src/measures/var/rates/var-curve';
import { fileAt, runInMemory, theRow, where } from '../../support/memory-run';
import { about, heldIn, pinned, pinnedVar, pricesOf, swings } from '../../support/plain-month';
import { describeWithSharedData, sharedData } from '../../support/shared-data';

test("the challenger's record is the model estimated afresh each month, also on unequal histories", () => {
  const random = seedrandom('record');
  const moves = [50, 50, 31, 9].map((length) => Array.from({ length }, () => random() - 0.5));
  const held = [3, -1, 2, 0];
  const record = challengerRecord(moves, held, CHALLENGER_CONSTANTS, 0.01);
  expect(record).toHaveLength(31 - 12);
  record.toReversed().forEach((month, age) => {
    const model = estimateJointModel(moves.slice(0, 3).map((series) => series.slice(0, -age - 1)));
    expect(month.var).toEqual(about(jointTailRisk(model, held.slice(0, 3), 0.01).var));
    expect(month.loss).toEqual(
      about(3 * moves[0].at(-age - 1) - moves[1].at(-age - 1) + 2 * moves[2].at(-age - 1)),
    );
  });
});

test("each bank's multivariate and challenger VaR is set against its own side of the past moves", async () => {
  // The pinned VaR is 4.65%. The challenger's is 5.7% before the first fall, and under 12% after.
  const falls = { 1: -0.3, 15: -0.05, 17: -0.05, 19: -0.05, 21: -0.05, 31: -0.07, 55: -0.05 };
  const { rows } = await runInMemory(
    [
      pricesOf({ equity_TW: swings(0.02, falls) }),
      heldIn(['TW'], { SB1: [1000], CB2: [-400], FB3: [0] }),
    ],
    { only: [backtestPortfolio, backtestChallenger], settings: { equity: pinned('TW') } },
  );
  const test = (bank, method) =>
    theRow(where(rows.backtest_results, { kind: 'portfolio' }), {
      risk_class: 'equity',
      bank,
      method,
    });
  expect(test('SB1', 'multivariate')).toMatchObject({
    ...{ periods: 36, exceedances: 6, zone: 'red', tail_probability: about(0.01), passed: false },
    ...{ first_day: '2020-07-31', last_day: '2023-06-30' },
  });
  expect(test('CB2', 'multivariate')).toMatchObject({ exceedances: 0, zone: 'green' });
  expect(test('ALL', 'challenger')).toMatchObject({
    periods: 48,
    exceedances: 2,
    zone: 'yellow',
  });
  expect(where(where(rows.backtest_results, { kind: 'portfolio' }), { bank: 'FB3' })).toEqual([]);
  expect(
    where(where(rows.backtest_results, { kind: 'portfolio' }), {
      risk_class: 'ALL',
      method: 'challenger',
    }),
  ).toHaveLength(3);
});

describe('a univariate VaR', () => {
  const runWith = (distribution, parameters) =>
    runInMemory(
      [pricesOf({ equity_TW: swings(0.02) }), heldIn(['TW'], { SB1: [1000], CB2: [-400] })],
      {
        only: [varFactor],
        settings: {
          equity: {
            ...pinned(),
            factors: { TW: { distribution, parameters: { mu: 0, omega: 0.0004, ...parameters } } },
          },
        },
      },
    );

  test('has the expected move as its drift: a gain to a long, and a loss to a short', async () => {
    const { rows } = await runWith('norm', { mu: 0.01 });
    const [long, short] = [-10 / Math.SQRT2, 4 / Math.SQRT2];
    expect(theRow(rows.var_drift, { bank: 'SB1' })).toMatchObject({
      drift: about(long),
      var: about(pinnedVar(1000) + long),
    });
    expect(theRow(rows.var_drift, { bank: 'CB2' }).share).toEqual(
      about(short / (pinnedVar(400) + short)),
    );
  });

  // The GED is the normal at shape 2, and tends to the uniform above it.
  test.each([
    [1.2, 0],
    [2, 0],
    [6, 1],
  ])('with a GED of shape %d has %d warnings of a thin tail', async (shape, count) => {
    expect(
      where((await runWith('ged', { shape })).rows.model_notes, { code: 'thin_tail' }),
    ).toHaveLength(count);
  });
});

describeWithSharedData("June 2023's ladders", () => {
  test("TWD's robust fit gives way to OLS, and a third of USD's VaR is drift", async () => {
    // Each curve is fitted alone, so the other seven would only take time.
    const isWanted = ({ currency = 'TWD' }) => currency === 'TWD' || currency === 'USD';
    const files = ['FXM', 'IRM', 'IRD'].map((name) => ({
      datasets: fileAt(sharedData('workbooks', `${name}2023Q2.xlsx`)).datasets.map((one) => ({
        ...one,
        rows: one.rows.filter(isWanted),
      })),
    }));
    const { rows } = await runInMemory(files, { only: [varCurve] });
    const twd = theRow(rows.var, { bank: 'ALL', factor: 'TWD', horizon_days: 10 });
    expect([twd.model, twd.var / 1e5]).toEqual([
      'Nelson-Siegel-VAR(1)-OLS',
      expect.closeTo(3.82, 1),
    ]);
    expect(theRow(rows.model_notes, { factor: 'TWD', code: 'ols_fallback' }).message).toMatch(
      /2\d of 107 months/,
    );
    expect(theRow(rows.var_drift, { bank: 'ALL', factor: 'USD' }).share).toBeCloseTo(0.31, 1);
  });
});
