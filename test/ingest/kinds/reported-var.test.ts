import { inspectFile } from '../../../src/ingest/read-input-file';

const inspect = (...lines) => inspectFile('file.csv', Buffer.from(`${lines.join('\n')}\n`));
const HEADINGS = 'month,bank,risk_class,reported_var,confidence,horizon_days';

test.each([
  ['fx,"1,200",0.99,10', ['fx', 1200, 0.99, 10]],
  ['利率,5,97.5,1 day', ['rates', 5, 0.975, 1]],
  ['Total,0,95%,10天', ['ALL', 0, 0.95, 10]],
])('%s is read', (cells, [risk_class, reported_var, confidence, horizon_days]) => {
  expect(inspect(HEADINGS, `202306,sb4,${cells}`).datasets[0].rows).toEqual([
    { month: '2023-06', bank: 'SB4', risk_class, reported_var, confidence, horizon_days },
  ]);
});

test.each([
  ['SB4,credit,5,99,10', 'C2', /not one of fx, equity, rates, ALL/],
  ['SB4,fx,-5,99,10', 'D2', /is negative/],
  ['SB4,fx,5,1%,10', 'E2', /is not a level/],
  ['SB4,fx,5,,10', 'E2', /is not a level/],
  ['SB4,fx,5,99,1 month', 'F2', /is not a number of days/],
  ['sum,fx,5,99,10', 'B2', /is a total/],
])('%s is refused', (cells, cell, message) => {
  expect(inspect(HEADINGS, `202306,${cells}`).problems).toMatchObject([
    { cell, message: expect.stringMatching(message) },
  ]);
});

test('with no level or horizon, 99% and ten days are taken, and a note says so', () => {
  const { datasets, notes } = inspect('month,bank,risk_class,reported_var', '202306,SB4,fx,5');
  expect(datasets[0].rows).toMatchObject([{ confidence: 0.99, horizon_days: 10 }]);
  expect(notes).toHaveLength(2);
});

test("a ladder's row keeps the cell of each side, as it was typed", () => {
  const [ladder] = inspect(
    'month,bank,currency,band,long,short',
    '202306,SB4,USD,3,"1,200",-',
  ).datasets;
  expect([ladder.cells, ladder.secondCells]).toEqual([
    [{ cell: 'E2', typed: '1,200' }],
    [{ cell: 'F2', typed: '-' }],
  ]);
});
