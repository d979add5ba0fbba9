import { stressVarOf } from '../../../src/engine/scoring/backtest';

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
