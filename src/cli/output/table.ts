export type Cell = string | number | boolean | null;

/** A control character in a user's text could move the cursor or forge a line. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function printableLines(text: string): string[] {
  return text.split('\n').map(printable);
}

const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe4f\uff00-\uff60]/gu;
const FIGURE = /^([-+−]?[\d,.]+(e[-+]?\d+)?%?|-|)$/;

function widthOf(text: string): number {
  return [...text].length + (text.match(WIDE)?.length ?? 0);
}

/** Aligned columns for a terminal, figures to the right. Null is blank. */
export function textTable(header: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const body = rows.map((row) => row.map((cell) => printable(String(cell ?? ''))));
  const lines = [header.map(printable), ...body];
  const columns = header.map((_, column) => ({
    width: lines.reduce((widest, line) => Math.max(widest, widthOf(line[column])), 0),
    figures: body.every((line) => FIGURE.test(line[column])),
  }));
  lines.splice(
    1,
    0,
    columns.map(({ width }) => '-'.repeat(width)),
  );
  const pad = (text: string, column: number): string => {
    const space = ' '.repeat(columns[column].width - widthOf(text));
    return columns[column].figures ? space + text : text + space;
  };
  return lines.map((line) => line.map(pad).join('  ').trimEnd()).join('\n');
}

/** RFC 4180. Text that a spreadsheet would take for a formula gets a leading apostrophe. */
export function csvTable(header: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const field = (cell: Cell): string => {
    if (typeof cell !== 'string') return String(cell ?? '');
    const text = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
    return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return [header, ...rows].map((row) => row.map(field).join(',')).join('\n');
}

export function fixed(value: number, digits: number): string {
  return value.toLocaleString('en-US', {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  });
}

/** NT$ thousands as 億元. */
export function hundredMillions(twdThousands: number): string {
  return fixed(twdThousands / 100_000, 3);
}
