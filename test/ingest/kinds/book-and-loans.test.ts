import { readFileSync } from 'node:fs';
import * as XLSX from '@e965/xlsx';
import { inputKinds } from '../../../src/ingest/kinds';
import { readInputFile } from '../../../src/ingest/read-input-file';
import { weekdays } from '../../support/made-up-book';
import { csvFile as csv } from '../../support/memory-run';
import { describeWithSharedData, sharedData } from '../../support/shared-data';

const rowsOf = (...lines) => csv(...lines).datasets[0].rows;

describe('positions', () => {
  const header =
    'month,bank,position,instrument,currency,underlying,amount,quantity,repurchase,maturity,coupon_percent,issuer,strike,volatility_percent';
  const good = '202306,SB4,First,share,TWD,2330,100,,,,,,,';

  test('are read under Chinese headings, with their rows', () => {
    const rows = rowsOf(
      '交易簿部位',
      '年月,銀行,部位名稱,商品別,幣別,標的,買斷,附買回,到期日,票面利率,發行人類別',
      '11206,sb4,英股基金,基金,英鎊,uk,"(1,200)",,,,',
      '11206,sb4,央債,公債,NTD,,500,200,117/01/13,1.25%,政府',
    );
    expect(rows).toMatchObject([
      {
        month: '2023-06',
        bank: 'SB4',
        file_row: 3,
        instrument: 'fund',
        currency: 'GBP',
        underlying: 'GB',
        amount: -1200,
      },
      {
        file_row: 4,
        instrument: 'bond',
        currency: 'TWD',
        repurchase: 200,
        maturity: '2028-01-13',
        coupon: 0.0125,
        issuer: 'government',
      },
    ]);
  });

  test.each([
    ['SB4,P,bond,TWD,,100,,,2023-06-30,2,government,,', /J3: "2023-06-30" .* has matured/],
    ['SB4,P,swaption,TWD,,100,,,,,,,', /D3: "swaption" is not one of share, fund/],
    ['SB4,P,bill,TWD,,100,,-5,2024-01-01,,government,,', /I3: "-5" is a negative balance/],
    ['SB4,P,bond,TWD,,100,,,2024-01-01,,government,,', /K3: .*Enter it for every bond/],
    ['SB4,P,call,TWD,TW,100,,,2024-01-01,,,17000,0', /N3: "0" is not a volatility/],
    ['SB4,P,share,TWD,TW,100,,,,,,17000,', /M3: "17000" does not apply/],
    ['SB4,P,share,TWD,TW,100,5,,,,,,', /H3: "5" stands beside an amount/],
    ['SB4,P,share,TWD,TW,,,,,,,,', /G3: .*Enter amount or quantity/],
    ['SB4,P,share,,US,100,,,,,,,', /E3: .*unknown currency/],
    ['SB4,P,fx,TWD,,100,,,,,,,', /E3: "TWD" is the home currency/],
    ['SB4,P,future,USD,USD,100,,,,,,,', /E3: "USD" is also the underlying/],
    ['SB4,First,share,TWD,2330,100,,,,,,,', /C3: "First" is also the name of row 2/],
    ['sum,P,share,TWD,2330,100,,,,,,,', /B3: "sum" is a total/],
  ])('%s is refused at its cell', (line, message) => {
    expect(() => csv(header, good, `202306,${line}`)).toThrow(message);
  });

  describe("a repo's end and an equity bucket", () => {
    const columns =
      'month,bank,position,instrument,currency,underlying,amount,RP,maturity,issuer,約定到期日,風險組別';

    test('are read', () => {
      expect(
        rowsOf(
          columns,
          '202306,SB4,P,bill,TWD,,9,5,2024-01-31,government,112/07/10,',
          '202306,SB4,Q,share,TWD,2330,9,,,,,4',
        ),
      ).toMatchObject([
        { repo_end: '2023-07-10', equity_bucket: null },
        { repo_end: null, equity_bucket: 4 },
      ]);
    });

    test.each([
      ['bill,TWD,,9,5,2024-01-31,government,2023-06-30,', /K2: .* so the repo has ended/],
      [
        'bill,TWD,,9,5,2024-01-31,government,2024-02-01,',
        /K2: .* after the paper matures on 2024-01-31/,
      ],
      ['bill,TWD,,9,,2024-01-31,government,2023-07-10,', /K2: .* dates no repo/],
      ['bill,TWD,,9,,2024-01-31,government,,4', /L2: "4" does not apply/],
      ['share,TWD,2330,9,,,,,14', /L2: "14" is not an equity bucket from 1 to 13/],
      ['share,TWD,2330,9,,,,,0', /L2: "0" is not an equity bucket/],
      ['share,TWD,2330,9,,,,,2.5', /L2: "2.5" is not an equity bucket/],
    ])('%s is refused at its cell', (line, message) => {
      expect(() => csv(columns, `202306,SB4,P,${line}`)).toThrow(message);
    });
  });

  test('a misspelt column of figures is refused, as it would change the net position', () => {
    const lines = [
      'month,bank,position,instrument,currency,amount,repurchased,maturity,issuer',
      '202306,SB4,P,bill,TWD,100,90,2024-01-01,government',
    ];
    expect(() => csv(...lines)).toThrow(/G1: "repurchased" is not a column/);
  });
});

describe('daily prices', () => {
  const days = weekdays(10);

  test('a column for each series and a row for each quote read alike', () => {
    const wide = rowsOf(
      'date,0050,NTD/USD,JPY/USD',
      ...days.toReversed().map((day) => `${day},${day === days[1] ? '' : 130},30,150`),
    );
    const long = rowsOf(
      'date,series,close',
      ...days.flatMap((day) => [
        ...(day === days[1] ? [] : [`${day},0050,130`]),
        `${day},NTD/USD,30`,
        `${day},JPY/USD,150`,
      ]),
    );
    expect(long).toEqual(wide);
    expect(wide).toHaveLength(29);
    expect(wide[0]).toEqual({
      month: '2023-06',
      day: days[0],
      kind: 'price',
      factor: '0050',
      price: 130,
    });
    expect(wide.at(-1)).toMatchObject({ kind: 'fx', factor: 'JPY', price: 0.2 });
  });

  test('a series dated by month-ends stays monthly', () => {
    const ends = [
      '2023-01-31',
      '2023-02-24',
      '2023-03-31',
      '2023-04-28',
      '2023-05-31',
      '2023-06-30',
    ];
    expect(csv('date,TW,US', ...ends.map((day) => `${day},1,2`)).datasets[0].kind.name).toBe(
      'equity_prices',
    );
    expect(
      csv(
        'date,currency,tenor_years,yield_percent',
        ...ends.flatMap((day) => [1, 2, 5].map((tenor) => `${day},USD,${tenor},4`)),
      ).datasets[0].kind.name,
    ).toBe('yields');
  });

  test.each([
    ['TW', '2023-07-03,0', /B12: "0" is a price at or below zero \(TW, 2023-07-03\)/],
    ['TW', '2023-06-30,2', /B12: "2" repeats the day/],
    ['TW', '2023-06-31,2', /A12: .*not a day of the calendar/],
    ['USD', '2023-07-03,1', /B1: "USD" is a currency, and does not say how it is quoted/],
    ['JPY/CHF', '2023-07-03,1', /B1: .*cannot be crossed into TWD/],
  ])('%s ending in %s is refused', (heading, last, message) => {
    expect(() => csv(`date,${heading}`, ...days.map((day) => `${day},1`), last)).toThrow(message);
  });

  test('a first row with a bad date is refused, and not taken for the header', () => {
    expect(() => csv('date,TW', '2023-02-30,5', ...days.map((day) => `${day},1`))).toThrow(/A2: /);
  });

  test('a curve with a column for each tenor is not taken for prices', () => {
    expect(() => csv('date,3M,1Y,10Y', ...days.map((day) => `${day},5.2,5.1,3.8`))).toThrow(
      /B1: The curve does not say which currency/,
    );
  });
});

describe('loans', () => {
  const header =
    'month,bank,small_business_balance,small_business_rate_percent,consumer_balance,consumer_rate_percent,discount_balance,discount_rate_percent';

  test('a loan that the bank does not make needs no rate', () => {
    expect(rowsOf(header, '202306,SB4,100,2.5,50,3,0,')).toMatchObject([
      { small_business_rate: 0.025, discount_rate: 0, non_performing_ratio: null, merger: false },
    ]);
  });

  test.each([
    ['202306,SB4,100,2.5,-50,3,0,', /E2: "-50" is a negative balance/],
    ['202306,SB4,100,,50,3,0,', /D2: .*gives no value/],
    ['202306,SB4,100,250,50,3,0,', /D2: "250" is not a percentage/],
  ])('%s is refused at its cell', (line, message) => {
    expect(() => csv(header, line)).toThrow(message);
  });
});

test('the templates, filled in with Excel dates, load as their kinds', () => {
  const dates = [45_103, 45_104, 45_105, 45_106].map((v) => ({ t: 'n', v, z: 'yyyy/m/d' }));
  const filled = {
    positions: [[202306, 'SB4', 'P', 'share', 'TWD', 2330, 100]],
    'daily prices': dates.map((day) => [day, 17_000, 31]),
    'daily yields': dates.map((day) => [day, 'TWD', 5, 1.1]),
    loans: [[202306, 'SB4', 1, 2, 3, 4, 5, 6]],
    'reference rates': [[202306, 1.5, 3]],
  };
  const workbook = XLSX.utils.book_new();
  for (const [sheet, rows] of Object.entries(filled)) {
    const { template } = inputKinds.find((kind) => kind.template?.sheet === sheet);
    XLSX.utils.book_append_sheet(
      workbook,
      XLSX.utils.aoa_to_sheet([...template.rows, ...rows]),
      sheet,
    );
  }
  const { datasets } = readInputFile('all.xlsx', XLSX.write(workbook, { type: 'buffer' }));
  expect(datasets.map(({ kind, rows }) => [kind.name, rows.length])).toEqual([
    ['book_positions', 1],
    ['daily_prices', 8],
    ['daily_yields', 4],
    ['loan_balances', 1],
    ['reference_rates', 1],
  ]);
  expect(datasets[0].rows[0]).toMatchObject({ file_sheet: 'positions', underlying: '2330' });
  expect(datasets[2].rows[0]).toMatchObject({ day: '2023-06-26' });
});

describeWithSharedData('the real daily files load as they are', () => {
  test.each([
    ['equity_daily', { factor: 'EU', day: '2023-06-30', price: 4399.09 }],
    ['fx_daily', { factor: 'EUR', day: '2023-06-30', price: 31.14 * 1.092 }],
    ['curves_daily_usd', { currency: 'USD', day: '2023-06-30', tenor_years: 30, rate: 0.0385 }],
  ])('%s', (name, last) => {
    expect(
      readInputFile(name, readFileSync(sharedData(`${name}.csv`))).datasets[0].rows.at(-1),
    ).toMatchObject(last);
  });
});
