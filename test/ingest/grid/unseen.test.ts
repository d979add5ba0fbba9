import { edited, exposureRows, fxRows, rewritten, workbook } from '../../support/input-files';
import { checked, lines } from '../../support/series';

const inXml = (bytes, from, to) => rewritten(bytes, (xml) => xml.replace(from, to));
const flagsOf = (bytes, code) => checked(bytes).flags.filter((flag) => flag.startsWith(code));

test('a hidden column is flagged for its series, and a hidden month for all', () => {
  const book = workbook({ FX: fxRows() });
  const column = inXml(
    book,
    '<sheetData>',
    '<cols><col min="3" max="3" hidden="1"/></cols><sheetData>',
  );
  expect(flagsOf(column, 'hidden')).toEqual(['hidden_cells JPY']);
  expect(flagsOf(inXml(book, '<row r="3"', '<row ht="0" r="3"'), 'hidden')).toHaveLength(3);
  expect(flagsOf(book, 'hidden')).toEqual([]);
});

test('a hidden sheet of a legacy workbook is passed over too', () => {
  const bytes = Buffer.from(
    workbook({ FX: fxRows(), draft: exposureRows() }, { bookType: 'biff8' }),
  );
  // Its visibility stands four bytes before its name, in the list of sheets.
  bytes[bytes.indexOf(Buffer.from('draft', 'utf16le')) - 4] = 1;
  expect(checked(bytes)).toMatchObject({
    kinds: ['fx_prices'],
    notes: [expect.stringMatching(/hidden/)],
  });
});

describe('formulas in a workbook that asks to be calculated', () => {
  const withResults = (first, second, calculation = 'fullCalcOnLoad="1"') =>
    inXml(
      workbook({
        S: edited(exposureRows(), {
          C4: { t: 'n', v: first, f: 'X1' },
          C5: { t: 'n', v: second, f: 'X2' },
        }),
      }),
      '</workbook>',
      `<calcPr ${calculation}/></workbook>`,
    );

  test('are refused when all are 0, flagged when some are, and else read', () => {
    expect(checked(withResults(0, 0)).problems).toHaveLength(2);
    expect(flagsOf(withResults(5, 0), 'uncalc')).toEqual(['uncalculated_formula CB1']);
    expect(checked(withResults(5, 6)).flags.join()).not.toContain('uncalc');
    expect(checked(withResults(0, 0, 'calcId="1"')).problems).toEqual([]);
  });

  test('are flagged when it was saved without calculating', () => {
    expect(flagsOf(withResults(5, 6, 'calcMode="manual" calcOnSave="0"'), 'uncalc')).toHaveLength(
      2,
    );
  });
});

describe('code pages', () => {
  const bank = (hex) =>
    checked(
      Buffer.concat([
        Buffer.from('month,bank,USD\n202306,'),
        Buffer.from(hex, 'hex'),
        Buffer.from(',5\n'),
      ]),
    );

  test.each([
    ['臺灣銀行', 'bb4fc657bbc8a6e6'],
    ['宏碁', 'a7bbf9d6'],
    ['玉山', 'a5c9a473'],
  ])('%s in Big5 is read', (name, hex) => {
    expect(bank(hex).rows[0].bank).toBe(name);
  });

  test.each([
    ['中国银行 in GBK', 'd6d0b9fad2f8d0d0'],
    ['招商 in GBK', 'd5d0c9cc'],
    ['工商 in GBK', 'b9a4c9cc'],
    ['국민은행 in EUC-KR', 'b1b9b9cec0bac7e0'],
    ['Crédit in Latin-1', '4372e9646974'],
  ])('%s does not pass for Big5', (_, hex) => {
    expect(bank(hex).problems).toEqual([expect.stringMatching(/another code page/)]);
  });

  test('Shift-JIS is read', () => {
    // 国債金利情報, then 基準日,1年,2年
    const header = Buffer.from('8d918dc28be097988fee95f10a8aee8f8093fa2c31944e2c32944e0a', 'hex');
    expect(checked(Buffer.concat([header, lines('R5.6.30,-0.12,-0.07')])).series['JPY 2']).toEqual({
      '2023-06-30': -0.07,
    });
  });
});

test('no name that is stored holds a NUL or half of a character', () => {
  const rows = [
    ['month', 'bank', 'position', 'instrument', 'currency', 'underlying', 'amount'],
    [202306, 'A1', `${'x'.repeat(499)}😀`, 'share', 'TWD', 'A_x0000_B', 5],
  ];
  const bytes = inXml(workbook({ Sheet: rows }), 'name="Sheet"', 'name="S_xD83D__x0000_"');
  const [row] = checked(bytes).rows;
  expect([row.file_sheet, row.underlying, row.position.slice(-3)]).toEqual([
    'S\ufffd\ufffd',
    'A B',
    'x\ufffd…',
  ]);
});

test.each([
  ['a title', ['月平均匯率', 'month,NTD/USD', '202306,31'], 'file.csv', true],
  ['a heading', ['month,NTD/USD (average)', '202306,31'], 'file.csv', true],
  ["FRED's monthly code", ['DATE,EXTAUS', '2023-05-01,30.7', '2023-06-01,31'], 'file.csv', true],
  ["the file's name", ['month,NTD/USD', '202306,31'], 'fx_monthly_avg.csv', true],
  [
    'the name of an index',
    ['Dow Jones Industrial Average', 'month,US', '202306,34407'],
    'file.csv',
    false,
  ],
  ['a row below the table', ['month,NTD/USD', '202306,31', 'Average,31'], 'file.csv', false],
])('averages are told from %s: %j in %s, %s', (_, text, name, flagged) => {
  const { flags, rows } = checked(lines(...text), { name });
  expect(rows).not.toEqual([]);
  expect(flags.some((flag) => flag.startsWith('monthly_averages'))).toBe(flagged);
});
