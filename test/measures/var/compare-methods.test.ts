import { compareMethods } from '../../../src/measures/var/compare-methods';
import { runInMemory, where } from '../../support/memory-run';
import { heldIn, pinned, pricesOf, swings } from '../../support/plain-month';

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

test("a run compares the system's VaR of each factor, once", async () => {
  // The department's 4.65% is 32% of the challenger's VaR on swings of 5%, and 54% on swings of 3%.
  const { rows, tasks } = await runInMemory(
    [
      pricesOf({ equity_TW: swings(0.05), equity_US: swings(0.03) }),
      heldIn(['TW', 'US'], { SB1: [500, 10], CB2: [1000, 900] }),
    ],
    { settings: { equity: pinned('TW', 'US') }, only: [compareMethods] },
  );
  expect(where(rows.model_notes, { code: 'below_challenger' })).toMatchObject([
    { factor: 'TW', message: expect.stringContaining('only 32%') },
  ]);
  expect(where(tasks, { stage: 'comparison' })).toMatchObject([{ subject: 'equity/ALL' }]);
});

test("only the univariate VaR is compared, and only with the challenger's", () => {
  const rows = [
    figure('TWD', 'challenger', 100),
    figure('TWD', 'multivariate', 1),
    figure('TWD', 'univariate', 40),
  ];
  expect(compareMethods.compute(rows, '').tables).toMatchObject([
    { rows: [{ message: expect.stringContaining('only 40%') }] },
  ]);
});
