import { CsvError, parse } from 'csv-parse/sync';
import { Refusal } from '../../engine/refusal';
import { decodeText } from './decode-text';
import { enforceLimit } from './limits';
import { type Sheet, textCell } from './sheet';
import { SheetBuilder } from './sheet-builder';

/** Reads CSV or TSV. Every cell is text. */
export function readDelimited(bytes: Uint8Array): Sheet {
  // Old Windows programs end a file with Ctrl-Z.
  let text = decodeText(bytes).replace(/\cZ$/, '');
  if (/[^\P{Cc}\t\r\n\f\v\x80-\x9f]/u.test(text)) {
    throw new Refusal('it is neither a workbook nor plain text. Save it as .xlsx or CSV.');
  }
  if (/^\s*<(\?xml|!doctype|html|table)/i.test(text)) {
    throw new Refusal('it is a web page or XML, not a workbook. Open it and save it as .xlsx.');
  }
  const [declaration = '', declared] = /^"?sep=(.)"?(?=[\r\n])/i.exec(text) ?? [];
  text = text.slice(declaration.length);
  const delimiter = declared ?? likeliestDelimiter(text);
  const lineEnd = text.includes('\n') ? '\n' : '\r';
  enforceCount('rows', text, lineEnd);
  enforceCount('cells', text, delimiter);

  const records = split(text, delimiter);
  const builder = new SheetBuilder();
  records.forEach((fields, row) =>
    // `="0050"` is how exporters keep Excel from reading a code as a number.
    fields.forEach((field, column) =>
      builder.set(row + 1, column, textCell(field.replace(/^="(.*)"$/, '$1'))),
    ),
  );
  const unendedFields = /[\r\n]\s*$/.test(text.slice(-100)) ? undefined : records.at(-1)?.length;
  return { name: null, rows: builder.takeRows(), delimiter, unendedFields };
}

function enforceCount(limit: 'rows' | 'cells', text: string, mark: string): void {
  let count = 0;
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) {
    enforceLimit(limit, ++count);
  }
}

/** Commas also stand inside numbers, so a tab or a semicolon on most lines wins over them. */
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

function split(text: string, delimiter: string): string[][] {
  try {
    return parse(text, {
      delimiter,
      record_delimiter: ['\r\r\n', '\r\n', '\n', '\r'],
      relax_column_count: true,
      relax_quotes: true,
      max_record_size: 1_000_000,
      ltrim: delimiter !== '\t',
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (error.code === 'CSV_MAX_RECORD_SIZE') enforceLimit('characters', Infinity);
    throw new Refusal(
      `the quotation marks from row ${Number(error.records) + 1} on do not pair up. ` +
        'The file may be cut off.',
    );
  }
}
