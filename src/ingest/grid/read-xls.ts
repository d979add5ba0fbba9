import type * as SheetJs from '@e965/xlsx';
import { enforceLimit } from './limits';
import { type Cell, numberCell, type Sheet, textCell } from './sheet';
import { SheetBuilder } from './sheet-builder';
import { encrypted } from './zip-archive';

const NOT_AVAILABLE = 0x2a;

/** Reads a legacy Excel workbook. An .xlsx with a password has the same container. */
export function readXls(bytes: Buffer): Sheet[] {
  if (bytes.includes(Buffer.from('EncryptedPackage', 'utf16le'))) throw encrypted();
  const workbook = parse(bytes);
  enforceLimit('sheets', workbook.SheetNames.length);
  const date1904 = Boolean(workbook.Workbook?.WBProps?.date1904);
  return workbook.SheetNames.map((name) => {
    const builder = new SheetBuilder();
    const rows = workbook.Sheets[name]['!data'];
    if (rows === undefined) throw new Error(`sheet ${name} is missing`);
    rows.forEach((cells, row) =>
      cells.forEach((cell, column) => builder.set(row + 1, column, cellOf(cell, date1904))),
    );
    return { name, rows: builder.rows() };
  });
}

function parse(bytes: Buffer): SheetJs.WorkBook {
  // SheetJS takes a tenth of a second to load, and few files need it.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const sheetJs = require('@e965/xlsx') as typeof SheetJs;
  try {
    return sheetJs.read(bytes, { dense: true, cellNF: true, cellText: false, cellFormula: false });
  } catch (error) {
    throw /password|encrypt/i.test(String(error)) ? encrypted() : error;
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
