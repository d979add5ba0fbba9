import { compareMethods } from '../../../../src/pipeline/stages/challenger/compare-methods';

const figure = (factor, method, amount) => ({ risk_class: 'rates', factor, method, var: amount });
const notesOn = (...pairs) =>
  compareMethods
    .compute(
      pairs.flatMap(([factor, department, challenger]) => [
        figure(factor, 'univariate', department),
        figure(factor, 'challenger', challenger),
      ]),
      '',
    )
    .tables.flatMap(({ rows }) => rows);

test("a VaR under half of the challenger's is a warning, in both languages", () => {
  expect(notesOn(['TWD', 55, 364], ['USD', 0, 10], ['JPY', 49.9, 100])).toMatchObject([
    {
      risk_class: 'rates',
      factor: 'TWD',
      code: 'below_challenger',
      severity: 'warning',
      message: expect.stringContaining("TWD is only 15% of the challenger's"),
      message_zh: expect.stringContaining('挑戰者模型的 15%'),
    },
    { factor: 'USD', message: expect.stringContaining('only 0%') },
    { factor: 'JPY', message: expect.stringContaining('only 49%') },
  ]);
});

test('half or more, and a factor that nobody holds, raise none', () => {
  expect(notesOn(['TWD', 50, 100], ['USD', 300, 100], ['JPY', 0, 0])).toEqual([]);
});
