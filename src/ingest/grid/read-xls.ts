import type * as SheetJs from '@e965/xlsx';
import { Refusal } from '../../engine/refusal';
import { compoundStreams } from './compound-file';
import { enforceLimit } from './limits';
import {
  type Cell,
  columnName,
  type Margin,
  numberCell,
  pageTexts,
  type Sheet,
  textCell,
} from './sheet';
import { SheetBuilder } from './sheet-builder';
import { encrypted } from './zip-archive';

const NOT_AVAILABLE = 0x2a;
const RECORD = {
  begin: 0x809,
  end: 0x0a,
  sheet: 0x85,
  header: 0x14,
  footer: 0x15,
  password: 0x2f,
  row: 0x208,
  numbers: 0xbd,
  last: 0x10ff,
};

/** Reads a legacy Excel workbook. An .xlsx with a password has the same container. */
export function readXls(bytes: Buffer): Sheet[] {
  if (bytes.includes(Buffer.from('EncryptedPackage', 'utf16le'))) throw encrypted();
  const streams = compoundStreams(bytes);
  const stream = (streams.get('workbook') ?? streams.get('book'))?.();
  if (stream === undefined) throw new Refusal('it is an Office file, but not a workbook.');
  const pages = verifyRecords(stream);
  const workbook = parse(stream);
  enforceLimit('sheets', workbook.SheetNames.length);
  const date1904 = Boolean(workbook.Workbook?.WBProps?.date1904);
  const builder = new SheetBuilder();
  return workbook.SheetNames.map((name, i) => {
    const { '!data': rows, '!rows': heights = [], '!cols': widths = [] } = workbook.Sheets[name];
    if (rows === undefined) throw new Error(`sheet ${name} is missing`);
    rows.forEach((cells, row) =>
      cells.forEach((cell, column) => {
        builder.set(row + 1, column, cellOf(cell, date1904));
        for (const { t: text } of cell.c ?? [])
          builder.addMargins([
            { where: `comment on ${columnName(column)}${row + 1}`, text: text ?? '' },
          ]);
      }),
    );
    for (const { s: from, e: to } of workbook.Sheets[name]['!merges'] ?? [])
      builder.mergeDown(from.r + 1, to.r + 1, from.c);
    builder.addMargins(pages[i + 1] ?? []);
    heights.forEach((height, row) => height?.hidden && builder.hide(row + 1));
    const hiddenColumns = new Set(widths.flatMap((width, column) => (width?.hidden ? column : [])));
    const hidden = Boolean(workbook.Workbook?.Sheets?.[i]?.Hidden);
    return { name, ...builder.takeSheet(), hidden, hiddenColumns };
  });
}

function parse(stream: Buffer): SheetJs.WorkBook {
  // SheetJS takes a tenth of a second to load, and few files need it.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const sheetJs = require('@e965/xlsx') as typeof SheetJs;
  // SheetJS reports hidden rows and columns only with `cellStyles`.
  return sheetJs.read(stream, {
    dense: true,
    cellNF: true,
    cellStyles: true,
    cellText: false,
    cellFormula: false,
  });
}

/**
 * Each sheet's records must follow one another from its beginning to its end. Where they do not,
 * SheetJS keeps the cells up to that point and says nothing. It does not read page headers and
 * footers either, so those are returned: the workbook's own first, and then each sheet's.
 */
function verifyRecords(stream: Buffer): Margin[][] {
  const pages: Margin[][] = [];
  const starts = [0];
  let [rows, cells] = [0, 0];
  for (const start of starts) {
    if (stream.readUInt16LE(start) !== RECORD.begin) throw new Error('a sheet has no beginning');
    let depth = 0;
    const margins: Margin[] = [];
    pages.push(margins);
    for (let at = start; at === start || depth > 0; at += 4 + stream.readUInt16LE(at + 2)) {
      const type = stream.readUInt16LE(at);
      if (type === 0 || type > RECORD.last) throw new Error('a sheet has no end');
      if (type === RECORD.password) throw encrypted();
      if (type === RECORD.header || type === RECORD.footer) {
        // Two bytes of length, one that says how wide the characters are, and then the text.
        const text = stream.toString(
          stream[at + 6] & 1 ? 'utf16le' : 'latin1',
          at + 7,
          at + 4 + stream.readUInt16LE(at + 2),
        );
        margins.push(...pageTexts(type === RECORD.header ? 'page header' : 'page footer', text));
      }
      if (type === RECORD.sheet && start === 0)
        enforceLimit('sheets', starts.push(stream.readUInt32LE(at + 4)) - 1);
      if (type === RECORD.row) enforceLimit('rows', ++rows);
      else
        enforceLimit(
          'cells',
          (cells += type === RECORD.numbers ? stream.readUInt16LE(at + 2) / 6 : 1),
        );
      depth += Number(type === RECORD.begin) - Number(type === RECORD.end);
    }
  }
  return pages;
}

function cellOf(
  { t: type, v: value, z: format }: SheetJs.CellObject,
  date1904: boolean,
): Cell | undefined {
  if (type === 'e') return { type: 'error', text: value === NOT_AVAILABLE ? '#N/A' : '#ERROR' };
  if (type === 'n') return numberCell(Number(value), String(format ?? ''), date1904);
  return value === undefined ? undefined : textCell(String(value));
}
