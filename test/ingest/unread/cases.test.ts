import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checked } from '../../support/series';

const check = (name) =>
  checked(readFileSync(join(__dirname, '../../fixtures/cases/unread', name)), { name });

/** A file that loads and holds no run. */
function loaded(name) {
  const file = check(name);
  expect(file).toMatchObject({ problems: [], held: [], madeUp: false });
  return file;
}

const distinct = (rows, key) => [...new Set(rows.map((row) => row[key]))];

test.each([
  [
    'basis-original-currency.csv',
    /A1: "Net open positions in original currency" states another unit/,
  ],
  ['basis-usd-equivalent.csv', /A1: .*折合美元.* states another unit/],
  ['basis-ladder-in-ntd.csv', /A2: .*已折合新台幣" states another unit/],
  ['unit-in-sheet-name.xlsx', /Its name, "外匯部位\(百萬元\)", states another unit/],
  ['unit-in-notes-sheet.xlsx', /sheet Notes, A2: .*millions.* states another unit/],
  ['unit-in-page-header.xlsx', /Its page header, .*百萬元", states another unit/],
  ['second-table-below.csv', /A6: "Sold during .* begins a second table/],
  ['second-table-beside.csv', /F2: .* begins a second table/],
  ['floating-note.csv', /J2: "Floating" marks a floating rate/],
  ['floating-note-chinese.csv', /J2: "浮動" marks a floating rate/],
  ['foreign-headings-polish.csv', /does not say which series it holds/],
])('%s is refused with its cause', (name, cause) => {
  expect(check(name).problems).toEqual([expect.stringMatching(cause)]);
});

test.each([
  ['side-buy-sell.csv', 'amount', [800_000, -750_000]],
  ['side-chinese.csv', 'quantity', [500_000, -400_000]],
  ['side-in-fx-exposures.csv', 'amount', [5_200_000, 410_000, -3_100_000, -260_000]],
  ['minus-as-triangle.csv', 'amount', [7_800_000, -620_000, -4_100_000, 95_000]],
  ['open-document.ods', 'amount', [7_800_000, 620_000, 4_100_000, 95_000]],
  ['total-row.csv', 'amount', [800_000, 650_000]],
  ['merged-down.xlsx', 'bank', ['SB4', 'SB4', 'SB4']],
  ['note-accounts-to-30-june.csv', 'bank', ['SB4', 'SB5']],
  ['note-excludes-sham-trades.csv', 'bank', ['SB4', 'SB4', 'SB5', 'SB5']],
])('%s gives each %s', (name, key, values) => {
  expect(loaded(name).rows.map((row) => row[key])).toEqual(values);
});

test.each([
  ['date-prepared-on-ladder.csv', 'month', ['2023-06']],
  ['date-printed-on.csv', 'month', ['2023-06']],
  ['date-with-day-in-title.csv', 'month', ['2023-06']],
  ['group-rows-as-banks.csv', 'bank', ['SB4', 'SB5', 'CB1', 'CB2']],
  ['average-row-as-bank.csv', 'bank', ['SB4', 'SB5', 'CB1']],
  ['bank-code-zeros.xlsx', 'bank', ['004', '017']],
  ['download-taifex-futures.csv', 'factor', ['TX 202307', 'TX 202308']],
])('%s has only its true %s', (name, key, values) => {
  expect(distinct(loaded(name).rows, key)).toEqual(values);
});

test.each([
  ['foreign-headings-simplified.csv', 'CNY 10', 2.675],
  ['units-per-cent-per-annum.csv', 'AUD 10', 3.995],
  ['download-taifex-futures.csv', 'TX 202307', 16885],
  ['download-hkma.json', 'fx USD', 7.8317 / 0.2531],
  ['^TWII.csv', 'TW', 16984.5],
  ['jgbcme_all.csv', 'JPY 10', 0.425],
])('%s gives %s', (name, series, value) => {
  expect(loaded(name).series[series]['2023-06-30']).toBeCloseTo(value, 9);
});

test.each([
  ['zero-yield-one-day.csv', 'TWD 10', '2023-06-27'],
  ['zero-yield-last-month.csv', 'TWD 20', '2023-06'],
])('the zero in %s is a gap, and flagged', (name, series, period) => {
  const file = loaded(name);
  expect(Object.keys(file.series[series])).not.toContain(period);
  expect(file.flags).toContain('zero_yield TWD');
});

test.each([
  ['stock-dividend-adjusted-beside.csv', '9901'],
  ['stock-split-column.csv', 'STEEL'],
])('the jump in %s is flagged', (name, series) => {
  expect(loaded(name).flags).toEqual([`unadjusted_price ${series}`]);
});
