import type { Cell, Sheet } from '../grid/sheet';
import { legible, plain, Unreadable } from './label';

/** How a text file marks decimals. With `unknown`, `1,234` and `1.234` could be either. */
export type DecimalMark = '.' | ',' | 'unknown';

export interface Figure {
  /** The fraction when `percent`: 0.0125 for `1.25%`. */
  readonly value: number;
  readonly percent: boolean;
}

const spellings = {
  '.': /^(?:(?:\d+|[1-9]\d{0,2}(?:(?:,\d{3})+|(?:[ ']\d{3})+))(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  ',': /^(?:\d+|[1-9]\d{0,2}(?:(?:\.\d{3})+|(?:[ ']\d{3})+))(?:,\d+)?(?:e[+-]?\d+)?$/i,
};

const DECIMAL = /^-?\d+(\.\d+)?$/;
/**
 * Marks of a missing value. Bloomberg's `#N/A Requesting Data…` is deliberately not one: it means
 * that the download did not finish.
 */
const MISSING =
  /^(#?n[/.]?a\.?|#n\/a (n[/.]?a\.?|history|field not applicable)|<na>|nan|null|nd|\.+|無|缺)$/i;

/** A dash stands for "none" in accounts, and for "no quote" in market data. */
export function isDash(cell: Cell | undefined): boolean {
  return cell?.type === 'text' && /^(?:NT)?\$?\s*-+$/.test(plain(cell.text));
}

export function isMissing(cell: Cell | undefined): boolean {
  if (cell === undefined) return true;
  if (!('text' in cell) || DECIMAL.test(cell.text)) return false;
  return isDash(cell) || MISSING.test(plain(cell.text));
}

/** x ÷ 100 without floating-point error, so that 1.1 in percent equals a cell of 1.1%. */
export function fromPercent(percent: number): number {
  // With at most six decimals, dividing whole numbers gives the same result as `toPrecision`, far
  // faster.
  const millionths = Math.round(percent * 1e6);
  if (millionths / 1e6 === percent && Math.abs(millionths) < 1e15) return millionths / 1e8 + 0;
  return Number((percent / 100).toPrecision(15));
}

/** The figure in a cell, or `undefined` where it is marked as missing. */
export function readFigure(
  cell: Cell | undefined,
  mark: DecimalMark = '.',
): Figure | undefined | Unreadable {
  if (cell?.type === 'number' && cell.scaledBy !== undefined) {
    return new Unreadable(
      `is shown as another number by its format ${legible(cell.scaledBy)}; ` +
        'store the figure that is meant, in a plain format',
    );
  }
  if (cell?.type === 'number') return { value: cell.value + 0, percent: false };
  if (cell?.type === 'text' && mark === '.' && cell.text.length <= 60 && DECIMAL.test(cell.text)) {
    return { value: Number(cell.text) + 0, percent: false };
  }
  if (cell === undefined || isMissing(cell)) return undefined;
  switch (cell.type) {
    case 'percent':
      return { value: Number(cell.value.toPrecision(15)), percent: true };
    case 'date':
      return new Unreadable('is formatted as a date, not as a number');
    case 'error':
      return new Unreadable("is a formula's error, not a number");
    case 'uncalculated':
      return uncalculated;
    case 'text':
      return parseFigure(cell.text, mark);
  }
}

export const uncalculated = new Unreadable(
  'is a formula with no cached result; open the workbook in Excel and save it again',
);

/** Separates the digits from the sign, `%` and `NT$`: `(1,234)` and `△1,234` are negative, with digits `1,234`. */
function parts(text: string): { digits: string; negative: boolean; percent: boolean } {
  let digits = plain(text).replace(/^'/, '').replaceAll('’', "'");
  const strip = (pattern: RegExp): boolean => {
    const found = pattern.exec(digits);
    if (found !== null) digits = found[1].trim();
    return found !== null;
  };
  const stripMoneySign = (): boolean => strip(/^(?:NT)?\$(.*)$/);
  stripMoneySign();
  let percent = strip(/^(.*)%$/);
  const negative = strip(/^\((.*)\)$/) || strip(/^[-△▲](.*)$/) || strip(/^(.*)-$/);
  if (!negative) strip(/^\+(.*)$/);
  percent ||= strip(/^(.*)%$/);
  stripMoneySign();
  return { digits, negative, percent };
}

function parseFigure(text: string, mark: DecimalMark): Figure | Unreadable {
  if (text.length > 60) return new Unreadable('is not a number');
  const { digits, negative, percent } = parts(text);
  if (!spellings[mark === ',' ? ',' : '.'].test(digits)) {
    const mixed = spellings[mark === ',' ? '.' : ','].test(digits);
    const hint = mixed ? ` where decimals follow a ${mark === ',' ? 'comma' : 'point'}` : '';
    return new Unreadable(`is not a number${hint}`);
  }
  if (mark === 'unknown' && /,|^[1-9]\d{0,2}\.\d{3}$/.test(digits)) {
    const sign = digits.includes(',') ? 'comma' : 'point';
    return new Unreadable(`is ambiguous: its ${sign} may mark thousands or decimals`);
  }
  const bare =
    mark === ',' ? digits.replace(/[. ']/g, '').replace(',', '.') : digits.replace(/[, ']/g, '');
  const size = Number(bare);
  if (!Number.isFinite(size)) return new Unreadable('is not a number');
  const value = (negative ? -size : size) + 0;
  return { value: percent ? fromPercent(value) : value, percent };
}

/** Infers the decimal mark from a sheet's unambiguous numbers, such as `30,06` or `1,234.5`. */
export function decimalMarkOf(sheet: Sheet): DecimalMark {
  let [points, commas] = [0, 0];
  for (const row of sheet.rows.slice(0, 2000)) {
    for (const cell of row.cells) {
      if (cell?.type !== 'text' || cell.text.length > 60 || !/[.,．，]/.test(cell.text)) continue;
      const digits = DECIMAL.test(cell.text) ? cell.text.replace('-', '') : parts(cell.text).digits;
      const [point, comma] = [spellings['.'].test(digits), spellings[','].test(digits)];
      if (point && !comma) points++;
      if (comma && !point) commas++;
    }
  }
  // Semicolons are what Excel writes where the comma is the decimal mark.
  const continental = sheet.delimiter === ';';
  if (commas > points && commas >= (continental ? 1 : 3)) return ',';
  return continental && points === 0 ? 'unknown' : '.';
}
