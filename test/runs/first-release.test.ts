import { byLabels, exactly } from '../../src/runs/audit/compare-rows';
import { readFirstReleaseFile } from '../../src/runs/audit/first-release';
import { lines } from '../support/series';

// The figures are made up. The stored rows are those that release 0.1.0 gave for each file.

const DAYS = ['2023-06-27', '2023-06-28', '2023-06-29'];

/** Daily prices of 4, 5 and 6 under each heading. */
const daily = (...headings) =>
  lines(
    ['date', ...headings].join(),
    ...DAYS.map((day, t) => [day, ...headings.map(() => 4 + t)].join()),
  );
const prices = (...factors) =>
  factors.flatMap((factor) =>
    DAYS.map((day, t) => ({ month: '2023-06', day, kind: 'price', factor, price: 4 + t })),
  );

/** The figures that differ, or why none was compared. */
function verified(bytes, kind, stored, compare = exactly) {
  const read = readFirstReleaseFile('old.csv', bytes, [{ kind, stored }]);
  if (typeof read === 'string') return read;
  return read.flatMap((one) => compare(kind, one.stored, one.again)).map(({ figure }) => figure);
}

test.each([
  [
    ['uk', '2330.tw'],
    ['GB', '2330.TW'],
  ],
  [
    ['TW', '^TWII'],
    ['TW', '^TWII'],
  ],
  [
    ['Fund (Acc)', '2330 台積電'],
    ['FUND (ACC)', '2330 台積電'],
  ],
  [
    ['USD 10Y', 'USDTWD', 'Swap rate'],
    ['USD 10Y', 'USDTWD', 'SWAP RATE'],
  ],
  [
    ['Close', 'Volume'],
    ['CLOSE', 'VOLUME'],
  ],
  [
    ['0050', '0052', '0056'],
    ['0050', '0052', '0056'],
  ],
])('daily prices headed %j agree with those stored as %j', (headings, factors) => {
  expect(verified(daily(...headings), 'daily_prices', prices(...factors))).toEqual([]);
});

test("a monthly index keeps the name that is today a publisher's code", () => {
  const stored = ['TW', 'DJIA'].map((factor) => ({ month: '2023-06', factor, price: 100 }));
  expect(verified(lines('month,TW,DJIA', '202306,100,100'), 'equity_prices', stored)).toEqual([]);
});

test('a position agrees under the name that was typed, and not under one that the file lacks', () => {
  const file = lines(
    'month,bank,position,instrument,currency,underlying,amount,proxy,index',
    '202306,SB4,Oil,share,GBP,OIL.L (GBp),100,2330 台積電,^TWII',
  );
  const row = { underlying: 'OIL.L (GBP)', proxy: '2330 台積電', market_index: '^TWII' };
  const differing = (stored) => verified(file, 'book_positions', [stored], byLabels);
  expect(differing(row)).toEqual([]);
  expect(differing({ ...row, market_index: 'Y9999' })).toEqual([
    'book_positions OIL.L: market_index',
  ]);
});

test.each([
  ['price', { price: 4.5 }],
  ['factor', { factor: 'TW' }],
  ['day', { day: '2023-06-26' }],
])('an altered %s is found', (_, change) => {
  const stored = prices('^TWII').map((row, t) => (t === 0 ? { ...row, ...change } : row));
  for (const compare of [exactly, byLabels])
    expect(verified(daily('^TWII'), 'daily_prices', stored, compare)).toHaveLength(1);
});

test('a name that is altered so as to get the file refused is found', () => {
  const stored = [{ month: '2023-06', factor: 'NTD/USD', price: 31 }];
  const file = lines('month,NTD/USD', '202306,31');
  expect(verified(file, 'fx_prices', stored)).toEqual(['fx_prices NTD/USD 2023-06: factor']);
});

test('pence that were taken for pounds differ', () => {
  expect(verified(daily('OIL.L (GBp)'), 'daily_prices', prices('OIL.L (GBP)'))).toEqual(
    Array(3).fill('daily_prices OIL.L (GBP) 2023-06: price'),
  );
});

test('a file that is refused today, or taken for another kind, is not compared', () => {
  expect(verified(daily('Fund (%)'), 'daily_prices', prices('FUND (%)'))).toMatch(
    /^refuses it: old.csv, B1: "Fund \(%\)" states another unit/,
  );
  expect(verified(Buffer.from('PK\x03\x04'), 'daily_prices', [])).toMatch(/^refuses it: old.csv/);
  const stored = [{ month: '2023-06', factor: 'TW', price: 100 }];
  expect(verified(lines('date,TW', '2023-06-30,100'), 'equity_prices', stored)).toBe(
    'finds no equity indices in it.',
  );
});
