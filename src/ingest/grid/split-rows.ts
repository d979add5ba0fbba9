import { Refusal } from '../../engine/refusal';
import { enforceLimit } from './limits';

const [QUOTE, CR, LF] = ['"', '\r', '\n'].map((character) => character.charCodeAt(0));
/** An unclosed quotation longer than this is refused as an oversized cell. */
const LONGEST_UNCLOSED_BYTES = 1_000_000;

/**
 * Splits CSV or TSV text, and calls `visit` with the fields of each row. The array is reused for the
 * next row, since a daily history has millions of them.
 *
 * Quoting follows RFC 4180, but forgives what exporters write: spaces before an opening quotation
 * mark, and marks that do not enclose a whole field (`="0050"`, `"A" shares`), which stay as text.
 */
export function splitRows(
  text: string,
  delimiter: string,
  visit: (fields: readonly string[]) => void,
): void {
  const separator = delimiter.charCodeAt(0);
  const endsField = (at: number): boolean => {
    const code = text.charCodeAt(at);
    return code === separator || code === LF || code === CR || at >= text.length;
  };
  const fields: string[] = [];
  let [at, rowNumber] = [0, 0];

  const readField = (): string => {
    const start = at;
    while (!endsField(at) && text.charCodeAt(at) !== QUOTE) at++;
    const before = text.slice(start, at);
    if (endsField(at)) return before;
    let field = delimiter === '\t' ? before : before.trimStart();
    if (field === '') {
      const close = closingQuote(text, at, rowNumber);
      field = text.slice(at + 1, close).replaceAll('""', '"');
      at = close + 1;
      if (endsField(at)) return field;
      field = `"${field}"`;
    }
    const rest = at;
    while (!endsField(at)) at++;
    return field + text.slice(rest, at);
  };

  while (at < text.length) {
    rowNumber++;
    let count = 0;
    do fields[count++] = readField();
    while (text.charCodeAt(at++) === separator);
    // A line may end in LF, CR, CR LF, or the CR CR LF that Python's csv module writes on Windows.
    if (text.charCodeAt(at - 1) === CR)
      at += text.startsWith('\n', at) ? 1 : text.startsWith('\r\n', at) ? 2 : 0;
    if (fields.length > count) fields.length = count;
    visit(fields);
  }
}

/** The position of the mark that closes the quotation at `open`. A doubled mark is part of the text. */
function closingQuote(text: string, open: number, rowNumber: number): number {
  let at = text.indexOf('"', open + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  if (at >= 0) return at;
  if (Buffer.byteLength(text.slice(open)) > LONGEST_UNCLOSED_BYTES)
    enforceLimit('characters', Infinity);
  throw new Refusal(
    `the quotation marks from row ${rowNumber} on do not pair up. The file may be cut off.`,
  );
}
