import { posix } from 'node:path';
import { SaxesParser } from 'saxes';
import { Refusal } from '../../engine/refusal';
import { decodeText } from './decode-text';
import { enforceLimit } from './limits';
import { type Cell, numberCell, type Sheet, textCell } from './sheet';
import { SheetBuilder } from './sheet-builder';
import { ZipArchive } from './zip-archive';

type Attributes = Partial<Record<string, string>>;

interface Visitor {
  open?(name: string, attributes: Attributes): void;
  /** `text` is what stood since the last opening tag. */
  close?(name: string, text: string): void;
}

interface Workbook {
  readonly strings: readonly string[];
  /** The number format of each cell style. */
  readonly formats: readonly string[];
  readonly date1904: boolean;
}

/** Reads an Office Open XML workbook, whatever namespace prefixes its writer chose. */
export function readXlsx(bytes: Buffer): Sheet[] {
  const archive = new ZipArchive(bytes);
  const main = relationships(archive, '').find(({ type }) => type === 'officeDocument')?.part;
  if (main === undefined || !/(workbook[^/]*|xl\/[^/]*)\.xml$/i.test(main)) {
    throw new Refusal('it is an archive, but not an .xlsx workbook. Save it as .xlsx or CSV.');
  }
  const related = relationships(archive, main);
  const listed: { name: string; xml: Buffer }[] = [];
  let date1904 = false;
  walk(archive.read(main), {
    open(name, attributes) {
      if (name === 'workbookPr') date1904 ||= /^(1|true)$/.test(attributes.date1904 ?? '');
      if (name !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const target = related.find((relationship) => relationship.id === id);
      if (target === undefined) throw new Error(`sheet ${attributes.name} is missing`);
      if (target.type !== 'worksheet') return;
      listed.push({ name: unescaped(attributes.name ?? ''), xml: archive.read(target.part) });
      enforceLimit('sheets', listed.length);
    },
  });
  const [strings, styles] = ['sharedStrings', 'styles'].map((wanted) => {
    const part = related.find(({ type }) => type === wanted)?.part;
    return part === undefined ? Buffer.from('<none/>') : archive.read(part);
  });
  enforceTagLimits([strings, styles, ...listed.map(({ xml }) => xml)]);
  const workbook = { strings: readStrings(strings), formats: readFormats(styles), date1904 };
  const builder = new SheetBuilder();
  return listed.map(({ name, xml }) => readWorksheet(name, xml, workbook, builder));
}

function walk(xml: Buffer, visitor: Visitor): void {
  const parser = new SaxesParser({ position: false });
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  let text = '';
  let depth = 0;
  parser.on('opentag', (tag) => {
    if (++depth > 100) throw new Error('its XML is nested too deeply');
    text = '';
    visitor.open?.(local(tag.name), tag.attributes as Attributes);
  });
  parser.on('text', (more) => (text += more));
  parser.on('cdata', (more) => (text += more));
  parser.on('closetag', (tag) => {
    depth--;
    visitor.close?.(local(tag.name), text);
  });
  parser.write(decodeText(xml)).close();
}

/** Counts tags without parsing them, so that an oversized workbook is refused at once. */
function enforceTagLimits(parts: readonly Buffer[]): void {
  const counts = { rows: 0, cells: 0, tags: 0 };
  for (const xml of parts) {
    const text = xml.toString('latin1');
    const tag = /<(?:\w{1,20}:)?(?:(row)[\s/>]|(c)[\s/>]|\w)/g;
    for (let found = tag.exec(text); found !== null; found = tag.exec(text)) {
      if (found[1]) enforceLimit('rows', ++counts.rows);
      else if (found[2]) enforceLimit('cells', ++counts.cells);
      else enforceLimit('cells', ++counts.tags / 3);
    }
  }
}

function relationships(
  archive: ZipArchive,
  source: string,
): { id?: string; type: string; part: string }[] {
  const folder = posix.dirname(source);
  const list = posix.join(folder, '_rels', `${posix.basename(source)}.rels`);
  const found: ReturnType<typeof relationships> = [];
  if (!archive.has(list)) return found;
  walk(archive.read(list), {
    open(name, { Id: id, Type: type = '', Target: target = '' }) {
      if (name !== 'Relationship') return;
      const part = target.startsWith('/') ? target.slice(1) : posix.join(folder, target);
      enforceLimit('sheets', found.push({ id, type: posix.basename(type), part }) / 2);
    },
  });
  return found;
}

function unescaped(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
}

function readStrings(xml: Buffer): string[] {
  const strings: string[] = [];
  let [whole, run] = ['', ''];
  walk(xml, {
    close(name, text) {
      if (name === 't') whole += run = text;
      // A phonetic guide is not part of the text.
      else if (name === 'rPh') whole = whole.slice(0, whole.length - run.length);
      else if (name === 'si') {
        strings.push(unescaped(whole));
        whole = '';
      }
    },
  });
  return strings;
}

/** Of the formats that a workbook need not spell out, only dates and percentages matter. */
function builtInFormat(id: number): string {
  if (id === 9 || id === 10) return '0%';
  const dates = [
    [14, 17],
    [22, 22],
    [27, 31],
    [34, 36],
    [50, 58],
  ];
  return dates.some(([first, last]) => id >= first && id <= last) ? 'yyyy-mm-dd' : '';
}

function readFormats(xml: Buffer): string[] {
  const codes = new Map<number, string>();
  const ids: number[] = [];
  let list = '';
  walk(xml, {
    open(name, { numFmtId = '0', formatCode = '' }) {
      if (/^(numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(name)) list = name;
      if (name === 'numFmt' && list === 'numFmts') {
        codes.set(Number(numFmtId), formatCode.slice(0, 255));
      }
      if (name === 'xf' && list === 'cellXfs') ids.push(Number(numFmtId));
    },
  });
  return ids.map((id) => codes.get(id) ?? builtInFormat(id));
}

function readWorksheet(
  name: string,
  xml: Buffer,
  workbook: Workbook,
  builder: SheetBuilder,
): Sheet {
  let [row, column] = [0, -1];
  let cell: Attributes = {};
  let stored: string | undefined;
  let formula = false;
  let run = '';
  let inData = false;
  walk(xml, {
    open(tag, attributes) {
      if (tag === 'sheetData') inData = true;
      else if (!inData) return;
      else if (tag === 'row') [row, column] = [Number(attributes.r ?? row + 1), -1];
      else if (tag === 'f') formula = true;
      else if (tag === 'c') {
        [cell, stored, formula] = [attributes, undefined, false];
        [row, column] = attributes.r === undefined ? [row, column + 1] : position(attributes.r);
      }
    },
    close(tag, text) {
      if (tag === 'sheetData') inData = false;
      else if (!inData) return;
      else if (tag === 'v') stored = cell.t === 'inlineStr' ? (stored ?? text) : text;
      else if (tag === 't') stored = (stored ?? '') + (run = text);
      else if (tag === 'rPh') stored = stored?.slice(0, stored.length - run.length);
      else if (tag === 'c') builder.set(row, column, cellOf(cell, stored, formula, workbook));
    },
  });
  return { name, rows: builder.takeRows() };
}

/** Row number and column of a reference such as `C57`. */
function position(reference: string): [number, number] {
  const [, letters, digits] = /^\$?([A-Z]{1,3})\$?(\d{1,7})$/.exec(reference.toUpperCase()) ?? [];
  if (letters === undefined) throw new Error(`"${reference.slice(0, 20)}" is not a cell`);
  let column = 0;
  for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
  return [Number(digits), column - 1];
}

function cellOf(
  { t: type = 'n', s: style = '0' }: Attributes,
  stored: string | undefined,
  formula: boolean,
  workbook: Workbook,
): Cell | undefined {
  if (stored === undefined || (type !== 'str' && stored.trim() === '')) {
    return formula ? { type: 'uncalculated' } : undefined;
  }
  if (type === 'e') return { type: 'error', text: stored };
  if (type === 'b') return textCell(stored === '0' ? 'FALSE' : 'TRUE');
  if (type === 'n') {
    const format = workbook.formats[Number(style)] ?? '';
    return numberCell(Number(stored), format, workbook.date1904);
  }
  if (type !== 's') return textCell(unescaped(stored));
  const shared = workbook.strings[Number(stored)] as string | undefined;
  if (shared === undefined) throw new Error('a cell points to a text that is missing');
  return textCell(shared);
}
