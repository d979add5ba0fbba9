import { inspectFile } from '../../src/ingest/read-input-file';
import {
  csv,
  csvText,
  curveRows,
  edited,
  exposureRows,
  fxRows,
  ladderRows,
  rewritten,
  rowsOf,
  valuesOf,
  workbook,
} from '../support/input-files';

const tables = { FX: fxRows(), exposure: exposureRows(), curves: curveRows(), SB4: ladderRows() };
const clean = workbook(tables);
const cleanValues = valuesOf(clean);
const one = (rows) => workbook({ Sheet1: rows });
const valuesOfTable = new Map(Object.values(tables).map((rows) => [rows, valuesOf(one(rows))]));
const mapCells = (rows, change) =>
  rows.map((row, r) => Array.from(row, (cell, c) => change(cell, r, c)));
const mapText = (rows, change) =>
  mapCells(rows, (cell) => (typeof cell === 'string' ? change(cell) : cell));
const columns = (rows, order) => rows.map((row) => order.map((c) => row[c] ?? null));

describe('the clean tables', () => {
  const read = rowsOf(clean);

  test('every currency is crossed into TWD', () => {
    expect(read.fx_prices.filter(({ month }) => month === '2023-06')).toEqual([
      { month: '2023-06', factor: 'USD', price: 32 },
      { month: '2023-06', factor: 'JPY', price: 0.25 },
      { month: '2023-06', factor: 'GBP', price: 44 },
    ]);
  });

  test('the sum row is bank ALL, in the ROC month', () => {
    expect(read.fx_exposures).toHaveLength(9);
    expect(read.fx_exposures[1]).toEqual({
      month: '2023-06',
      bank: 'ALL',
      factor: 'JPY',
      amount: -1234,
    });
  });

  test('yields are fractions, and may be negative', () => {
    expect(read.yields).toHaveLength(12);
    expect(read.yields[3]).toEqual({
      month: '2023-06',
      currency: 'TWD',
      tenor_years: 0.25,
      rate: -0.0005,
    });
  });

  test('a ladder has 15 bands a currency, and NTD is TWD', () => {
    expect(read.rate_exposures).toHaveLength(30);
    expect(read.rate_exposures[14]).toEqual({
      month: '2023-06',
      bank: 'SB4',
      currency: 'TWD',
      band: 15,
      long: 15000,
      short: 400,
      reported_net: 14600,
    });
  });
});

const prefixed = (xml, name) =>
  /^xl\/(workbook|worksheets|shared|styles)/.test(name)
    ? xml.replace(/<(\/?)(?=[a-zA-Z]+[\s/>])/g, '<$1x:').replace(' xmlns=', ' xmlns:x=')
    : xml;
const inline = (xml) =>
  xml.replace(/t="str"><v[^>]*>(.*?)<\/v>/g, 't="inlineStr"><is><r><t>$1</t></r></is>');
const inSheets = (change) =>
  rewritten(clean, (xml, name) => (name.includes('worksheets/') ? change(xml) : xml));

test.each([
  ['namespace-prefixed XML', () => rewritten(clean, prefixed)],
  ['inline strings', () => rewritten(workbook(tables, { bookSST: false }), inline)],
  ['an archive with no compression', () => rewritten(clean, (xml) => xml, 0)],
  ['legacy .xls', () => workbook(tables, { bookType: 'biff8' })],
  [
    'a claimed range of a million rows',
    () => inSheets((xml) => xml.replace(/<dimension [^>]*>/, '<dimension ref="A1:XFD1048576"/>')),
  ],
  [
    'a claimed range that is too small',
    () => inSheets((xml) => xml.replace(/<dimension [^>]*>/, '<dimension ref="A1"/>')),
  ],
  [
    'merged headers',
    () =>
      inSheets((xml) =>
        xml.replace('</sheetData>', '$&<mergeCells><mergeCell ref="C2:E2"/></mergeCells>'),
      ),
  ],
  [
    'sheets renamed and reordered',
    () => workbook({ d: tables.SB4, FX: tables.exposure, b: tables.curves, exposure: tables.FX }),
  ],
  [
    'extra sheets',
    () =>
      workbook({
        說明: [['僅供內部使用']],
        ...tables,
        scratch: [
          ['x', 'y'],
          [1, 2],
        ],
        empty: [],
      }),
  ],
  [
    'a cover sheet',
    () =>
      workbook({
        cover: [
          ['Month', 202306],
          ['Currency', 'USD'],
          ['Bank', 'SB4'],
        ],
        ...tables,
      }),
  ],
  ['a copy of a sheet', () => workbook({ ...tables, copy: tables.FX })],
])('a workbook with %s gives the same values', (_, bytes) => {
  expect(valuesOf(bytes())).toEqual(cleanValues);
});

const utf16 = (text) => Buffer.from(text, 'utf16le');
const decimalCommas = (rows) =>
  mapCells(rows, (cell) => (typeof cell === 'number' ? String(cell).replace('.', ',') : cell));
const fullWidth = (text) =>
  text.replace(/[!-~]/g, (c) => String.fromCharCode(c.charCodeAt(0) + 0xfee0));

function big5(text) {
  const decoder = new TextDecoder('big5');
  const codes = new Map();
  for (let code = 0xc67e; code >= 0xa140; code--) {
    const bytes = [code >> 8, code & 0xff];
    codes.set(decoder.decode(Uint8Array.from(bytes)), bytes);
  }
  return Buffer.from([...text].flatMap((c) => (c < '\x80' ? [c.charCodeAt(0)] : codes.get(c))));
}

describe.each(Object.entries(tables))('table %s gives the same values', (_, rows) => {
  test.each([
    ['as CSV', () => csv(rows)],
    ['with a byte-order mark', () => Buffer.from(`\ufeff${csvText(rows)}`)],
    ['as UTF-16 with tabs', () => utf16(`\ufeff${csvText(rows, '\t', '\r\n')}`)],
    ['as big-endian UTF-16', () => utf16(`\ufeff${csvText(rows)}`).swap16()],
    ['as UTF-16 with no mark', () => utf16(csvText(rows))],
    ['as Big5', () => big5(csvText([['中央銀行'], ...rows]))],
    ['with semicolons', () => csv(rows, ';')],
    ['with semicolons and decimal commas', () => csv(decimalCommas(rows), ';')],
    ['with a declared separator', () => Buffer.from(`sep=;\n${csvText(rows, ';')}`)],
    ['with CR line ends', () => csv(rows, ',', '\r')],
    ['with no last line end', () => Buffer.from(csvText(rows).trimEnd())],
    [
      'under titles',
      () => one([['中央銀行金融業務檢查處'], ['單位：千元', null, 'Confidential'], [], ...rows]),
    ],
    [
      'above notes',
      () => one([...rows, [], ['註：以月底為準'], ['Source: the banks', 2023], [null, '承辦人']]),
    ],
    [
      'above numbered notes',
      () => one([...rows, [1, 'Month-end figures'], [null, 'Prepared', 'on', 45120]]),
    ],
    ['with empty rows', () => one(rows.flatMap((row) => [row, []]))],
    [
      'with empty columns',
      () => one(rows.map((row) => [null, ...row.slice(0, 2), null, ...row.slice(2)])),
    ],
    [
      'in lower case with stray spaces',
      () => one(mapText(rows, (text) => ` ${text.toLowerCase()}\u3000`)),
    ],
    [
      'in full-width characters',
      () => one(mapCells(rows, (cell) => (cell === null ? null : fullWidth(String(cell))))),
    ],
    [
      'with numbers stored as text',
      () => one(mapCells(rows, (cell) => (cell === null ? null : String(cell)))),
    ],
    [
      'with formulas',
      () =>
        one(
          mapCells(rows, (cell) =>
            typeof cell === 'number' ? { t: 'n', v: cell, f: `${cell}+0` } : cell,
          ),
        ),
    ],
  ])('%s', (_, bytes) => {
    expect(valuesOf(bytes())).toEqual(valuesOfTable.get(rows));
  });
});

const [fx, exposure, curves, ladder] = Object.values(tables);
const withMonths = (spell) =>
  mapCells(fx, (cell, r, c) => (r > 0 && c === 0 ? spell(r + 2) : cell));
// 45017 is 1 April 2023, and March has 31 days.
const firstDays = { 3: 44986, 4: 45017, 5: 45047, 6: 45078, 7: 45108 };
const dated = (serial) => ({ t: 'n', v: serial, z: 'yyyy/m/d' });
const inPercent = (spell) =>
  mapCells(curves, (cell, r, c) => (r > 2 && c > 0 ? spell(cell) : cell));

test.each([
  ['columns reordered', fx, columns(fx, [3, 1, 0, 2])],
  ['months newest first', fx, [fx[0], ...fx.slice(1).reverse()]],
  ['a month repeated with the same values', fx, [...fx, fx[2]]],
  [
    'pairs in Chinese',
    fx,
    edited(fx, { A1: '年月', B1: '新臺幣/美元', C1: '日圓JPY/USD', D1: '美元／英鎊' }),
  ],
  [
    'a column of row numbers and one of remarks',
    fx,
    fx.map((row, r) => [r || 'No.', ...row, r ? 'checked' : 'Comment']),
  ],
  ['names above the pairs', fx, [['月份', '美元', '日圓', '英鎊'], ...fx]],
  [
    'bank names beside their codes',
    exposure,
    exposure.map((row, r) =>
      row.toSpliced(1, 0, [null, '銀行名稱'][r] ?? (r ? `第${r}銀行` : null)),
    ),
  ],
  ['a row of averages', fx, [...fx, ['平均', 31, 123, 1.3]]],
  ['rows for months still to come', fx, [...fx, [202307], [202308, '-', '#N/A']]],
  ['months as 2023-06', fx, withMonths((m) => `2023-0${m}`)],
  ['months as 2023/6', fx, withMonths((m) => `2023/${m}`)],
  ['months as 2023M06', fx, withMonths((m) => `2023M0${m}`)],
  ['months as 11206', fx, withMonths((m) => 11200 + m)],
  ['months as 112/06', fx, withMonths((m) => `112/0${m}`)],
  ['months as 112年6月', fx, withMonths((m) => `112年${m}月`)],
  ['months as 112/06/30', fx, withMonths((m) => `112/0${m}/30`)],
  ['months as 6/30/2023', fx, withMonths((m) => `${m}/${m === 6 ? 30 : 1}/2023`)],
  ['Excel dates on the first day', fx, withMonths((m) => dated(firstDays[m]))],
  ['Excel dates on the last day', fx, withMonths((m) => dated(firstDays[m + 1] - 1))],
  ['Excel dates that lost their format', fx, withMonths((m) => firstDays[m])],
  ['202306 in a cell formatted as a date', fx, withMonths((m) => dated(202300 + m))],
  ['exposure columns reordered', exposure, columns(exposure, [4, 1, 2, 0, 3])],
  [
    'exposure headers in Chinese',
    exposure,
    edited(exposure, { C1: '美元', D1: '日圓', E1: '英鎊(GBP)', B2: '銀行代號', B3: '合計' }),
  ],
  ['the total last', exposure, [...exposure.slice(0, 2), ...exposure.slice(3), exposure[2]]],
  [
    'a column of totals',
    exposure,
    edited(exposure, { F1: '合計', F3: 1233383, F4: 1232766, F5: 617 }),
  ],
  ['a merged month', exposure, edited(exposure, { A4: null, A5: null })],
  ['the month in a title', exposure, [['112年6月底外匯曝險'], ...columns(exposure, [1, 2, 3, 4])]],
  [
    'amounts as accountants write them',
    exposure,
    edited(exposure, { C3: '1,234,567', D3: '(1,234)', D4: '−1234', E4: '-' }),
  ],
  ['yields as 1.25%', curves, inPercent((rate) => `${rate}%`)],
  ['yields in percent cells', curves, inPercent((rate) => ({ t: 'n', v: rate / 100, z: '0.00%' }))],
  [
    'yields with a literal percent sign',
    curves,
    inPercent((rate) => ({ t: 'n', v: rate, z: '0.00"%"' })),
  ],
  ['tenors with units', curves, edited(curves, { B3: '3M', C3: '1Y', D3: '10年', E3: '6個月' })],
  [
    'labels in the middle of their blocks',
    curves,
    edited(curves, { B2: null, C2: '新臺幣', E2: null, F2: '美元' }),
  ],
  [
    'labelled tenors in any order',
    curves,
    columns(edited(curves, { C2: 'TWD', D2: 'TWD', F2: 'USD', G2: 'USD' }), [0, 6, 1, 4, 3, 2, 5]),
  ],
  [
    'yields as a long table',
    curves,
    [
      ['Month', 'Currency', 'tenor_years', 'yield_percent'],
      ...curves
        .slice(3)
        .flatMap(([month, ...rates]) =>
          rates.map((rate, i) => [month, i < 3 ? 'NTD' : 'USD', curves[2][i + 1], rate]),
        ),
    ],
  ],
  [
    'bands upside down, with a total',
    ladder,
    [...ladder.slice(0, 3), ...ladder.slice(3).reverse(), [null, '合計', 120000, 6000]],
  ],
  [
    'short before long',
    ladder,
    edited(columns(ladder, [0, 1, 3, 2, 4, 6, 5, 7]), { C1: 'SB4', D1: null }),
  ],
  [
    'a ladder in English',
    ladder,
    edited(ladder, { C3: 'Long', D3: 'Short', E3: 'Net', B4: 'up to 1 month', B8: '1-1.9 years' }),
  ],
  ['a ladder with a blank for zero', ladder, edited(ladder, { F4: null })],
  [
    'a ladder as a long table',
    ladder,
    [
      ['month', 'bank', 'currency', 'band', 'long', 'short', 'reported_net'],
      ...ladder.slice(3).flatMap((row, i) => [
        [202306, 'SB4', 'TWD', i + 1, ...row.slice(2, 5)],
        [202306, 'SB4', 'USD', i + 1, ...row.slice(5)],
      ]),
    ],
  ],
])('%s', (_, original, variant) => {
  expect(valuesOf(one(variant))).toEqual(valuesOfTable.get(original));
});

test('dates counted from 1904', () => {
  const rows = withMonths((m) => dated(firstDays[m] - 1462));
  expect(valuesOf(workbook({ FX: rows }, { date1904: true }))).toEqual(valuesOf(one(fx)));
});

test.each([null, '-', 'N/A', '#N/A', { t: 'e', v: 0x2a }])('%j is a gap in a curve', (gap) => {
  const { yields } = rowsOf(one(edited(curves, { C4: gap })));
  expect(yields).toEqual(rowsOf(one(curves)).yields.toSpliced(1, 1));
});

test('a price series may start late', () => {
  const { fx_prices: prices } = rowsOf(one(edited(fx, { C2: 'N/A', C3: null })));
  expect(prices.filter(({ factor }) => factor === 'JPY').map(({ month }) => month)).toEqual([
    '2023-05',
    '2023-06',
  ]);
});

test('nine unlabelled blocks are the nine currencies in order', () => {
  const tenors = Array.from({ length: 27 }, (_, i) => [0.5, 2, 10][i % 3]);
  const { yields } = rowsOf(
    csv([
      [null, ...tenors],
      [202306, ...tenors.map((_, i) => i)],
    ]),
  );
  expect(
    yields
      .filter((row) => row.tenor_years === 0.5)
      .map(({ currency, rate }) => `${currency} ${rate}`),
  ).toEqual([
    'TWD 0',
    'USD 0.03',
    'JPY 0.06',
    'GBP 0.09',
    'HKD 0.12',
    'KRW 0.15',
    'CNY 0.18',
    'AUD 0.21',
    'EUR 0.24',
  ]);
});

test('a new currency needs no code, however it is quoted', () => {
  const rows = [
    ['month', 'CAD/USD', 'USD/NZD', 'TWD/CHF', 'VND/TWD', 'SEK/CHF', 'NTD/USD'],
    [202306, 1.25, 0.625, 35, 800, 14, 32],
  ];
  expect(
    Object.fromEntries(rowsOf(csv(rows)).fx_prices.map(({ factor, price }) => [factor, price])),
  ).toEqual({
    CAD: 25.6,
    NZD: 20,
    CHF: 35,
    VND: 0.00125,
    SEK: 2.5,
    USD: 32,
  });
});

test('a new market needs no code, and UK is GB', () => {
  const rows = [
    [null, 'equity_UK', 'SG', '印度', 'equity_NASDAQ'],
    [202306, 1, 2, 3, 4],
  ];
  expect(rowsOf(csv(rows)).equity_prices.map(({ factor }) => factor)).toEqual([
    'GB',
    'SG',
    'IN',
    'NASDAQ',
  ]);
});

test.each([
  '<script>alert(1)</script>',
  '=1+1',
  "'; DROP TABLE runs; --",
  '__proto__',
  '臺灣銀行',
  'Source Bank',
])('a bank named %s stays that text', (bank) => {
  expect(rowsOf(csv(edited(exposure, { B4: bank }))).fx_exposures[3].bank).toBe(bank);
  if (bank !== 'Source Bank')
    expect(rowsOf(one(ladderRows(bank))).rate_exposures[0].bank).toBe(bank);
});

test('a table that is passed over is noted', () => {
  const { notes } = inspectFile(
    'file',
    workbook({
      FX: fx,
      scratch: [
        ['x', 'y'],
        [1, 2],
      ],
    }),
  );
  expect(notes).toEqual([
    { file: 'file', sheet: 'scratch', cell: null, message: expect.stringContaining('"x, y"') },
  ]);
});
