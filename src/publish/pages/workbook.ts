import type { Row, Style, Worksheet } from 'exceljs';
import Workbook from 'exceljs/lib/doc/workbook';
import { sum } from '../../engine/numerics/moments';
import { type Format, longMonth } from '../../vocabulary/formats';
import {
  DOT,
  en,
  inLanguage,
  joined,
  type Language,
  say,
  type Words,
  zh,
} from '../../vocabulary/text';
import { COLOURS, HEAT_COLOURS } from '../page/style';
import {
  type Cell,
  type Column,
  HEAT_STEPS,
  heatStep,
  marked,
  type Table,
} from '../page/table-value';
import type { Run } from '../reading/run';
import { imprintOf, stampsOf } from './stamps';

const argb = (colour: string): { argb: string } => ({ argb: `FF${colour.slice(1).toUpperCase()}` });
const fill = (colour: string): Style['fill'] => ({
  type: 'pattern',
  pattern: 'solid',
  fgColor: argb(colour),
});
const font = (more: Partial<Style['font']>): Partial<Style['font']> => ({
  name: 'Calibri',
  size: 11,
  ...more,
});

const STYLES = {
  sheet: { font: font({ bold: true, size: 15 }) },
  stamp: { font: font({ bold: true, color: argb(COLOURS.red) }) },
  title: { font: font({ bold: true, size: 12, color: argb(COLOURS.blue) }) },
  note: { font: font({ size: 10, color: argb(COLOURS.soft) }) },
} satisfies Record<string, Partial<Style>>;

const QUICK_ZIP = { zip: { compression: 'DEFLATE', compressionOptions: { level: 1 } } } as const;
/** In characters. */
const [FIRST_COLUMN_WIDTH, COLUMN_WIDTH] = [34, 17];
const LINE_POINTS = 15;
const MOST_LINES = 20;

/** About how many lines a text takes in a column. A Chinese character is as wide as two letters. */
function linesOf(text: string, column: number): number {
  const room = (column === 0 ? FIRST_COLUMN_WIDTH : COLUMN_WIDTH) - 1;
  const widthOf = (line: string): number =>
    line.length + (line.match(/[\u2e80-\uffff]/g)?.length ?? 0);
  return sum(text.split('\n').map((line) => Math.ceil(widthOf(line) / room)));
}

const LONGEST_CELL = 32_767;

/** Excel shows a fraction as a percentage by itself. */
function isPercentage(format: Format): boolean {
  return format.unit?.en.startsWith('%') ?? false;
}

function numberFormat(format: Format, shown: number): string {
  const decimals = format.digits > 0 ? `.${'0'.repeat(format.digits)}` : '';
  if (format.significant && shown !== 0 && Math.abs(shown) < 0.01) return '0.00E+00';
  const digits = `#,##0${decimals}${isPercentage(format) ? '%' : ''}`;
  return format.signed ? `+${digits};-${digits};${digits}` : digits;
}

/** Fills a sheet from the top down. Text is always stored as text, so none becomes a formula. */
class SheetWriter {
  private line = 0;
  /** exceljs works a style out once for each object, so cells that look alike share one. */
  private readonly styles = new Map<string, Partial<Style>>();

  constructor(
    private readonly sheet: Worksheet,
    private readonly language: Language,
  ) {}

  text(words: Words | false | undefined, style: Partial<Style> = {}): void {
    if (words === false || words === undefined) return;
    const cell = this.sheet.getCell(++this.line, 1);
    cell.value = this.plain(words);
    cell.style = style;
  }

  table({ title, basis, columns, rows, totals = [], notes = [] }: Table): void {
    this.line++;
    this.text(title, STYLES.title);
    this.text(basis, STYLES.note);
    this.headings(columns);
    for (const row of rows) this.row(row, columns, false);
    for (const row of totals) this.row(row, columns, true);
    for (const note of notes) this.text(note, STYLES.note);
  }

  private plain(words: Words | number): string {
    return inLanguage(words, this.language).slice(0, LONGEST_CELL);
  }

  /** Not every spreadsheet program fits a row to its wrapped text by itself. */
  private wrap(row: Row, column: number, text: string): void {
    row.getCell(column + 1).value = text;
    const height = LINE_POINTS * Math.min(linesOf(text, column), MOST_LINES);
    if (height > (row.height ?? LINE_POINTS)) row.height = height;
  }

  private headings(columns: readonly Column[]): void {
    const row = this.sheet.getRow(++this.line);
    columns.forEach(({ heading, format }, i) => {
      this.wrap(
        row,
        i,
        this.plain(heading) + (format?.unit ? `\n(${this.plain(format.unit)})` : ''),
      );
      row.getCell(i + 1).style = {
        font: font({ bold: true, color: argb('#ffffff') }),
        fill: fill(COLOURS.blue),
        alignment: { horizontal: format ? 'right' : 'left', vertical: 'bottom', wrapText: true },
      };
    });
  }

  private row(cells: readonly Cell[], columns: readonly Column[], total: boolean): void {
    const row = this.sheet.getRow(++this.line);
    columns.forEach((column, i) => {
      const { value, warning, heat, format = column.format } = marked(cells[i]);
      const cell = row.getCell(i + 1);
      // Text in the last column runs on into the empty cells beside it.
      const wraps = !format && i < columns.length - 1;
      let numFmt = 'General';
      if (typeof value === 'number' && format) {
        if (Number.isFinite(value))
          cell.value = isPercentage(format) ? value : value * format.scale;
        numFmt = numberFormat(format, value * format.scale);
      } else if (value !== null && value !== undefined) {
        if (wraps) this.wrap(row, i, this.plain(value));
        else cell.value = this.plain(value);
      }
      const step = heatStep(heat);
      const key = [numFmt, step, total, warning, wraps, !format].join();
      if (!this.styles.has(key)) {
        const colour = step === HEAT_STEPS ? '#ffffff' : warning ? COLOURS.red : COLOURS.ink;
        this.styles.set(key, {
          numFmt,
          font: font({ bold: total, color: argb(colour) }),
          alignment: { vertical: 'top', wrapText: wraps, horizontal: format ? 'right' : 'left' },
          ...(step > 0 && { fill: fill(HEAT_COLOURS[step - 1]) }),
          ...(total && { border: { top: { style: 'thin' } } }),
        });
      }
      cell.style = this.styles.get(key) ?? {};
    });
  }
}

export interface Sheets {
  readonly run: Run;
  readonly sheets: readonly { readonly title: Words; readonly tables: readonly Table[] }[];
}

/** A sheet for each section, holding its tables. */
export async function workbook({ run, sheets }: Sheets, language: Language): Promise<Uint8Array> {
  const book = new Workbook();
  book.creator = 'Tailwatch';
  book.created = book.modified = run.finished_at ?? run.created_at;
  const month = longMonth(run.month);
  const stamps = stampsOf(run);

  for (const { title, tables } of sheets) {
    if (tables.length === 0) continue;
    const sheet = book.addWorksheet(inLanguage(title, language).slice(0, 31), {
      views: [{ showGridLines: false, state: 'frozen', ySplit: 2 + stamps.length }],
      headerFooter: {
        oddHeader: `&R${
          joined(
            stamps.map((stamp) => stamp.label),
            DOT,
          )[language]
        }`,
      },
      pageSetup: { paperSize: 9, orientation: 'landscape', fitToPage: true, fitToHeight: 0 },
    });
    const width = Math.max(...tables.map((table) => table.columns.length));
    sheet.columns = Array.from({ length: width }, (_, i) => ({
      width: i === 0 ? FIRST_COLUMN_WIDTH : COLUMN_WIDTH,
    }));
    const writer = new SheetWriter(sheet, language);
    writer.text(say(en`${title}, ${month}`, zh`${title}（${month}）`), STYLES.sheet);

    for (const { label, explanation } of stamps) {
      writer.text(joined([label, explanation], DOT), STYLES.stamp);
    }
    // The last frozen row is kept for the run's standing, which `workbookWithStanding` fills in.
    writer.text('', STYLES.stamp);
    for (const table of tables) writer.table(table);
    writer.text('');
    writer.text(imprintOf(run), STYLES.note);
  }
  return new Uint8Array(await book.xlsx.writeBuffer(QUICK_ZIP));
}
