import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../../src/engine/refusal';
import { readInputFiles } from '../../src/ingest/read-input-files';
import { scratchFolder } from '../support/cli';
import {
  csv,
  csvText,
  curveRows,
  edited,
  exposureRows,
  fxRows,
  ladderRows,
  problemsOf,
  rewritten,
  workbook,
} from '../support/input-files';

const [fx, exposure, curves, ladder] = [fxRows(), exposureRows(), curveRows(), ladderRows()];

test.each([
  [
    'a month repeated with another value',
    [...fx, [202305, 31, 125, 1.125]],
    'C6',
    /repeats the month.*C4 has 124/,
  ],
  ['a missing row', fx.toSpliced(2, 1), 'A3', /2023-04 is missing/],
  [
    'a missing price',
    edited(fx, { C3: 'n/a' }),
    'C3',
    /missing inside the series \(JPY\/USD, 2023-04\)/,
  ],
  ['a price of zero', edited(fx, { B5: 0 }), 'B5', /at or below zero/],
  ['a negative price', edited(fx, { D3: '(1.5)' }), 'D3', /at or below zero/],
  ['a mistyped number', edited(fx, { C3: '1,22' }), 'C3', /"1,22" is not a number/],
  ['a footnote mark', edited(fx, { C3: '122¹' }), 'C3', /not a number/],
  ['a percentage as a price', edited(fx, { C3: '12%' }), 'C3', /percentage/],
  [
    'a price formatted as a date',
    edited(fx, { C3: { t: 'n', v: 122, z: 'm/d' } }),
    'C3',
    /formatted as a date/,
  ],
  ["a formula's error", edited(fx, { C5: { t: 'e', v: 7 } }), 'C5', /#DIV\/0!/],
  [
    'a formula with no cached result',
    edited(fx, { C5: { t: 'n', f: 'C4' } }),
    'C5',
    /no cached result/,
  ],
  ['a thirteenth month', edited(fx, { A3: 202313 }), 'A3', /"202313" is not a month/],
  ['January or October', edited(fx, { A5: 2023.1 }), 'A5', /January or October/],
  ['day or month first', edited(fx, { A5: '06/01/2023' }), 'A5', /day or the month first/],
  ['a first of the month shifted to UTC', edited(fx, { A5: '2023-05-31T16:00:00Z' }), 'A5', /UTC/],
  ['an unknown currency in a pair', edited(fx, { C1: 'JPX/USD' }), 'C1', /unknown currency/],
  ['a currency with no direction', edited(fx, { C1: 'JPY' }), 'C1', /how it is quoted/],
  ['a quote for a hundred', edited(fx, { C1: 'TWD/JPY (100)' }), 'C1', /how it is quoted/],
  ['a pair with no link to TWD', edited(fx, { C1: 'JPY/CHF' }), 'C1', /cannot be crossed/],
  ['two quotes of one currency', edited(fx, { D1: 'TWD/JPY' }), 'C2', /another column/],
  ['a column with no heading', edited(fx, { D1: null }), 'D2', /no heading/],
  [
    'a bank repeated with another value',
    [...exposure, [11206, 'sb4', 1, 2, 3]],
    'C6',
    /SB4.*repeated.*C4/,
  ],
  [
    'an unknown currency of exposures',
    edited(exposure, { D1: 'XYZ' }),
    'D1',
    /"XYZ" is an unknown currency/,
  ],
  ['an empty exposure row', [...exposure, [11206, 'FB3']], 'B6', /empty exposure row/],
  [
    'an exposure that is not available',
    edited(exposure, { C4: '#N/A' }),
    'C4',
    /missing \(SB4, USD\)/,
  ],
  ['an empty total', edited(exposure, { C3: null }), 'C3', /total/],
  ['amounts with no bank', edited(exposure, { B4: null }), 'B4', /not a bank/],
  ['a second kind of total', edited(exposure, { B4: '本國銀行合計' }), 'B4', /looks like a total/],
  ['a bank left at last month', edited(exposure, { A5: 11205 }), 'C5', /CB1 is dated 2023-05/],
  ['exposures with no month', exposure.map((row) => row.slice(1)), 'A1', /Add a column "month"/],
  [
    'both markets and currencies as headings',
    [[null, null, 'US', 'JP', 'GB'], ...exposure],
    'C1',
    /FX or equity/,
  ],
  ['amounts in US dollars', [['單位：千美元'], ...exposure], 'A1', /another unit/],
  [
    'a second header in another order',
    fx.toSpliced(3, 0, [null, 'NTD/USD', 'USD/GBP', 'JPY/USD']),
    'C4',
    /second header/,
  ],
  ['amounts in millions', [['單位：新臺幣百萬元'], ...exposure], 'A1', /another unit/],
  ['amounts in dollars', [...exposure, ['單位：元']], 'A6', /another unit/],
  ['curves with neither labels nor nine blocks', curves.toSpliced(1, 1), 'B2', /2 blocks.*labels/],
  ['a block with no label', edited(curves, { E2: null }), 'E2', /no label/],
  ['an unknown curve', edited(curves, { E2: 'XYZ' }), 'E2', /unknown currency/],
  ['a repeated tenor', edited(curves, { C3: 0.25 }), 'C3', /repeats a tenor of TWD/],
  [
    'a curve repeated with another value',
    [...curves, [202306, 0.1]],
    'B6',
    /repeats the month.*B5/,
  ],
  ['yields in basis points', edited(curves, { C4: 110 }), 'C4', /in percent/],
  ['a ladder with no month', edited(ladder, { B1: null }), 'B1', /month/],
  ['a ladder with no bank', edited(ladder, { C1: null }), 'C1', /bank/],
  ['a ladder without a band', ladder.toSpliced(8, 1), 'B3', /no row for 超過1.9年而在2.8年以內/],
  ['an empty band', ladder.with(5, ladder[5].slice(0, 2)), 'B6', /empty exposure row/],
  ['a blank that the net contradicts', edited(ladder, { C4: null }), 'C4', /cannot be zero/],
  ['a ladder of an unknown currency', edited(ladder, { F2: 'XYZ' }), 'F2', /unknown currency/],
])('%s is refused with its place', (_, rows, cell, cause) => {
  const problems = problemsOf(workbook({ S: rows }));
  expect(problems).toEqual([expect.stringMatching(cause)]);
  expect(problems[0]).toMatch(`file, sheet S, ${cell}: `);
});

const book = workbook({ FX: fx, exposure });
const legacy = workbook({ FX: fx, exposure }, { bookType: 'biff8' });
const withRows = (rows, level) =>
  rewritten(
    book,
    (xml, name) =>
      name.endsWith('sheet1.xml') ? xml.replace('</sheetData>', `${rows}</sheetData>`) : xml,
    level,
  );

/** Sets a field in the archive's directory record of the first sheet. */
function withDirectoryField(bytes, offset, value) {
  const copy = Buffer.from(bytes);
  copy.writeUInt32LE(value, copy.lastIndexOf('xl/worksheets/sheet1.xml') - 46 + offset);
  return copy;
}

test.each([
  ['an empty file', () => Buffer.alloc(0), /empty/],
  ['a cut-off workbook', () => book.subarray(0, -100), /cut off/],
  ['a cut-off legacy workbook', () => legacy.subarray(0, -600), /cut off/],
  ['a cut-off CSV', () => csv(fx).subarray(0, -9), /C5.*cut off/],
  ['a CSV cut off inside quotes', () => Buffer.from(`${csvText(fx)}202307,"3`), /row 6.*cut off/],
  [
    'a damaged figure',
    () =>
      Buffer.from(
        Buffer.from(rewritten(book, (xml) => xml, 0))
          .toString('latin1')
          .replace('30.5', '38.5'),
        'latin1',
      ),
    /checksum/,
  ],
  [
    'an encrypted workbook',
    () => Buffer.concat([legacy, Buffer.from('EncryptedPackage', 'utf16le')]),
    /encrypted/,
  ],
  ['an encrypted archive', () => withDirectoryField(book, 8, 1), /encrypted/],
  ['a web page', () => Buffer.from('<html><table></table></html>'), /web page/],
  [
    'a picture',
    () => Buffer.from([0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13]),
    /neither a workbook/,
  ],
  [
    'thousands commas with no quotes',
    () => Buffer.from('month,bank,USD,JPY\n202306,SB4,1,234,5\n'),
    /E2.*in quotes/,
  ],
  [
    'a comma that could be either mark',
    () => Buffer.from('month;bank;USD\n202306;SB4;1,234\n'),
    /C2.*ambiguous/,
  ],
  [
    'a point that could be either mark',
    () => Buffer.from('month;bank;USD\n202306;SB4;2.500\n'),
    /C2.*ambiguous/,
  ],
  ['a file past the size limit', () => Buffer.alloc(101 * 2 ** 20), /100 MB/],
  ['a part that unpacks to gigabytes', () => withDirectoryField(book, 24, 4e9), /100 MB/],
  [
    'a part that is larger than it says',
    () => withDirectoryField(withRows(' '.repeat(1e6)), 24, 2000),
    /stated size/,
  ],
  ['millions of empty rows', () => withRows('<row/>'.repeat(36e5), 0), /3,500,000 rows/],
  ['millions of empty lines', () => Buffer.from(csvText(fx) + '\n'.repeat(36e5)), /3,500,000 rows/],
  ['too many cells', () => Buffer.from(`${','.repeat(1000)}\n`.repeat(16e3)), /15,000,000 cells/],
  [
    'a row past what Postgres counts',
    () => withRows('<row r="9999999999"><c><v>1</v></c></row>'),
    /beyond row/,
  ],
  [
    'a value far to the right',
    () => withRows('<row r="9"><c r="XFD9"><v>1</v></c></row>'),
    /column 2,000/,
  ],
  [
    'too many sheets',
    () => rewritten(book, (xml) => xml.replace(/<sheet [^>]*>/, (tag) => tag.repeat(1001))),
    /1,000 sheets/,
  ],
  ['an endless cell', () => Buffer.from('x'.repeat(2e6)), /32,767/],
])('%s is refused', (_, bytes, cause) => {
  expect(problemsOf(bytes())).toEqual([expect.stringMatching(cause)]);
});

test('a sheet copied for another bank, with its code left as it was, is refused', () => {
  const sheets = { SB4: ladder, SB5: edited(ladder, { C4: 1, E4: -399 }) };
  expect(problemsOf(workbook(sheets))).toEqual([
    expect.stringMatching(/sheet SB5, C4.*sheet SB4, C4/),
  ]);
});

describe('a folder', () => {
  function folderOf(files) {
    const folder = scratchFolder();
    for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
    return folder;
  }

  test('is read by content, without lock files, hidden files and documents', async () => {
    const junk = Buffer.from([0, 1, 2]);
    const folder = folderOf({
      'a.csv': book,
      '~$a.xlsx': junk,
      '.~lock.a.csv#': junk,
      'README.md': junk,
      'Thumbs.db': junk,
    });
    mkdirSync(join(folder, 'old'));
    const files = await readInputFiles([folder]);
    expect(files.map(({ name, datasets }) => [name, datasets.length])).toEqual([['a.csv', 2]]);
  });

  test('gives every problem of every file at once', async () => {
    const folder = folderOf({
      'a.csv': csv(edited(fx, { A2: 'x', C4: 0 })),
      'b.csv': csv(edited(exposure, { C4: 'y' })),
      'c.xlsx': book,
    });
    const refusal = await readInputFiles([folder, 'absent.csv']).catch((error) => error);
    expect(refusal).toBeInstanceOf(Refusal);
    expect(refusal.message.split('\n').map((line) => line.split(':')[0])).toEqual([
      'a.csv, A2',
      'a.csv, C4',
      'b.csv, C4',
      'absent.csv',
    ]);
  });
});
