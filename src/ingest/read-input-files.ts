import { closeSync, constants, openSync, readSync } from 'node:fs';
import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, extname, join } from 'node:path';
import { Refusal } from '../engine/refusal';
import type { Source } from '../settings/sections/sources';
import type { InputFile } from './dataset';
import { describeFinding } from './findings';
import { enforceLimit } from './grid/limits';
import { accepted, inspectFile, type Inspection, unopened } from './read-input-file';

const NOT_TABLES = new Set(
  'md rst pdf doc docx ppt pptx rtf png jpg jpeg gif svg html htm yaml yml ini db lnk log js mjs ts py r sh bat tmp part crdownload bak sha256'.split(
    ' ',
  ),
);

interface ReadingOptions {
  /** The setting `sources`. */
  readonly sources?: readonly Source[];
  /** Called with a note on each sheet or column that was not read. */
  readonly tell?: (note: string) => void;
}

/** Reads files and folders, or throws one `Refusal` that lists every problem of every file. */
export async function readInputFiles(
  paths: readonly string[],
  { sources, tell }: ReadingOptions = {},
): Promise<InputFile[]> {
  const inspections = await inspectPaths(paths, sources);
  const files = accepted(inspections);
  for (const note of inspections.flatMap(({ notes }) => notes)) tell?.(describeFinding(note));
  return files;
}

/** A lock file of Excel, or a hidden file such as LibreOffice's lock. */
function isLockOrHidden(name: string): boolean {
  return name.startsWith('~$') || name.startsWith('.');
}

/** JSON in a folder is more often settings or a program's output, so only the HKMA's is read. */
function isJsonDownload(path: string): boolean {
  const start = Buffer.alloc(200);
  try {
    const file = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    try {
      readSync(file, start);
    } finally {
      closeSync(file);
    }
  } catch {
    return false;
  }
  return /"header"\s*:[^]*"err_code"/.test(start.toString());
}

/** Whether a file found in a folder should be read. */
export function mayBeInput(path: string): boolean {
  const name = basename(path);
  if (!isLockOrHidden(name) && /\.json$/i.test(name)) return isJsonDownload(path);
  if (isLockOrHidden(name) || NOT_TABLES.has(extname(name).slice(1).toLowerCase())) return false;
  return (
    !/^(readme|license|licence|notes?|說明|讀我)([-_.][\w-]*)?(\.txt)?$/i.test(name) ||
    /\.(xlsx?|ods|[ct]sv)$/i.test(name)
  );
}

/** A folder's own files are read in order of name; folders inside it are not. */
export async function inspectPaths(
  paths: readonly string[],
  sources?: readonly Source[],
): Promise<Inspection[]> {
  const inspections: Inspection[] = [];
  for (const path of paths) {
    try {
      if (!(await stat(path)).isDirectory()) {
        if (!isLockOrHidden(basename(path))) inspections.push(await inspectPath(path, sources));
        continue;
      }
      const entries = await readdir(path, { withFileTypes: true });
      const names = entries.filter((entry) => !entry.isDirectory()).map(({ name }) => name);
      for (const name of names.filter((one) => mayBeInput(join(path, one))).sort())
        inspections.push(await inspectPath(join(path, name), sources));
    } catch (error) {
      inspections.push(unopened(path, causeOf(error)));
    }
  }
  return inspections;
}

async function inspectPath(path: string, sources?: readonly Source[]): Promise<Inspection> {
  let bytes: Uint8Array;
  try {
    const found = await stat(path);
    enforceLimit('bytes', found.size);
    if (!found.isFile()) throw new Refusal('it is not an ordinary file.');
    bytes = await readFile(path);
  } catch (error) {
    return unopened(basename(path), causeOf(error));
  }
  return inspectFile(basename(path), bytes, sources);
}

function causeOf(error: unknown): string {
  if (error instanceof Refusal) return error.message;
  const { code } = error as NodeJS.ErrnoException;
  if (code === undefined) throw error;
  return code === 'ENOENT' ? 'there is no such file or folder.' : `it cannot be opened (${code}).`;
}
