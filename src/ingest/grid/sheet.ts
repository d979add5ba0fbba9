import { enforceLimit } from './limits';

/** A cell as the file holds it. An empty cell is `undefined`. */
export type Cell = Content & {
  /** A copy of the cell above, with which it is merged. */
  readonly merged?: boolean;
};

type Content =
  | { readonly type: 'text'; readonly text: string }
  | {
      readonly type: 'number' | 'percent';
      /** A percent cell holds the fraction: 0.0125 for 1.25%. */
      readonly value: number;
      /** The words that its number format shows beside it, such as `bp`. */
      readonly unit?: string;
      /** The number format, if it displays the value in thousands or millions, as `#,##0,` does. */
      readonly scaledBy?: string;
      /** A formula's result, in a workbook that asks to be calculated again. */
      readonly doubtful?: boolean;
    }
  /** `value` is the serial number as stored; `days` counts from 1970-01-01 and has no time zone. */
  | { readonly type: 'date'; readonly value: number; readonly days: number }
  | { readonly type: 'error'; readonly text: string }
  /** A formula whose result was not saved. */
  | { readonly type: 'uncalculated' };

export interface Row {
  /** From 1, as a spreadsheet shows it. */
  readonly number: number;
  readonly cells: readonly (Cell | undefined)[];
  readonly hidden?: boolean;
  /** It is a column of the file, turned into a row by `transposed`. */
  readonly turned?: boolean;
}

/** Text that belongs to a sheet and stands in none of its cells. */
export interface Margin {
  /** Such as `page header`, `text box` or `comment on B2`. */
  readonly where: string;
  readonly text: string;
}

/** A worksheet or a text file. Empty rows are left out. */
export interface Sheet {
  /** Null for a text file. */
  readonly name: string | null;
  readonly rows: readonly Row[];
  readonly hidden?: boolean;
  readonly hiddenColumns?: ReadonlySet<number>;
  readonly margins?: readonly Margin[];
  /** The field separator of a text file. */
  readonly delimiter?: string;
  /** The number of fields on a text file's last line, if it has no line end and may be cut off. */
  readonly unendedFields?: number;
}

export function textCell(text: string): Cell | undefined {
  const trimmed = text.replace(/[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g, '').trim();
  return trimmed === '' ? undefined : { type: 'text', text: trimmed };
}

/** A workbook's number, told apart from a date or a percentage by its number format. */
export function numberCell(value: number, format: string, date1904: boolean): Cell {
  if (!Number.isFinite(value)) return { type: 'error', text: '#NUM!' };
  if (format === '' || format === 'General') return { type: 'number', value };
  const codes = format.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]|general|g\/\S+|e[+-]/gi, '');
  if (codes.includes('%')) return { type: 'percent', value };
  if (/[ymde]/i.test(codes)) {
    return { type: 'date', value, days: value - (date1904 ? 24_107 : 25_569) };
  }
  // A comma after the last digit divides by 1,000, and a point set among the digits shifts them.
  if (/[0#?],+(?![0#?,])/.test(codes) || /[0#](\\\.|!\.|"\.")[0#]/.test(format)) {
    return { type: 'number', value, scaledBy: format };
  }
  const unit = wordsOf(format);
  return unit === '' ? { type: 'number', value } : { type: 'number', value, unit };
}

/** The words that a number format shows beside a positive number: `bp` for `0.0" bp"`. */
function wordsOf(format: string): string {
  const [positive] = format.replace(/g\/[^;"\s]+|[_*]./gi, '').split(';');
  const literals = [...positive.matchAll(/"([^"]*)"|\\(.)|\[\$([^\]-]*)|\[[^\]]*|(\p{sc=Han})/gu)];
  const words = literals.map((found) => found.slice(1).join('')).join('');
  return /[\p{L}%‰]/u.test(words) ? words.replace(/[()+-]/g, '').trim() : '';
}

/** `A` for column 0, `AA` for column 26. */
export function columnName(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnName(Math.floor(column / 26) - 1) + letter;
}

/** The cell as text, without its number format. */
export function textOf(cell: Cell | undefined): string {
  if (cell === undefined || cell.type === 'uncalculated') return '';
  return 'text' in cell ? cell.text : String(cell.value);
}

/** The columns of a row that hold something. */
export function filledColumns(row: Row): number[] {
  const columns: number[] = [];
  for (let column = 0; column < row.cells.length; column++) {
    if (row.cells[column] !== undefined) columns.push(column);
  }
  return columns;
}

/** The sheet with its rows and columns exchanged. Its cells keep their addresses in the file. */
export function transposed(sheet: Sheet): Sheet {
  const width = sheet.rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  enforceLimit('columns', sheet.rows.at(-1)?.number ?? 0);
  const rows = Array.from({ length: width }, (_, column) => {
    const cells: (Cell | undefined)[] = [];
    for (const row of sheet.rows) if (row.cells[column]) cells[row.number - 1] = row.cells[column];
    return { number: column + 1, cells: Array.from(cells), turned: true };
  });
  return {
    name: sheet.name,
    margins: sheet.margins,
    rows: rows.filter(({ cells }) => cells.length > 0),
  };
}

/** The left, centre and right parts of Excel's page header or footer, without their `&` codes. */
export function pageTexts(where: string, coded: string): Margin[] {
  return coded
    .replace(/&(?:&|"[^"]*"|K[\dA-F+-]{6}|\d{1,3}|[A-Z])/gi, (code) =>
      code === '&&' ? '&' : /^&[LCR]$/.test(code) ? '\0' : '',
    )
    .split('\0')
    .map((text) => ({ where, text }));
}
