import * as XLSX from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describeFinding } from '../../src/ingest/findings';
import { faultsThatMatter } from '../../src/ingest/quality/series-faults';
import { inspectFile, readInputFile } from '../../src/ingest/read-input-file';

// Small made-up tables in the department's layout, and the means to save them.

export const fxRows = () => [
  [null, 'NTD/USD', 'JPY/USD', 'USD/GBP'],
  [202303, 30, 120, 1.25],
  [202304, 30.5, 122, 1.5],
  [202305, 31, 124, 1.125],
  [202306, 32, 128, 1.375],
];

export const exposureRows = () => [
  [null, null, 'USD', 'JPY', 'GBP'],
  [null, 'Bank No', 'Exposure', 'Exposure', 'Exposure'],
  [11206, 'sum', 1234567, -1234, 50],
  [11206, 'SB4', 1234000, -1234, 0],
  [11206, 'CB1', 567, 0, 50],
];

export const curveRows = () => [
  ['利率參考資料'],
  [null, 'TWD', null, null, 'USD', null, null],
  [null, 0.25, 1, 10, 0.5, 2, 30],
  [202305, 0.7, 1.1, 1.25, 5.3, 4.4, 3.85],
  [202306, -0.05, 1.15, 1.3, 5.4, 4.9, 3.9],
];

const edges = ['1個月以內', '1至3個月', '3至6個月', '6至12個月'];
const years = [1, 1.9, 2.8, 3.6, 4.3, 5.7, 7.3, 9.3, 10.6, 12, 20];
const bands = [
  ...edges,
  ...years.slice(1).map((to, i) => `超過${years[i]}年而在${to}年以內`),
  '20年以上',
];

export const ladderRows = (bank = 'SB4') => [
  ['各銀行持有利率曝險餘額', 11206, bank],
  ['息票利率3%(含)以上', '息票利率低於3%', 'NTD', null, null, 'USD', null, null],
  [null, null, '長部位', '短部位', '淨部位', '長部位', '短部位', '淨部位'],
  ...bands.map((label, i) => [null, label, 1000 * (i + 1), 400, 1000 * (i + 1) - 400, i, 7, i - 7]),
];

/** The rows with some cells changed: `{ B3: 'n/a' }`. */
export function edited(rows, changes) {
  const copy = rows.map((row) => [...row]);
  for (const [address, value] of Object.entries(changes)) {
    const { r, c } = XLSX.utils.decode_cell(address);
    (copy[r] ??= [])[c] = value;
  }
  return copy;
}

/** A cell may be a value or a SheetJS cell such as `{ t: 'n', v: 0.01, z: '0%' }`. */
export function workbook(sheets, options = {}) {
  const book = XLSX.utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) {
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows), name);
  }
  if (options.date1904) book.Workbook = { WBProps: { date1904: true } };
  return XLSX.write(book, { type: 'buffer', bookSST: true, compression: true, ...options });
}

export function csvText(rows, delimiter = ',', lineEnd = '\n') {
  const field = (value) => {
    const text = String(value ?? '');
    return text.includes(delimiter) || text.includes('"')
      ? `"${text.replaceAll('"', '""')}"`
      : text;
  };
  return rows.map((row) => Array.from(row, field).join(delimiter) + lineEnd).join('');
}

export const csv = (...args) => Buffer.from(csvText(...args));

/** The workbook with the XML of its parts passed through `change(xml, name)`. */
export function rewritten(bytes, change, level = 1) {
  const parts = Object.entries(unzipSync(bytes));
  return zipSync(
    Object.fromEntries(parts.map(([name, part]) => [name, strToU8(change(strFromU8(part), name))])),
    { level },
  );
}

/** The rows read, by kind. */
export function rowsOf(bytes) {
  return Object.fromEntries(
    readInputFile('file', bytes).datasets.map(({ kind, rows }) => [kind.name, rows]),
  );
}

/** The same, in an order that does not depend on the file's. */
export function valuesOf(bytes) {
  return Object.entries(rowsOf(bytes))
    .flatMap(([kind, rows]) => rows.map((row) => kind + JSON.stringify(row)))
    .sort();
}

/** What refuses the file, when it is not known who holds what. */
export function problemsOf(bytes) {
  const file = inspectFile('file', bytes);
  const faults = faultsThatMatter([file], { historyMonths: 108, held: () => undefined });
  return [...file.problems, ...faults].map(describeFinding);
}
