import { readFileSync } from 'node:fs';
import { readInputFile } from '../../../src/ingest/read-input-file';
import { parseSettings } from '../../../src/settings/load-settings';
import { fxRows, workbook } from '../../support/input-files';
import { checked, lines, pasted } from '../../support/series';
import { describeWithSharedData, sharedData } from '../../support/shared-data';

// All figures are made up, but for those of the publishers' own files at the end.

const [thu, fri] = ['2023-06-29', '2023-06-30'];
const on = (first, second) => ({ [thu]: first, [fri]: second });
const days = (first, second) => [`${thu},${first}`, `${fri},${second}`];
const seriesOf = (...text) => {
  const { series, problems } = checked(lines(...text));
  return problems.length > 0 ? problems : series;
};

test.each([
  [
    'Bloomberg, with several fields under a merged ticker',
    [
      ',TWSE Index,,AAPL US Equity,',
      'Dates,PX_OPEN,PX_LAST,CUR_MKT_CAP,PX_LAST',
      ...days('1,16942,7,189', '2,16915,8,193'),
    ],
    { TW: on(16942, 16915), 'AAPL US EQUITY': on(189, 193) },
  ],
  [
    'Bloomberg, with each ticker above its own dates',
    [
      'NKY Index,,,USDTWD Curncy,',
      'Date,PX_LAST,,Date,PX_LAST',
      `${thu},33234,,${fri},31.1`,
      `${fri},33189,,,`,
    ],
    { JP: on(33234, 33189), 'fx USD': { [fri]: 31.1 } },
  ],
  [
    'Bloomberg, with one security in pence and three fields',
    [
      'Security,BP/ LN Equity',
      'Period,D',
      'Currency,GBp',
      'Date,PX_VOLUME,PX_LAST',
      ...days('5,458', '6,460'),
    ],
    { 'BP/ LN EQUITY': on(4.58, 4.6) },
  ],
  [
    'Bloomberg, with a yield beside an index',
    [
      ',USGG10YR Index,UKX Index',
      'Currency,USD,GBP',
      'Dates,PX_LAST,PX_LAST',
      ...days('3.84,7471', '3.81,7531'),
    ],
    { 'USD 10': on(3.84, 3.81), GB: on(7471, 7531) },
  ],
  [
    'yfinance, with two tickers',
    [
      'Price,Adj Close,Adj Close,Close,Close,Volume,Volume',
      'Ticker,^TWII,TWD=X,^TWII,TWD=X,^TWII,TWD=X',
      'Date,,,,,,',
      ...days('1,2,16942,31,0,0', '3,4,16915,31.1,0,0'),
    ],
    { TW: on(16942, 16915), 'fx USD': on(31, 31.1) },
  ],
  [
    'yfinance, with merged fields',
    [
      'Price,Close,,High,',
      'Ticker,AAPL,LOW,AAPL,LOW',
      'Date,,,,',
      ...days('189,222,1,2', '193,225,3,4'),
    ],
    { AAPL: on(189, 193), LOW: on(222, 225) },
  ],
  [
    'a name and a field in one heading',
    ['Date,AAPL.Open,AAPL.Close,AAPL.Adjusted', ...days('1,189,188', '2,193,192')],
    { AAPL: on(189, 193) },
  ],
  [
    'tickers that are also fields',
    ['date,HD,LOW', ...days('310,222', '311,225')],
    { HD: on(310, 311), LOW: on(222, 225) },
  ],
  [
    'TEJ, with names and every field',
    [
      '證券代碼,簡稱,年月日,開盤價(元),收盤價(元),成交量(千股)',
      '2330,台積電,20230629,570,573,9',
      'Y9999,加權指數,20230629,1,16942,9',
      '2330,台積電,20230630,571,576,9',
      'Y9999,加權指數,20230630,2,16915,9',
    ],
    { 2330: on(573, 576), TW: on(16942, 16915) },
  ],
  [
    'a row for each field',
    [
      'date,ticker,field,value',
      `${thu},AAPL,PX_OPEN,1`,
      `${thu},AAPL,PX_LAST,189`,
      `${fri},AAPL,PX_LAST,193`,
    ],
    { AAPL: on(189, 193) },
  ],
  [
    "the exchange's table of one share",
    [
      '"112年06月 2330 台積電 各日成交資訊"',
      '日期,成交股數,開盤價,收盤價,漲跌價差',
      '112/06/29,9,570,573,-1',
      '112/06/30,9,571,576,+3',
      '說明:',
    ],
    { 2330: on(573, 576) },
  ],
  [
    "the exchange's table of turnover",
    [
      '日期,成交股數,成交金額,發行量加權股價指數,漲跌點數',
      '112/06/29,9,8,16942,6',
      '112/06/30,9,8,16915,-27',
    ],
    { TW: on(16942, 16915) },
  ],
  [
    'FRED',
    ['observation_date,DEXTAUS,DEXUSEU,DGS3MO', ...days('31,1.25,.', '32,1.125,5.4')],
    { 'fx USD': on(31, 32), 'fx EUR': on(38.75, 36), 'USD 0.25': { [fri]: 5.4 } },
  ],
  [
    'a rate that cannot reach TWD',
    ['DATE,DEXJPUS,DEXUSUK', ...days('144,1.25', '145,1.28')],
    { 'fx JPY/USD': on(144, 145), 'fx GBP/USD': on(0.8, 0.78125) },
  ],
  [
    "the ECB's rates for one euro",
    [
      'KEY,FREQ,TIME_PERIOD,OBS_VALUE',
      `EXR.D.USD.EUR.SP00.A,D,${fri},1.25`,
      `EXR.D.JPY.EUR.SP00.A,D,${fri},160`,
    ],
    { 'fx EUR/USD': { [fri]: 0.8 }, 'fx JPY/USD': { [fri]: 128 } },
  ],
  [
    "the Federal Reserve's H.15",
    [
      'Series Description,Market yield on U.S. Treasury securities at 1-month',
      'Unit:,Percent:_Per_Year',
      'Multiplier:,1',
      'Currency:,NA',
      'Unique Identifier: ,H15/H15/RIFLGFCM01_N.B',
      'Time Period,RIFLGFCM01_N.B',
      ...days('5.25', '5.24'),
    ],
    { 'USD 0.0833': on(5.25, 5.24) },
  ],
  [
    "the Bank of England's short end, in months",
    [',UK nominal spot curve', 'months:,1,6,12', ...days('5,5.5,6', '5.1,5.6,6.1')],
    { 'GBP 0.0833': on(5, 5.1), 'GBP 0.5': on(5.5, 5.6), 'GBP 1': on(6, 6.1) },
  ],
  [
    'curves under their currencies',
    [',TWD,,USD,', 'date,1,10,3M,2Y', ...days('1,1.2,5,4', '1.1,1.3,5.1,4.1')],
    { 'TWD 1': on(1, 1.1), 'TWD 10': on(1.2, 1.3), 'USD 0.25': on(5, 5.1), 'USD 2': on(4, 4.1) },
  ],
  [
    'yields named in words',
    [
      'date,US 10Y,Japan 2-Year Bond Yield,台灣10年期公債殖利率',
      ...days('3.8,-0.07,1.1', '3.9,-0.08,1.2'),
    ],
    { 'USD 10': on(3.8, 3.9), 'JPY 2': on(-0.07, -0.08), 'TWD 10': on(1.1, 1.2) },
  ],
  [
    'codes with leading zeros',
    ['date,0050,0005,0056', ...days('129,61,35', '130,62,36')],
    { '0050': on(129, 130), '0005': on(61, 62), '0056': on(35, 36) },
  ],
  [
    'tickers that look like countries',
    ['date,C.N,H.K.,T-W,SPX Index', ...days('46,18934,3,4396', '47,18916,4,4450')],
    { 'C.N': on(46, 47), HK: on(18934, 18916), 'T-W': on(3, 4), 'SPX INDEX': on(4396, 4450) },
  ],
  [
    'month-ends from Bloomberg',
    [
      ',HSI Index,USDJPY Curncy,TWD Curncy',
      'Dates,PX_LAST,PX_LAST,PX_LAST',
      '2023-05-31,18234,120,30',
      '2023-06-30,18916,128,32',
    ],
    {
      HK: { '2023-05': 18234, '2023-06': 18916 },
      'fx JPY': { '2023-05': 0.25, '2023-06': 0.25 },
      'fx USD': { '2023-05': 30, '2023-06': 32 },
    },
  ],
  [
    'month-ends with dates of their own',
    [',TW,,US', '2023-05-31,16579,2023-04-28,34098', '2023-06-30,16915,2023-05-31,32908'],
    { TW: { '2023-05': 16579, '2023-06': 16915 }, US: { '2023-04': 34098, '2023-05': 32908 } },
  ],
])('%s', (_, text, series) => {
  expect(seriesOf(...text)).toEqual(series);
});

test.each(
  Object.entries({
    TW: 'TWSE Index|^TWII',
    US: 'INDU Index|^DJI|DJIA',
    JP: 'NKY Index|^N225|NIKKEI225',
    GB: 'UKX Index|^FTSE',
    HK: 'HSI Index|^HSI|.HSI',
    KR: 'KOSPI Index|^KS11',
    CN: 'SHCOMP Index|000001.SS',
    AU: 'AS51 Index|^AXJO',
    EU: 'SX5E Index|^STOXX50E',
  }),
)('the codes of the index %s are known', (market, codes) => {
  for (const code of codes.split('|'))
    expect(seriesOf(`date,${code}`, `${fri},5000`)).toEqual({ [market]: { [fri]: 5000 } });
});

test.each([
  ['JPY', 125, 0.256, 'DEXJPUS|JPY=X|USDJPY=X|USDJPY Curncy|JPY BGN Curncy|JPY=|USDJPY'],
  ['GBP', 1.25, 40, 'DEXUSUK|GBPUSD=X|GBP Curncy|GBP='],
  ['HKD', 8, 4, 'DEXHKUS|HKD=X'],
  ['KRW', 1280, 0.025, 'DEXKOUS|KRW=X'],
  ['CNY', 6.4, 5, 'DEXCHUS|CNY=X'],
  ['AUD', 0.75, 24, 'DEXUSAL|AUDUSD=X'],
  ['EUR', 1.03125, 33, 'DEXUSEU|EURUSD=X|EURUSD Curncy'],
  ['EUR', 1 / 1.03125, 33, 'EUR=X'],
])('the codes of %s at %d are known', (currency, quote, inTwd, codes) => {
  for (const code of codes.split('|'))
    expect(seriesOf(`date,DEXTAUS,${code}`, `${fri},32,${quote}`)[`fx ${currency}`]).toEqual({
      [fri]: inTwd,
    });
});

test.each(['XAU=', 'XAU Curncy'])('%s is US$ for an ounce, and needs no turning', (code) => {
  const [{ rows, flags }] = readInputFile(
    'gold.csv',
    Buffer.from(`date,DEXTAUS,${code}\n${fri},32,1900\n`),
  ).datasets;
  expect(rows).toContainEqual(expect.objectContaining({ factor: 'XAU', price: 60_800 }));
  expect(flags).toEqual([]);
});

test.each([
  ['yields under a name', ['date,TAIBOR 3M', ...days(1.48, 1.49)], /B1: .*looks like yields/],
  [
    'yields under a field',
    [',XYZ Govt', 'Dates,YLD_YTM_MID', ...days(1.48, 1.49)],
    /looks like yields/,
  ],
  [
    'yields under a title',
    ['10-year government bond yields', 'month,TW,US', '202305,1.2,3.6', '202306,1.2,3.8'],
    /B2: .*looks like yields/,
  ],
  [
    'a column of codes',
    ['date,公司,成交價', '2023-06-28,2330,570', ...days('2330,573', '2330,576')],
    /B1: .*holds codes/,
  ],
  [
    'a close beside a name',
    ['date,TW,close', ...days('16942,573', '16915,576')],
    /C1: The table does not say which series/,
  ],
  ['a second table', ['date,A', ...days(57, 58), 'date,B', '2023-07-03,11'], /A4: .*second header/],
  ['a bid and an ask', ['date,bid,ask', ...days('31,31.1', '31,31.1')], /not an input/],
  ['a rate for a hundred', ['date,TWD/JPY (100)', ...days(21.5, 21.6)], /B1: /],
  ['a first date that is wrong', [',TW', 'x,16900', ...days(16942, 16915)], /A2: "x" is not a day/],
])('%s is not taken for prices', (_, text, cause) => {
  expect(checked(lines(...text)).problems[0]).toMatch(cause);
});

describe('sources', () => {
  const yahoo = lines(
    'Date,Open,High,Low,Close,Adj Close,Volume',
    ...days('1,2,3,573,560,9', '1,2,3,576,563,9'),
  );

  test('a file that does not say what it holds is read by its name, with a rule that serves the next download too', () => {
    const { series, notes, used } = checked(yahoo, { name: '2330.TW_20230630.csv' });
    expect(series).toEqual({ '2330.TW': on(573, 576) });
    expect(used).toEqual([{ file: '2330.TW_????????.csv', series: '2330.TW' }]);
    expect(notes.join()).toContain('{ file: 2330.TW_????????.csv, series: 2330.TW }');
  });

  test('a rule of the settings counts before the name', () => {
    const sources = [{ file: '2330*', series: 'TSMC' }];
    expect(checked(yahoo, { name: '2330.TW.csv', sources }).series).toEqual({ TSMC: on(573, 576) });
  });

  test('where its name gives no hint, the lines cannot be used until they are filled in', () => {
    expect(() => pasted(checked(yahoo, { name: 'download.csv' }).problems[0])).toThrow(
      /name the series/,
    );
  });

  test('a heading is mapped in any file, and only the rules used are kept', () => {
    const { sources } = parseSettings(
      'sources:\n  - { file: "*.xlsx", series: JP }\n  - { heading: spx index, series: US }\n  - { heading: X, series: TWD 3M }',
      'settings',
    );
    const file = checked(lines('month,TW,SPX Index', '202305,16579,4179', '202306,16915,4450'), {
      sources,
    });
    expect(file.series.US).toEqual({ '2023-05': 4179, '2023-06': 4450 });
    expect(file.used).toEqual([sources[1]]);
  });

  test("a file's own names count before its rule", () => {
    const sources = [{ file: '*', series: 'US' }];
    expect(checked(lines('date,AAPL', `${fri},193`), { sources }).series).toEqual({
      AAPL: { [fri]: 193 },
    });
  });

  test('a rule gives the order of a date that could be read both ways', () => {
    const [file, rule] = [
      lines('Date,1 Mo,2 Yr', '07/03/2023,5.27,4.94'),
      { file: '*.csv', series: 'USD' },
    ];
    expect(checked(file, { sources: [rule] }).problems[0]).toMatch(/A2: .*day or the month first/);
    expect(checked(file, { sources: [{ ...rule, dates: 'month-first' }] }).series['USD 2']).toEqual(
      { '2023-07-03': 4.94 },
    );
  });

  test('a download that was pasted beside the tables of a workbook is only noted', () => {
    const scratch = String(yahoo)
      .trim()
      .split('\n')
      .map((line) => line.split(','));
    expect(checked(workbook({ FX: fxRows(), scratch }))).toMatchObject({
      kinds: ['fx_prices'],
      notes: [
        expect.stringMatching(/sheet scratch: This sheet was not read. The table does not say/),
      ],
    });
  });
});

describeWithSharedData("the publishers' own files", () => {
  const check = (name, sources) =>
    checked(readFileSync(sharedData('as-published', name)), { name, sources });

  test.each([
    ['twse_MI_5MINS_HIST_11404.csv', 'TW', '2025-04-07', 19232.35],
    ['mof_jgb_yields.csv', 'JPY 10', '2022-05-31', 0.246],
    ['ecb_spot_rate_3m.csv', 'EUR 0.25', '2004-09-06', 2.034172],
    ['frb_h15.csv', 'USD 0.5', '2022-04-18', 1.27],
    ['frb_h10.csv', 'fx JPY/USD', '2018-11-01', 112.79],
    ['frb_h10.csv', 'fx GBP/USD', '2018-11-01', 1 / 1.2974],
  ])('%s says that it holds %s', (name, series, day, value) => {
    expect(check(name).series[series][day]).toBeCloseTo(value, 9);
  });

  test.each([
    ['us_treasury_par_yields.csv', 'USD 30', '2000-11-02', 5.79],
    ['boe_spot_curve.csv', 'GBP 21.5', '1990-01', 8.662002626576568],
    ['yahoo_2330.TW.csv', '2330.TW', '2020-03-09', 305.5],
    ['investing_aud_10y.csv', 'AUD 10', '2020-02-07', 1.061],
  ])('%s is read as %s by its name', (name, series, day, value) => {
    expect(check(name).series[series][day]).toBeCloseTo(value, 9);
  });

  test('averages are flagged, under any name', () => {
    const bytes = readFileSync(sharedData('as-published/cbc_fx_monthly_average.csv'));
    expect(checked(bytes, { name: 'rates.csv' }).flags).toContain('monthly_averages USD');
  });
});
