import { byLabels, exactly } from '../../src/runs/audit/compare-rows';

const loss = (scenario, amount, more = {}) => ({ scenario, bank: 'SB1', loss: amount, ...more });
const stored = [loss('up', 10), loss('down', -10)];

test('within a version, another order, row or column is a difference', () => {
  expect(exactly('losses', stored, stored)).toEqual([]);
  expect(exactly('losses', stored, stored.toReversed())).toHaveLength(4);
  expect(exactly('losses', stored, [...stored, loss('new', 1)])).toHaveLength(1);
  expect(
    exactly('losses', [loss('up', 1, { gross: null })], [loss('up', 1, { gross: 1 })]),
  ).toHaveLength(1);
});

describe('across versions', () => {
  test('order, new rows, new columns and wording are passed over', () => {
    const before = stored.map((row) => ({ ...row, gross: null, title: 'Old words' }));
    const after = [loss('new', 1), ...stored.toReversed()].map((row) => ({
      ...row,
      gross: 1,
      title: 'New words',
    }));
    expect(byLabels('losses', before, after)).toEqual([]);
  });

  test('a changed figure and a row that is no longer made are named', () => {
    expect(byLabels('losses', stored, [loss('new', 10), loss('down', -11)])).toEqual([
      { figure: 'losses up SB1: rows', column: null, stored: 1, recomputed: 0 },
      { figure: 'losses down SB1: loss', column: 'loss', stored: -10, recomputed: -11 },
    ]);
  });

  test('a figure that is filled or emptied in a column that was stored is a difference', () => {
    const [before, after] = [
      [1, null],
      [null, 2],
    ].map((ranks) => stored.map((row, i) => ({ ...row, rank: ranks[i] })));
    expect(byLabels('losses', before, after).map((one) => one.recomputed)).toEqual([null, 2]);
  });

  test('rows with the same labels are matched in their order', () => {
    const twins = [loss('up', 1), loss('up', 2)];
    expect(byLabels('losses', twins, twins)).toEqual([]);
    expect(byLabels('losses', twins, twins.slice(0, 1))).toMatchObject([{ column: null }]);
  });

  test("another model is a change of a VaR, and another candidate among a factor's models", () => {
    const [before, after] = ['MLTS', 'OLS'].map((model) => [{ factor: 'TWD', model }]);
    expect(byLabels('var_figures', before, after)).toMatchObject([{ column: 'model' }]);
    expect(byLabels('models', before, after)).toMatchObject([{ column: null }]);
  });
});
