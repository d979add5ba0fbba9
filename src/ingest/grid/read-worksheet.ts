import { mostAllowed } from './limits';
import { type Cell, numberCell, pageTexts, type Sheet, textCell } from './sheet';
import type { SheetBuilder } from './sheet-builder';
import { type Attributes, isTrue, unescaped, walk } from './walk-xml';

interface Workbook {
  readonly strings: readonly string[];
  /** The number format of each cell style. */
  readonly formats: readonly string[];
  readonly date1904: boolean;
  /** Excel is asked to recalculate on opening, as by libraries that cannot evaluate formulas. */
  readonly toCalculate: boolean;
  /** The workbook was saved with a recalculation pending, so its formulas' results may be stale. */
  readonly outOfDate: boolean;
}

/** The cells of one sheet of an .xlsx workbook. */
export function readWorksheet(
  xml: Buffer,
  workbook: Workbook,
  builder: SheetBuilder,
): Pick<Sheet, 'rows' | 'margins' | 'hiddenColumns'> {
  let [row, column] = [0, -1];
  let cell: Attributes = {};
  let stored: string | undefined;
  let formula = false;
  let run = '';
  let inData = false;
  const hiddenColumns = new Set<number>();
  const zeros: [row: number, column: number][] = [];
  let hasResults = false;
  const closeCell = (): void => {
    const read = cellOf(cell, stored, formula, workbook);
    if (!formula || (read?.type !== 'number' && read?.type !== 'percent')) {
      return builder.set(row, column, read);
    }
    const unproven = workbook.toCalculate && read.value === 0;
    if (unproven) zeros.push([row, column]);
    else hasResults = true;
    builder.set(row, column, unproven || workbook.outOfDate ? { ...read, doubtful: true } : read);
  };
  walk(xml, {
    open(tag, attributes) {
      if (tag === 'sheetData') inData = true;
      else if (tag === 'col' && (isTrue(attributes.hidden) || Number(attributes.width) === 0)) {
        const [first, last] = [Math.max(1, Number(attributes.min)), Number(attributes.max)];
        for (let at = first; at <= Math.min(last, mostAllowed('columns')); at++)
          hiddenColumns.add(at - 1);
      } else if (tag === 'mergeCell' && attributes.ref?.includes(':')) {
        const [[first, at], [last]] = attributes.ref.split(':').map(position);
        builder.mergeDown(first, last, at);
      } else if (!inData) return;
      else if (tag === 'row') {
        [row, column] = [Number(attributes.r ?? row + 1), -1];
        if (isTrue(attributes.hidden) || Number(attributes.ht) === 0) builder.hide(row);
      } else if (tag === 'f') formula = true;
      else if (tag === 'c') {
        [cell, stored, formula] = [attributes, undefined, false];
        [row, column] = attributes.r === undefined ? [row, column + 1] : position(attributes.r);
      }
    },
    close(tag, text) {
      if (tag === 'sheetData') inData = false;
      else if (!inData && /^(odd|even|first)(Header|Footer)$/.test(tag))
        builder.addMargins(pageTexts(`page ${tag.slice(-6).toLowerCase()}`, unescaped(text)));
      else if (!inData) return;
      else if (tag === 'v') stored = cell.t === 'inlineStr' ? (stored ?? text) : text;
      else if (tag === 't') stored = (stored ?? '') + (run = text);
      else if (tag === 'rPh') stored = stored?.slice(0, stored.length - run.length);
      else if (tag === 'c') closeCell();
    },
  });
  // A writer that cannot calculate stores 0 for every formula.
  if (!hasResults) for (const at of zeros) builder.set(...at, { type: 'uncalculated' });
  return { ...builder.takeSheet(), hiddenColumns };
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
