import type * as SheetJs from '@e965/xlsx';
import { Refusal } from '../../engine/refusal';
import { compoundStreams } from './compound-file';
import { enforceLimit } from './limits';
import { type Cell, numberCell, type Sheet, textCell } from './sheet';
import { SheetBuilder } from './sheet-builder';
import { encrypted } from './zip-archive';

const NOT_AVAILABLE = 0x2a;
const RECORD = {
  begin: 0x809,
  end: 0x0a,
  sheet: 0x85,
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
  verifyRecords(stream);
  const workbook = parse(stream);
  enforceLimit('sheets', workbook.SheetNames.length);
  const date1904 = Boolean(workbook.Workbook?.WBProps?.date1904);
  const builder = new SheetBuilder();
  return workbook.SheetNames.map((name, i) => {
    const { '!data': rows, '!rows': heights = [], '!cols': widths = [] } = workbook.Sheets[name];
    if (rows === undefined) throw new Error(`sheet ${name} is missing`);
    rows.forEach((cells, row) =>
      cells.forEach((cell, column) => builder.set(row + 1, column, cellOf(cell, date1904))),
    );
    heights.forEach((height, row) => height?.hidden && builder.hide(row + 1));
    const hiddenColumns = new Set(widths.flatMap((width, column) => (width?.hidden ? column : [])));
    const hidden = Boolean(workbook.Workbook?.Sheets?.[i]?.Hidden);
    return { name, rows: builder.takeRows(), hidden, hiddenColumns };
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
 * SheetJS keeps the cells up to that point and says nothing.
 */
function verifyRecords(stream: Buffer): void {
  const starts = [0];
  let [rows, cells] = [0, 0];
  for (const start of starts) {
    if (stream.readUInt16LE(start) !== RECORD.begin) throw new Error('a sheet has no beginning');
    let depth = 0;
    for (let at = start; at === start || depth > 0; at += 4 + stream.readUInt16LE(at + 2)) {
      const type = stream.readUInt16LE(at);
      if (type === 0 || type > RECORD.last) throw new Error('a sheet has no end');
      if (type === RECORD.password) throw encrypted();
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
}

function cellOf(
  { t: type, v: value, z: format }: SheetJs.CellObject,
  date1904: boolean,
): Cell | undefined {
  if (type === 'e') return { type: 'error', text: value === NOT_AVAILABLE ? '#N/A' : '#ERROR' };
  if (type === 'n') return numberCell(Number(value), String(format ?? ''), date1904);
  return value === undefined ? undefined : textCell(String(value));
}
