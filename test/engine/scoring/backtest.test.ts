import { judgeBacktest, stressVarOf } from '../../../src/engine/scoring/backtest';

test('stress VaR is the ranked VaR plus the largest excess, if there was one', () => {
  const record = [
    { var: 5, loss: 1 },
    { var: 9, loss: 10 },
    { var: 2, loss: 5 },
  ];
  expect([1, 2, 3].map((rank) => stressVarOf(record, rank))).toEqual([12, 8, 5]);
  expect(
    stressVarOf(
      record.map((month) => ({ ...month, loss: 0 })),
      2,
    ),
  ).toBe(5);
});

// At 5%, χ²(1) rejects above 3.841 and χ²(2) above 5.991.
describe('the verdict on a 95% VaR', () => {
  const verdict = (months, exceeded) =>
    judgeBacktest(
      Array.from({ length: months }, (_, t) => ({ var: 1, loss: exceeded.includes(t) ? 2 : 1 })),
    );

  test('passes five scattered exceedances in 100 months', () => {
    expect(verdict(100, [10, 30, 50, 70, 90])).toMatchObject({
      months: 100,
      exceedances: 5,
      kupiec: { statistic: expect.closeTo(0, 9) },
      passed: true,
    });
  });

  test("fails the same five in a row, on Christoffersen's test alone", () => {
    const { kupiec, christoffersen, passed } = verdict(100, [50, 51, 52, 53, 54]);
    expect(kupiec.statistic).toBeLessThan(3.841);
    expect(christoffersen.statistic).toBeGreaterThan(5.991);
    expect(passed).toBe(false);
  });

  test("fails 38 months with no exceedance, on Kupiec's test alone, and passes 37", () => {
    // Both statistics are −2n·ln 0.95: 3.898 for 38 months, and 3.796 for 37.
    expect(verdict(38, [])).toMatchObject({
      kupiec: { statistic: expect.closeTo(3.898, 3) },
      christoffersen: { statistic: expect.closeTo(3.898, 3) },
      passed: false,
    });
    expect(verdict(37, []).passed).toBe(true);
  });
});
