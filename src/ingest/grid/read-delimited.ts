import { Refusal } from '../../engine/refusal';
import { decodeText } from './decode-text';
import { enforceLimit, mostAllowed } from './limits';
import { readJson } from './read-json';
import { type Cell, type Row, type Sheet, textCell, textOf } from './sheet';
import { splitRows } from './split-rows';

/** To save memory, equal fields (days, codes, tenors) share a `Cell`, for up to this many values. */
const MOST_SHARED = 200_000;

/** Reads CSV or TSV, in which every cell is text, or else JSON. */
export function readDelimited(bytes: Uint8Array): Sheet {
  // Old Windows programs end a file with Ctrl-Z.
  let text = decodeText(bytes).replace(/\cZ$/, '');
  if (/[^\t-\r -~\x80-\uffff]/.test(text)) {
    throw new Refusal('it is neither a workbook nor plain text. Save it as .xlsx or CSV.');
  }
  if (
    /^\s*(<(\?xml|!doctype|!--|html|table)|<[a-z][^]{0,5000}?<(table|tr|\/\w+)[\s>]|MIME-Version:)/i.test(
      text,
    )
  ) {
    throw new Refusal('it is a web page or XML, not a workbook. Open it and save it as .xlsx.');
  }
  if (/^\s*(\[\s*)?\{\s*"[^"]*"\s*:/.test(text.slice(0, 1000))) return readJson(text);
  const [declaration = '', declared] = /^"?sep=(.)"?(?=[\r\n])/i.exec(text) ?? [];
  text = text.slice(declaration.length);
  const delimiter = declared ?? likeliestDelimiter(text);
  const lineEnd = text.includes('\n') ? '\n' : '\r';
  enforceCount('rows', text, lineEnd);
  enforceCount('cells', text, delimiter);

  const cellOf = sharedCells();
  const rows: Row[] = [];
  let [number, width, lastFields] = [0, 0, 0];
  const add = (fields: readonly string[]): void => {
    number++;
    lastFields = fields.length;
    const cells = fields.map(cellOf);
    while (cells.length > 0 && cells[cells.length - 1] === undefined) cells.pop();
    if (cells.length === 0) return;
    if (cells.length > width) enforceLimit('columns', (width = cells.length));
    rows.push({ number, cells });
  };
  // A stray quotation mark also makes oversized cells, so look first for the cause and name its row.
  if (text.includes('"')) splitRows(text, delimiter, () => {});
  splitRows(text, delimiter, add);
  enforceLimit('cells', width * rows.length);
  const unendedFields = /[\r\n]\s*$/.test(text.slice(-100)) ? undefined : lastFields;
  return { name: null, rows, delimiter, unendedFields };
}

function sharedCells(): (field: string, column: number) => Cell | undefined {
  const shared = new Map<string, Cell | undefined>();
  const above: (Cell | undefined)[] = [];
  return (field, column) => {
    if (field === '') return undefined;
    if (field === textOf(above[column])) return above[column];
    let cell = shared.get(field);
    if (cell === undefined) {
      enforceLimit('characters', field.length);
      // `="0050"` is how exporters keep Excel from reading a code as a number.
      cell = textCell(field.replace(/^="(.*)"$/, '$1'));
      if (shared.size < MOST_SHARED) shared.set(field, cell);
    }
    return (above[column] = cell);
  };
}

function enforceCount(limit: 'rows' | 'cells', text: string, mark: string): void {
  let count = 0;
  const most = mostAllowed(limit);
  if (text.length <= most) return;
  for (let at = text.indexOf(mark); at >= 0 && count <= most; at = text.indexOf(mark, at + 1))
    count++;
  enforceLimit(limit, count);
}

/** Commas also occur inside numbers, so a tab, semicolon or bar on most lines is preferred. */
function likeliestDelimiter(text: string): string {
  const lines = text
    .slice(0, 65_536)
    .replace(/"[^"]*"/g, '')
    .split(/[\r\n]+/);
  const linesWith = (mark: string): number => lines.filter((line) => line.includes(mark)).length;
  const marks = ['\t', ';', '|', ','];
  const most = Math.max(...marks.map(linesWith));
  return marks.find((mark) => most > 0 && linesWith(mark) > 0.6 * most) ?? ',';
}
