import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checked } from '../support/series';

const check = (name) =>
  checked(readFileSync(join(__dirname, '../fixtures/cases/files', name)), { name });
const week = (first, from = 26) =>
  Object.fromEntries([0, 1, 2, 3, 4].map((i) => [`2023-06-${from + i}`, first + i]));

test.each([
  ['uncalculated-formula.xlsx', /sheet FX, C2: .*no cached result/],
  ['thousands-format.xlsx', /B3: .*shown as another number by its format #,##0,/],
  ['amount-in-ntd.csv', /F1: "金額\(新台幣千元\)" states another unit \(F2 is in USD\)/],
  ['html-fragment.xls', /web page/],
  ['half-an-emoji.xlsx', /A2: .*half of a character/],
])('%s is refused', (name, cause) => {
  expect(check(name).problems[0]).toMatch(cause);
});

test.each([
  ['datastream-currency-row.csv', { 'TW:CHP(P)': week(570) }],
  ['tej-code-only.csv', { 2330: week(570, 25) }],
  ['tej.csv', { 2330: week(570, 25) }],
  ['bloomberg.csv', { '2330 TT EQUITY': week(570), 'AAPL US EQUITY': week(185) }],
  ['bloomberg-one.csv', { '2330 TT EQUITY': week(570) }],
  [
    'bloomberg-na.csv',
    { '2330 TT EQUITY': { ...week(570), '2023-06-28': undefined }, 'AAPL US EQUITY': week(185) },
  ],
  ['yfinance.csv', { '2330.TW': week(570) }],
  ['ticker-na.csv', { NA: week(5) }],
  ['dividend-row.csv', { TW: { '2023-04': 15579, '2023-05': 16579, '2023-06': 16915 } }],
])('%s gives its series', (name, series) => {
  expect(check(name)).toMatchObject({ problems: [] });
  expect(check(name).series).toEqual(series);
});

test.each([
  ['tianqi-days.csv', [10 / 365, 30 / 365, 60 / 365, 90 / 365]],
  ['tenor-1w.csv', [7 / 365, 0.25]],
])('the tenors of %s are not years', (name, years) => {
  const tenors = new Set(check(name).rows.map((row) => row.tenor_years));
  expect([...tenors]).toEqual(years.map((tenor) => expect.closeTo(tenor, 12)));
});

test('a hidden sheet is passed over with a note', () => {
  expect(check('hidden-sheet.xlsx')).toMatchObject({
    rows: [{ position: 'Dollar', amount: 1000 }],
    notes: [expect.stringMatching(/sheet draft: This sheet is hidden/)],
  });
});

test('a hidden row is flagged, for its bank alone', () => {
  const { flags } = check('hidden-row.xlsx');
  expect(flags.filter((flag) => flag.startsWith('hidden_cells'))).toEqual(['hidden_cells OLD']);
});

test('15-May-53 matures in 2053', () => {
  expect(check('maturity-53.csv').rows).toMatchObject([{ maturity: '2053-05-15' }]);
});
