import { storable } from '../../db/storable';
import { Refusal } from '../../engine/refusal';
import { enforceLimit } from './limits';
import { readDelimited } from './read-delimited';
import { readOds } from './read-ods';
import { readXls } from './read-xls';
import { readXlsx } from './read-xlsx';
import type { Sheet } from './sheet';
import { ZipArchive } from './zip-archive';

/** Reads .xlsx, .xls, .ods or text, going by the first bytes and never by the file's name. */
export function readSheets(bytes: Uint8Array): Sheet[] {
  enforceLimit('bytes', bytes.length);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const magic = buffer.toString('hex', 0, 4);
  const readWorkbook =
    magic === '504b0304' ? readZipped : magic === 'd0cf11e0' ? readXls : undefined;
  if (readWorkbook === undefined) return [readDelimited(buffer)];
  try {
    return readWorkbook(buffer).map((sheet) => ({ ...sheet, name: storable(sheet.name ?? '') }));
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const cause = (error as Error).message ?? String(error);
    const detail = (error as Error).name === 'Error' ? ` (${cause.slice(0, 100)})` : '';
    throw new Refusal(`it is damaged or cut off${detail}. Copy or save it again.`);
  }
}

function readZipped(bytes: Buffer): Sheet[] {
  const archive = new ZipArchive(bytes);
  const isOds =
    archive.has('mimetype') && archive.read('mimetype').includes('opendocument.spreadsheet');
  return isOds ? readOds(archive) : readXlsx(archive);
}
