import * as XLSX from '@e965/xlsx';
import fc from 'fast-check';
import { csv, exposureRows, ladderRows, rewritten } from '../../support/input-files';
import { checked } from '../../support/series';
import { studySize } from '../../support/study';

// Made-up tables of June 2023, each of which loads with nothing unread.
const TABLES = {
  'FX exposures': exposureRows(),
  'equity exposures': [
    ['112年6月底股票部位'],
    ['銀行', 'TW', 'US'],
    ['SB4', 22700, 310],
    ['SB5', 9200, 45],
  ],
  'own funds': [
    ['month', 'bank', 'own_funds'],
    [202306, 'SB4', 189000],
    [202306, 'SB5', 126000],
  ],
  ladder: ladderRows(),
  'ladder list': [
    ['month', 'bank', 'currency', 'band', 'long', 'short'],
    [202306, 'SB4', 'TWD', 1, 900, 500],
    [202306, 'SB4', 'JPY', 2, 300, 100],
  ],
  positions: [
    ['month', 'bank', 'position', 'instrument', 'currency', 'underlying', 'amount'],
    [202306, 'SB4', 'Chip maker', 'share', 'TWD', 'CHIPS', 800000],
    [202306, 'SB4', 'Car maker', 'share', 'JPY', 'CARS', 650000],
  ],
};

const MEANING = {
  unit: [
    ...[
      'NT$ millions',
      'in millions',
      'All amounts are in NT$ billions.',
      '(NT$ mn)',
      'NT$m',
      'Unit: million',
      'Figures in 000,000s',
    ],
    ...[
      'Amounts rounded to the nearest million',
      'whole dollars, not thousands',
      'Beträge in Mio. TWD',
      'en millions',
      '단위: 백만원',
      'Unit: lakh',
    ],
    ...[
      '單位：新臺幣百萬元',
      '金額以億元表示',
      '（萬元）',
      '單位：元',
      '单位：亿元',
      '本表以新台幣元為單位',
      '百万円',
      '佰萬元',
      'Prepared by Amy Lin, in millions',
    ],
  ],
  currency: [
    ...[
      'in USD',
      'Amounts are in US dollars',
      'EUR equivalent',
      'Converted into US$ at the month-end rate',
      'Currency: USD',
      'USD',
      '(HKD)',
      'US$ thousands',
    ],
    ...[
      'All figures expressed in euros',
      'USD-denominated amounts',
      'Reporting currency is USD',
      '折合美元',
      '以美元計價',
      '幣別：美元',
      '等值美元',
      '金額均為人民幣',
      '千美元',
    ],
  ],
  side: [
    ...[
      'Sell',
      'Short',
      'Short positions',
      'SOLD',
      'All positions are short',
      'Positive figures are short positions',
      'Signs are reversed',
      'Absolute values',
    ],
    ...[
      'Side: sell',
      'net short',
      '賣出',
      '空頭',
      '空',
      '空頭部位以正數表示',
      '均為賣方部位',
      '以絕對值填列',
    ],
  ],
  date: [
    ...[
      'as of 2023-05-31',
      'As at 31 March 2023',
      'Positions at 31/12/2022',
      'May 2023',
      '2023-03-31',
      'Data for Q1 2023',
      'Figures for end of May',
      'Mar-23',
    ],
    ...[
      "Last month's figures",
      '資料日期：112年5月31日',
      '基準日 112/03/31',
      '111年12月',
      '截至5月底',
      '112年第1季資料',
      '2022/12/30',
    ],
  ],
};

const HARMLESS = [
  ...[
    'Monthly return of market risk',
    'Central Bank of the Republic of China (Taiwan)',
    'Confidential',
    'For internal use only',
    'Checked',
    'OK',
  ],
  ...[
    'Prepared by: May Short',
    'Prepared by June Long, Risk Management',
    'Contact: Amy Lin, ext. 2345',
    'Tel: 02-2357-1234',
    'Printed on 2023-07-12',
  ],
  ...[
    'Fubon Group',
    'Mega Financial Group',
    'Source: the banks',
    'Page 1 of 2',
    'Version 3',
    'Unaudited',
    'No change from last time',
    'Short-term funding is excluded',
  ],
  ...[
    'Reviewed by the head of risk on 5 July 2023',
    'All positions are within limits',
    'As of 30 June 2023',
    'Amounts in thousands',
    'Negative when short',
    'Trading book',
  ],
  ...[
    '市場風險月報表',
    '中央銀行金融業務檢查處',
    '製表人：王萬億',
    '承辦人：李美元',
    '主管：陳多多',
    '製表日期：112年7月12日',
    '兆豐銀行',
    '元大銀行',
    '萬泰銀行',
    '填報單位：風險管理部',
  ],
  ...[
    '僅供內部使用',
    '已覆核',
    '本表不含虛構交易',
    '資料日期：112年6月30日',
    '112年第2季',
    '單位：千元',
    '空白表示無部位',
    '電話：(02)2357-1234',
    '第1頁',
    '含短期票券',
  ],
];

const width = (rows) => Math.max(...rows.map((row) => row.length));
const at = (column, text) => [...Array(column).fill(null), text];
const isRecord = (row) => row.filter((cell) => typeof cell === 'number').length > 1;
const xml = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

function saved(
  rows,
  { name = 'Sheet1', comment = undefined, other = undefined, bookType = 'xlsx' } = {},
) {
  const book = XLSX.utils.book_new();
  const sheet = XLSX.utils.aoa_to_sheet(rows);
  if (comment) {
    const cells = Object.keys(sheet).filter((key) => key[0] !== '!');
    sheet[cells[comment.n % cells.length]].c = [{ a: 'A', t: comment.text }];
  }
  XLSX.utils.book_append_sheet(book, sheet, name);
  if (other) XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(other), 'Notes');
  return XLSX.write(book, { type: 'buffer', bookType });
}

const inPage = (tag) => (rows, text) =>
  rewritten(saved(rows), (part) =>
    part.replace(
      '</sheetData>',
      () =>
        `</sheetData><headerFooter><${tag}>&amp;L&amp;P&amp;R&amp;"Arial,Bold"&amp;10 ${xml(text)}</${tag}></headerFooter>`,
    ),
  );
const beside = (rows, text, n, gap) => {
  const records = rows.filter(isRecord);
  const chosen = records[n % records.length];
  return rows.map((row) =>
    row === chosen ? Object.assign([...row], { [width(rows) + gap]: text }) : row,
  );
};

/** Each way of putting a text into a file. `n` picks the row or the column. */
const PLACES = {
  'a title': (rows, text, n) => csv([at(n % width(rows), text), ...rows]),
  'a note below': (rows, text, n) => csv([...rows, [], at(n % width(rows), text)]),
  'a row between the figures': (rows, text) => csv(rows.toSpliced(-1, 0, [text])),
  'a cell beside a row': (rows, text, n) => csv(beside(rows, text, n, n % 3)),
  'a cell beside the header': (rows, text, n) =>
    csv(rows.with(0, Object.assign([...rows[0]], { [width(rows) + (n % 3)]: text }))),
  'a column of remarks': (rows, text, n) => {
    const header = rows.findIndex(isRecord) - 1 + (isRecord(rows[0]) ? 1 : 0);
    const filled = beside(rows, text, n, 0);
    return csv(
      filled.with(
        header,
        Object.assign([...filled[header]], { [width(rows)]: n % 2 ? 'Remarks' : '備註' }),
      ),
    );
  },
  "the sheet's name": (rows, text) =>
    text.length <= 31 && !/[:/]/.test(text) && saved(rows, { name: text }),
  'a comment': (rows, text, n) =>
    saved(rows, { comment: { text, n }, bookType: n % 2 ? 'xlsx' : 'ods' }),
  'a page header': inPage('oddHeader'),
  'a page footer': inPage('firstFooter'),
  'a sheet of notes': (rows, text, n) =>
    saved(rows, { other: [['Notes'], at(n % 2, text)], bookType: n % 2 ? 'xlsx' : 'ods' }),
};

/** The figures, without the sheet and the row that a position records. */
const figuresOf = ({ rows }) => rows.map((row) => ({ ...row, file_sheet: null, file_row: null }));
const clean = Object.fromEntries(
  Object.entries(TABLES).map(([name, rows]) => [name, checked(csv(rows))]),
);

function fate(table, bytes) {
  const file = checked(bytes);
  if (file.problems.length > 0) return 'refused';
  if (file.held.length > 0) return 'held';
  return JSON.stringify(figuresOf(file)) === JSON.stringify(figuresOf(clean[table]))
    ? 'ignored'
    : 'applied';
}

const [tables, places] = [TABLES, PLACES].map((all) => fc.constantFrom(...Object.keys(all)));
const runs = { seed: 27, numRuns: studySize(2000, 200) };

test('the clean tables have nothing unread', () => {
  for (const file of Object.values(clean)) expect(file).toMatchObject({ problems: [], unread: [] });
});

test.each(Object.keys(MEANING))('a %s anywhere is applied, refused or held', (kind) => {
  fc.assert(
    fc.property(
      tables,
      places,
      fc.constantFrom(...MEANING[kind]),
      fc.nat(99),
      (table, place, text, n) => {
        const bytes = PLACES[place](TABLES[table], text, n);
        fc.pre(Boolean(bytes));
        expect(fate(table, bytes)).not.toBe('ignored');
      },
    ),
    runs,
  );
});

test('a second table anywhere is refused or held', () => {
  const seconds = fc.constantFrom(
    [['Limits'], ['bank', 'limit'], ['SB4', 9000000], ['SB5', 3000000]],
    [['核定限額'], ['銀行', 'EUR', 'GBP'], ['SB5', 3000000, 1000000], ['SB4', 9000000, 2000000]],
    [
      ['Desk', 'Amount'],
      ['Taipei', 1200],
      ['Hong Kong', 300],
    ],
    [
      [1200, 300],
      [500, 70],
    ],
    [['Late return', 750000]],
  );
  const ways = {
    below: (rows, second, n) =>
      csv([
        ...rows,
        ...Array(n % 3).fill([]),
        ...second.map((row) => [...Array(n % 5).fill(null), ...row]),
      ]),
    above: (rows, second, n) => csv([...second, ...Array(n % 3).fill([]), ...rows]),
    beside: (rows, second, n) =>
      csv(
        [...rows, [], [], [], []].map((row, r) => [
          ...Array.from({ length: width(rows) + (n % 3) }, (_, c) => row[c]),
          ...(second[r - (n % 2)] ?? []),
        ]),
      ),
    'on another sheet': (rows, second) =>
      saved(rows, {
        other: second.map((row) => row.map((cell) => (/^(銀行|SB\d)$/.test(cell) ? 'x' : cell))),
      }),
  };
  fc.assert(
    fc.property(
      tables,
      fc.constantFrom(...Object.keys(ways)),
      seconds,
      fc.nat(99),
      (table, way, second, n) => {
        expect(fate(table, ways[way](TABLES[table], second, n))).toMatch(/refused|held/);
      },
    ),
    runs,
  );
});

test('harmless text anywhere changes nothing, and asks nothing', () => {
  fc.assert(
    fc.property(
      tables,
      places,
      fc.constantFrom(...HARMLESS),
      fc.nat(99),
      (table, place, text, n) => {
        const bytes = PLACES[place](TABLES[table], text, n);
        fc.pre(Boolean(bytes));
        expect(fate(table, bytes)).toBe('ignored');
        expect(checked(bytes)).toMatchObject({ madeUp: false, flags: clean[table].flags });
      },
    ),
    { ...runs, numRuns: 2 * runs.numRuns },
  );
});
