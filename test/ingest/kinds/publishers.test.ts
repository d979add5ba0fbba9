import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspectFile } from '../../../src/ingest/read-input-file';
import { inspectPaths } from '../../../src/ingest/read-input-files';
import { scratchFolder } from '../../support/cli';
import { checked, lines } from '../../support/series';
import { describeWithSharedData, sharedData } from '../../support/shared-data';

// The figures in this part are made up.

const hkma = (...records) =>
  Buffer.from(
    JSON.stringify({
      header: { success: true, err_code: '0000', err_msg: 'No error found' },
      result: { records },
    }),
  );
const bills = hkma({ end_of_day: '2023-06-30', efb_91d: 4.5, efn_2y: 4.1, efn_3y: null });

test("the HKMA's bills and notes are the HKD curve", () => {
  expect(checked(bills).series).toEqual({
    'HKD 0.2493': { '2023-06-30': 4.5 },
    'HKD 2': { '2023-06-30': 4.1 },
  });
});

test("in a folder the HKMA's JSON is read, and other JSON is not", async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'bills.json'), bills);
  writeFileSync(join(folder, 'settings.json'), '{"sources": [{"file": "a", "series": "TW"}]}');
  expect((await inspectPaths([folder])).map(({ name }) => name)).toEqual(['bills.json']);
});

test.each([
  [hkma(), /no list of records/],
  [bills.subarray(0, 120), /damaged or cut off/],
])('a download that failed is refused', (bytes, cause) => {
  expect(checked(bytes).problems).toEqual([expect.stringMatching(cause)]);
});

describe('dates that run across', () => {
  const ecos = (last) =>
    lines(
      '통계표,계정항목,단위,변환,2023/06/29,2023/06/30',
      'x,국고채(3년),연%,전기대비증감,0.01,0.02',
      `x,국고채(10년),연%,원자료,3.6,${last}`,
    );

  test('give levels, and leave changes unread', () => {
    expect(checked(ecos(3.7))).toMatchObject({
      series: { 'KRW 10': { '2023-06-30': 3.7 } },
      unread: [{ where: 'B2', holds: false }],
    });
  });

  test("keep the file's own addresses", () => {
    expect(checked(ecos('oops')).problems).toEqual([expect.stringContaining('F3: "oops"')]);
    const [{ cells }] = inspectFile(
      'a.csv',
      ecos(3.7),
      [],
      ({ day }) => day === '2023-06-29',
    ).datasets;
    expect(cells).toEqual([{ cell: 'E3', typed: '3.6' }]);
  });
});

test("a rule of sources renames one of TAIFEX's delivery months, and spreads are left out", () => {
  const bytes = lines(
    '交易日期,契約,到期月份(週別),結算價',
    '2023/06/30,TX,202307,16885',
    '2023/06/30,TX,202307/202308,-60',
  );
  expect(checked(bytes, { sources: [{ heading: 'TX 202307', series: 'TXF' }] }).series).toEqual({
    TXF: { '2023-06-30': 16885 },
  });
});

test.each(['treasury.csv', 'GLC Real daily.csv', 'book1.csv'])(
  '%s does not name a curve',
  (name) => {
    expect(checked(lines('Date,1Y,2Y', '2023-06-30,1,2'), { name }).problems[0]).toMatch(
      /which currency/,
    );
  },
);

test.each(['SOFR.csv', 'DATA.csv', '11206.csv', 'USD.csv', '10usy_b_d.csv'])(
  '%s does not name a price',
  (name) => {
    expect(checked(lines('Date,Open,Close', '2023-06-30,1,2'), { name }).problems[0]).toMatch(
      /which series/,
    );
  },
);

describeWithSharedData("the publishers' own files", () => {
  const check = (file, name = file) =>
    checked(readFileSync(sharedData('as-published', file)), { name });

  test.each([
    ['bot_usd_history_2016.csv', 'fx USD', '2016-11-09', (31.38 + 31.48) / 2],
    ['taifex_2018_fut.csv', 'BRF 201810', '2018-07-03', 2372.5],
    ['chinabond_curve_2016.xlsx', 'CNY 0.0833', '2016-01-04', 2.2663],
    ['bok_ecos_market_rates_daily.csv', 'KRW 1', '2022-01-28', 1.463],
    ['rba_f2-data.csv', 'AUD 10', '2014-11-20', 3.309],
    ['stooq_wig20_d.csv', 'WIG20', '2019-01-08', 2325.19],
    ['mof_jgbcme_all.csv', 'JPY 40', '2024-07-31', 2.396],
    ['yahoo_^TWII.csv', 'TW', '2010-05-17', 7598.720215],
  ])('%s gives %s, and asks nothing', (name, series, day, value) => {
    const file = check(name);
    expect(file).toMatchObject({ problems: [], held: [] });
    expect(file.series[series][day]).toBeCloseTo(value, 9);
  });

  test.each([
    ['bot_board_rates_one_day.csv', 'ExchangeRate@202112301600.csv', 'fx HKD', 3.565],
    ['twse_STOCK_DAY_ALL.csv', 'STOCK_DAY_ALL_20211230.csv', '0050', 78.2],
  ])('%s has no date, and takes it from a name such as %s', (file, name, series, value) => {
    expect(check(file).problems).toEqual([expect.stringContaining('does not say which day')]);
    expect(check(file, name).series[series]).toEqual({ '2021-12-30': value });
  });

  test('a currency that the Bank of Taiwan deals in only for cash has no rate', () => {
    const { series, notes } = check('bot_board_rates_one_day.csv', '20211230.csv');
    expect(series).not.toHaveProperty(['fx MYR']);
    expect(notes.join()).toMatch(/none for .*MYR/);
  });
});
