import { posix } from 'node:path';
import { Refusal } from '../../engine/refusal';
import { enforceLimit } from './limits';
import { readWorksheet } from './read-worksheet';
import type { Margin, Sheet } from './sheet';
import { SheetBuilder } from './sheet-builder';
import { isFalse, isTrue, unescaped, walk } from './walk-xml';
import { ZipArchive } from './zip-archive';

/** Reads an Office Open XML workbook, whatever namespace prefixes its writer chose. */
export function readXlsx(archive: ZipArchive): Sheet[] {
  const main = relationships(archive, '').find(({ type }) => type === 'officeDocument')?.part;
  if (main === undefined || !/(workbook[^/]*|xl\/[^/]*)\.xml$/i.test(main)) {
    throw new Refusal(
      'it is an archive, but not an .xlsx or .ods workbook. Save it as .xlsx or CSV.',
    );
  }
  const related = relationships(archive, main);
  const listed: { name: string; hidden: boolean; part: string; xml: Buffer }[] = [];
  let [date1904, toCalculate, outOfDate] = [false, false, false];
  walk(archive.read(main), {
    open(name, attributes) {
      if (name === 'workbookPr') date1904 ||= isTrue(attributes.date1904);
      if (name === 'calcPr') {
        const { fullCalcOnLoad, calcCompleted, calcMode, calcOnSave } = attributes;
        toCalculate = isTrue(fullCalcOnLoad);
        outOfDate = isFalse(calcCompleted) || (calcMode === 'manual' && isFalse(calcOnSave));
      }
      if (name !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const target = related.find((relationship) => relationship.id === id);
      if (target === undefined) throw new Error(`sheet ${attributes.name} is missing`);
      if (target.type !== 'worksheet') return;
      listed.push({
        name: unescaped(attributes.name ?? ''),
        hidden: /hidden/i.test(attributes.state ?? ''),
        part: target.part,
        xml: archive.read(target.part),
      });
      enforceLimit('sheets', listed.length);
    },
  });
  const [strings, styles] = ['sharedStrings', 'styles'].map((wanted) => {
    const part = related.find(({ type }) => type === wanted)?.part;
    return part === undefined ? Buffer.from('<none/>') : archive.read(part);
  });
  enforceTagLimits([strings, styles, ...listed.map(({ xml }) => xml)]);
  const workbook = {
    strings: readStrings(strings),
    formats: readFormats(styles),
    date1904,
    toCalculate,
    outOfDate,
  };
  const builder = new SheetBuilder();
  return listed.map(({ xml, part, ...sheet }) => {
    builder.addMargins(commentsAndBoxes(archive, part));
    return { ...sheet, ...readWorksheet(xml, workbook, builder) };
  });
}

/** A sheet's comments and text boxes, which are kept in parts of their own. */
function commentsAndBoxes(archive: ZipArchive, sheetPart: string): Margin[] {
  const found: Margin[] = [];
  for (const { type, part } of relationships(archive, sheetPart)) {
    if (!/^(comments|drawing)$/.test(type) || !archive.has(part)) continue;
    let [where, whole] = ['text box', ''];
    walk(archive.read(part), {
      open(name, { ref }) {
        if (name === 'comment') where = `comment on ${ref}`;
      },
      close(name, text) {
        if (name === 't') whole += unescaped(text);
        else if (name === 'p') whole += '\n';
        else if (name === 'comment' || name === 'txBody') {
          found.push({ where, text: whole });
          whole = '';
        }
      },
    });
  }
  return found;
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
      // A sheet may have any number of links.
      if (!type.endsWith('/hyperlink'))
        enforceLimit('sheets', found.push({ id, type: posix.basename(type), part }) / 2);
    },
  });
  return found;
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

/** The number format of a built-in id. Only dates and percentages change how a cell is read. */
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
