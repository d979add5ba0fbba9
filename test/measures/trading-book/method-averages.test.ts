import { PAPER_METHODS, withAverages } from '../../../src/measures/trading-book/method-averages';

const averagesOf = (rows) => withAverages(rows, PAPER_METHODS, ['asset_class']).slice(rows.length);
const rowsOf = (asset_class, vars) =>
  vars.map((value, m) => ({ asset_class, method: [...PAPER_METHODS, 'daily'][m], var: value }));

test("gives the paper's averages of table 2, and passes over other methods", () => {
  const averages = averagesOf([
    ...rowsOf('equity', [205_643, 232_239, 224_044, 1]),
    ...rowsOf('rates', [47_318, 37_790, 47_948, 1]),
    ...rowsOf('ALL', [216_667, 245_576, 217_069, 1]),
  ]);
  expect(averages.map((row) => [row.method, row.asset_class, Math.round(row.var)])).toEqual([
    ['average', 'equity', 220_642],
    ['average', 'rates', 44_352],
    ['average', 'ALL', 226_437],
  ]);
});

test('a figure that one method lacks has no average', () => {
  expect(averagesOf(rowsOf('fx', [1, null, 3]))).toMatchObject([{ var: null }]);
});
