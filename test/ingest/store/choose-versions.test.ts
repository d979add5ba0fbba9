import { equityExposures, equityPrices } from '../../../src/ingest/dataset-kinds';

const stored = (id, kind, first, last, series, more = {}) => ({
  ...{ id, fileId: id, fileName: `${id}.csv`, load: id, kind, madeUp: false, trialOnly: false },
  coverage: [{ first, last, series }],
  ...more,
});
const history = (id, last, series = ['TW'], more = {}) =>
  stored(id, equityPrices, '2014-01', last, series, more);
const snapshot = (id, month, banks, more = {}) =>
  stored(id, equityExposures, month, month, banks, more);
const brief = (selections) => selections.map(({ datasetId, series }) => [datasetId, ...series]);
const chosen = (catalogue, named = []) => brief(chooseVersions(catalogue, '2023-06', named).inputs);

test("a correction replaces a month's file, and next month's file does not", () => {
  const catalogue = [history(1, '2023-06'), history(2, '2023-06'), history(3, '2023-07')];
  expect(chosen(catalogue)).toEqual([[2, 'TW']]);
});

test('a named file comes before a newer one', () => {
  expect(chosen([history(1, '2023-07'), history(2, '2023-06')], [1])).toEqual([[1, 'TW']]);
});

test('a series in a file of its own joins the others', () => {
  expect(chosen([history(1, '2023-06', ['TW', 'US']), history(2, '2023-06', ['CA'])])).toEqual([
    [1, 'TW', 'US'],
    [2, 'CA'],
  ]);
});

test("a list of banks replaces the whole return; one bank's file replaces that bank", () => {
  const catalogue = [
    snapshot(1, '2023-06', ['SB1', 'SB2', 'SB3']),
    snapshot(2, '2023-06', ['SB1', 'SB2']),
    snapshot(3, '2023-06', ['SB2']),
    snapshot(4, '2023-07', ['SB1', 'SB2']),
  ];
  expect(chosen(catalogue)).toEqual([
    [2, 'SB1'],
    [3, 'SB2'],
  ]);
});

test('a file saved again with one bank left drops the others', () => {
  const catalogue = [
    snapshot(1, '2023-06', ['SB1', 'SB2'], { fileName: 'equity.csv' }),
    snapshot(2, '2023-06', ['SB1'], { fileName: 'equity.csv' }),
    snapshot(3, '2023-06', ['CB9'], { fileName: 'equity.csv' }),
  ];
  expect(chosen(catalogue)).toEqual([
    [2, 'SB1'],
    [3, 'CB9'],
  ]);
});

test("a trial's files and made-up files are not offered to a real run", () => {
  const catalogue = [
    snapshot(1, '2023-06', ['SB1']),
    snapshot(2, '2023-06', ['SB1'], { trialOnly: true }),
    snapshot(3, '2023-06', ['SB1'], { madeUp: true }),
    history(4, '2023-06', ['TW'], { madeUp: true }),
  ];
  expect(chosen(catalogue)).toEqual([[1, 'SB1']]);
  expect(chooseVersions(catalogue, '2023-06', [3]).madeUp).toBe(true);
});

test('inputs are compared with the history loaded before, and with the month before', () => {
  const catalogue = [
    history(1, '2023-04'),
    history(2, '2023-05'),
    snapshot(3, '2023-05', ['SB1']),
    history(4, '2023-07'),
    history(5, '2023-06'),
    snapshot(6, '2023-06', ['SB1']),
  ];
  expect(brief(chooseVersions(catalogue, '2023-06').earlier)).toEqual([
    [2, 'TW'],
    [3, 'SB1'],
  ]);
});
