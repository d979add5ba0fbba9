import * as XLSX from '@e965/xlsx';
import { strToU8, zipSync } from 'fflate';
import { checkReport, describeReport } from '../../../src/ingest/check-report';
import { recurringName } from '../../../src/ingest/file-names';
import { inputKinds } from '../../../src/ingest/kinds';
import { inspectFile } from '../../../src/ingest/read-input-file';
import { exposureRows, fxRows, ladderRows, rewritten, workbook } from '../../support/input-files';
import { checked, lines, pasted } from '../../support/series';

// Made-up files of the kinds in cases.test.ts, in other words and places.

const POSITIONS = 'month,bank,position,instrument,currency,underlying,amount';
const share = (name, amount, more = '') => `202306,SB4,${name},share,TWD,CHIPS,${amount}${more}`;
const BONDS = 'month,bank,position,instrument,currency,amount,maturity,issuer,coupon_percent';
const bond = (name, more = '', maturity = '2033-03-15') =>
  `202306,SB4,${name},bond,TWD,2000,${maturity},qualifying,1.85${more}`;
const FX = ['month,bank,USD,JPY', '202306,SB4,1000,2000', '202306,SB5,3000,4000'];
const days = (values) => [12, 13, 14, 15, 16, 19].map((day, i) => `2023-06-${day},${values(i)}`);
const check = (...text) => checked(lines(...text));

test.each([
  ['B and S', [`${POSITIONS},B/S`, share('a', 5, ',B'), share('b', 6, ',S')], [5, -6]],
  ['a short that is negative already', [`${POSITIONS},Long/Short`, share('a', -6, ',Short')], [-6]],
  ['a column that says only Fixed', [`${BONDS},coupon type`, bond('a', ',Fixed')], [2000]],
  ['a floater entered up to its reset', [BONDS, bond('FRN', '', '2023-09-15')], [2000]],
  ['a total under the names', [POSITIONS, share('a', 5), ',,合計,,,,5'], [5]],
  ['a subtotal', [POSITIONS, share('a', 5), '202306,SB4,SB4 subtotal,,,,5'], [5]],
  [
    'a section for each instrument',
    ['Shares', POSITIONS, share('a', 5), 'Shares (continued)', POSITIONS, share('b', 6)],
    [5, 6],
  ],
  [
    'a subtotal below its banks',
    [...FX, '202306,State banks,4000,6000', '202306,Fubon Group,7,8'],
    [1000, 2000, 3000, 4000, 7, 8],
  ],
  ['a median', ['bank,own_funds', 'SB4,100', 'SB5,200', '同業平均,150', 'Median,150'], [100, 200]],
  [
    'a group whose funds happen to be a sum',
    ['bank,own_funds', 'Alpha,100', 'Beta,200', 'Gamma Group,300', 'Delta,50'],
    [100, 200, 300, 50],
  ],
  [
    'remarks on the month',
    [
      `${FX[0]},Remarks`,
      `${FX[1]},USD position rose; limit raised to NT$5 million on 2023-07-03`,
      `${FX[2]},客戶賣出美元增加`,
    ],
    [1000, 2000, 3000, 4000],
  ],
  ['a column of row numbers', [`No.,${FX[0]}`, `1,${FX[1]}`], [1000, 2000]],
  ['a second unit for prices', ['單位：千元；元', POSITIONS, share('a', 5)], [5]],
  [
    'a title that agrees',
    ['外匯部位（原幣折合新臺幣千元）', 'Foreign currency report', ...FX.slice(0, 2)],
    [1000, 2000],
  ],
])('%s is read, and asks nothing', (_, text, amounts) => {
  const file = check(...text);
  expect(file).toMatchObject({ problems: [], held: [] });
  expect(file.rows.map(({ amount }) => amount)).toEqual(amounts);
});

test.each([
  [
    'a side in Dutch',
    [`${POSITIONS},Richting`, share('a', 5, ',Verkoop')],
    'H1: Richting: Verkoop',
  ],
  ["a side in a position's name", [POSITIONS, share('Hedge (short)', 5)], 'C2: Hedge (short)'],
  ['a floater by its name', [BONDS, bond('FRN 2033')], 'C2: FRN 2033'],
  [
    'a floater in a remark',
    [`${BONDS},Remarks`, bond('a', ',3M TAIBOR + 45bp')],
    'J2: 3M TAIBOR + 45bp',
  ],
  [
    'a second table under an unknown caption',
    [POSITIONS, share('a', 5), 'Verkauft', POSITIONS, share('b', 6)],
    'A3: Verkauft',
  ],
  [
    'closed positions with no header',
    [POSITIONS, share('a', 5), '本月已平倉部位', share('b', 6)],
    'A3: 本月已平倉部位',
  ],
  [
    'a second block of currencies',
    ['Ist,,,,Soll', 'month,bank,USD,,EUR', '202306,SB4,1,,3'],
    'E1: Soll',
  ],
  ['figures below the table', [...FX, '', ',,,,,Late,750000'], 'F5:G5: Late, 750000'],
  [
    'a late bank beside the table',
    [...FX, '', ',,,,,Bank of Kinmen,7500'],
    'F5:G5: Bank of Kinmen, 7500',
  ],
  ['zeros that a comma cut in two', ['(000,000 omitted)', ...FX], 'A1: (000,000 omitted)'],
  [
    'a currency that is not known',
    ['Reported in Swiss francs', ...FX],
    'A1: Reported in Swiss francs',
  ],
  [
    'a relative date',
    [...FX, 'Figures are those of the previous month'],
    'A4: Figures are those of the previous month',
  ],
  [
    'limits after a column of words',
    ['month,bank,USD,,,EUR', '202306,SB4,1,,limit,3'],
    'E2: limit',
  ],
  [
    'a mean in German',
    ['bank,own_funds', 'SB4,100', 'SB5,250', 'CB1,550', 'Mittel,300'],
    'A5: Mittel',
  ],
  ['a lone date in mid-month', ['2023-07-12', 'bank,USD,JPY', 'SB4,1,2'], 'A1: 2023-07-12'],
  [
    'a date over own funds that have none',
    ['As of 2022-12-31', 'bank,own_funds', 'SB4,1'],
    'A1: As of 2022-12-31',
  ],
  [
    'pence in a note',
    ['date,BP.L', ...days((i) => 460 + i), 'Quoted in pence on the LSE'],
    'A8: Quoted in pence on the LSE',
  ],
  [
    'indices in dollars',
    ['date,TW,US', ...days((i) => `1600${i},3400${i}`), 'All in US dollars'],
    'A8: All in US dollars',
  ],
])('%s holds the run', (_, text, quote) => {
  expect(check(...text)).toMatchObject({ problems: [], held: [quote] });
});

test.each([
  [
    'a long with a negative amount',
    [`${POSITIONS},side`, share('a', -5, ',Buy')],
    /H2: "Buy" disagrees with a sign/,
  ],
  ['a variable rate', [`${BONDS},利率型態`, bond('a', ',機動')], /J2: .*floating/],
  [
    'two buckets for one share',
    [`${POSITIONS},bucket`, share('a', 5, ',4'), share('b', 5, ',3')],
    /H3: "3" differs from row 2/,
  ],
  [
    'a day in unknown words',
    [
      'Datum,Erster,Hoechst,Tiefst,Letzter',
      ...days((i) => `${100 + i},${103 + i},${99 + i},${101 + i}`),
    ],
    /B1: .*open, high, low and close/,
  ],
  [
    'yields in Korean',
    ['날짜,국고채 3년', ...days((i) => `3.${5 + i}`)],
    /B1: .*looks like yields/,
  ],
])('%s is refused', (_, text, cause) => {
  expect(check(...text).problems).toEqual([expect.stringMatching(cause)]);
});

test.each([
  [['Run date: 12 July 2023', 'Position date: 30 June 2023'], []],
  [['中華民國112年6月30日'], ['填表日期：112年7月10日']],
  [['列印日期,112/07/12'], ['基準日,112/06/30']],
])('the date of the figures counts in %j and %j', (above, below) => {
  const { rows, held } = check(...above, 'bank,USD,JPY', 'SB4,1,2', ...below);
  expect([rows[0].month, held]).toEqual(['2023-06', []]);
});

test.each([
  ['No made-up figures are included', false],
  ['資料均非虛構', false],
  ['The total is made up of two desks', false],
  ['These figures are made up.', true],
  ['本檔數字為虛構', true],
])('"%s" marks a file as made up: %s', (note, madeUp) => {
  expect(check(...FX, note).madeUp).toBe(madeUp);
});

test('a yield that truly comes down to zero stays', () => {
  const near = check('date,JPY 10Y', ...days((i) => [0.03, 0.01, 0, 0, -0.02, 0.01][i]));
  expect(Object.values(near.series['JPY 10'])).toEqual([0.03, 0.01, 0, 0, -0.02, 0.01]);
  const cut = check('month,USD 1M,USD 3M', '202001,1.55,1.55', '202002,1.45,1.27', '202003,0,0.11');
  expect(cut.series['USD 0.0833']['2020-03']).toBe(0);
});

test('a close that has been adjusted for its split is not flagged', () => {
  expect(
    check('date,ticker,close,stock splits', ...days((i) => `X,${90 + i / 10},${i === 3 ? 2 : 0}`))
      .flags,
  ).toEqual([]);
});

test('an amount that is merged over two rows is refused', () => {
  const bytes = rewritten(
    workbook({ S: [FX[0].split(','), [202306, 'SB4', 5, 6], [202306, 'SB5', null, 7]] }),
    (xml) => xml.replace('</sheetData>', '$&<mergeCells><mergeCell ref="C2:C3"/></mergeCells>'),
  );
  expect(checked(bytes).problems).toEqual([expect.stringMatching(/C3: .*would count twice/)]);
});

test('a code that lost its zeros in another file is a problem', () => {
  const files = [
    inspectFile('fx.csv', lines('month,bank,USD', '202306,004,5')),
    inspectFile('funds.csv', lines('bank,own_funds', '4,100')),
  ];
  expect(checkReport(files, 108).problems).toMatchObject([
    { file: 'funds.csv', message: expect.stringContaining('Bank 4 is 004 in fx.csv') },
  ]);
});

test('a text box is read like a note', () => {
  const parts = XLSX.CFB.read(workbook({ S: exposureRows() }), { type: 'buffer' });
  const add = (name, xml) => XLSX.CFB.utils.cfb_add(parts, name, Buffer.from(xml));
  add(
    'xl/worksheets/_rels/sheet1.xml.rels',
    '<Relationships><Relationship Id="a" Type="x/drawing" Target="../drawings/d.xml"/></Relationships>',
  );
  add(
    'xl/drawings/d.xml',
    '<wsDr><sp><txBody><p><r><t>Short </t></r><r><t>positions</t></r></p></txBody></sp></wsDr>',
  );
  expect(checked(XLSX.CFB.write(parts, { type: 'buffer', fileType: 'zip' })).held).toEqual([
    'sheet S, text box: Short positions',
  ]);
});

test('an .ods that repeats a cell past the limits is refused', () => {
  const cell = '<table-cell number-columns-repeated="99999999" value-type="float" value="1"/>';
  const bytes = zipSync({
    mimetype: strToU8('application/vnd.oasis.opendocument.spreadsheet'),
    'content.xml': strToU8(
      `<d><table name="S"><table-row number-rows-repeated="99999999">${cell}</table-row></table></d>`,
    ),
  });
  expect(checked(bytes).problems).toEqual([expect.stringContaining('which is the limit')]);
});

test("the templates' guides ask nothing", () => {
  const guide = inputKinds.flatMap(({ template }) => template?.guide ?? []).map((line) => [line]);
  const bytes = workbook({
    FX: fxRows(),
    exposure: exposureRows(),
    SB4: ladderRows(),
    'Guide 說明': guide,
  });
  expect(checked(bytes)).toMatchObject({ problems: [], unread: [] });
});

test('check lists what is unread, and which of it holds a run', () => {
  const bytes = lines(`${FX[0]},desk`, `${FX[1]},Taipei`, 'Unaudited');
  expect(checked(bytes).unread).toEqual([
    { where: 'E1', text: 'desk: Taipei', holds: true },
    { where: 'A3', text: 'Unaudited', holds: false },
  ]);
  expect(describeReport(checkReport([inspectFile('a.csv', bytes)], 108))).toContain(
    '  unread, and holds a run until it is confirmed: E1: "desk: Taipei"\n  unread: A3: "Unaudited"\n',
  );
});

test('a title in unknown words is listed, and an ordinary one is not', () => {
  expect(check('Monthly FX exposures', 'Excluding overseas branches', ...FX).unread).toEqual([
    { where: 'A2', text: 'Excluding overseas branches', holds: false },
  ]);
});

test.each([
  ['FXM2023Q2.xlsx', 'FXM2023Q3 (1).xlsx', true],
  ['SB4_fx_11206.csv', 'sb4-fx-11207-corrected.ods', true],
  ['112年6月外匯部位.xlsx', '112年12月外匯部位更正版.xlsx', true],
  ['exposures June 2023.csv', 'exposures Jul-23 v2.csv', true],
  ['fx-2023-06-30.csv', 'fx-2023-07-31.csv', true],
  ['SB4_202306.csv', 'SB5_202306.csv', false],
  ['004_202306.csv', '017_202306.csv', false],
])('%s and %s are of one source: %s', (first, second, same) => {
  expect(recurringName(first) === recurringName(second)).toBe(same);
});

describe('a suggested rule', () => {
  const filledIn = (problem, ...names) =>
    pasted(problem.replace(/"<[^>]*>"/g, () => names.shift()));

  test('comes with all the others that the file needs', () => {
    const bytes = lines('date,JPY,EUR', ...days((i) => `14${i},1.0${i}`));
    const sources = filledIn(checked(bytes).problems[0], 'JPY/USD', 'USD/EUR');
    expect(checked(bytes, { sources }).problems).toEqual([]);
  });

  test('gives the order of the dates too, where the file does not show it', () => {
    const bytes = lines('Date,Open,Close', '07/03/2023,1,33000', '07/05/2023,1,33100');
    const sources = filledIn(checked(bytes).problems[0], 'JP');
    expect(checked(bytes, { sources }).series).toEqual({
      JP: { '2023-07-03': 33000, '2023-07-05': 33100 },
    });
  });

  test('is not given when the file has another fault, which is told in its place', () => {
    const { problems } = check('Date,Open,Close', '2023-06-12,1,5', '2023-06-12,1,6');
    expect(problems.join()).not.toContain('sources:');
    expect(problems[1]).toMatch(/C3: .*repeats the day/);
  });
});
