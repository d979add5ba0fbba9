import { type Month, monthOfYear, yearOf } from '../engine/calendar/month';
import { joined, say, type Text } from './text';

/** How a stored number is shown. It goes to a page as text, and to Excel as a number. */
export interface Format {
  /** Shown under a column's heading and beside an axis. */
  readonly unit?: Text;
  /** The stored number times this is the number shown. */
  readonly scale: number;
  readonly digits: number;
  /** Puts + before a positive number. */
  readonly signed?: boolean;
  /** Small numbers get more digits, or an exponent, so that they never read as zero. */
  readonly significant?: boolean;
  /**
   * Marks an amount of money, which a page shows in its own unit. `exact` has one more decimal than
   * `rounded`, as in the central bank's tables; so has `fine`, up to two.
   */
  readonly amount?: 'rounded' | 'exact' | 'fine';
}

/** NT$ thousands, as the workbook and the terminal show them: in 億元. */
export const AMOUNT: Format = {
  unit: say('NT$100m', '億元'),
  scale: 1e-5,
  digits: 3,
  amount: 'rounded',
};
export const PAPER_AMOUNT: Format = { ...AMOUNT, amount: 'exact' };
export const PERCENT: Format = { unit: say('%', '%'), scale: 100, digits: 3 };
export const SHARE: Format = { ...PERCENT, digits: 1 };
export const COUNT: Format = { scale: 1, digits: 0 };
export const STATISTIC: Format = { scale: 1, digits: 3 };
export const ESTIMATE: Format = { scale: 1, digits: 4, significant: true };

export function signed(format: Format): Format {
  return { ...format, signed: true };
}

/** A total below this is the rounding error of longs and shorts that cancel. */
const ROUNDING_RESIDUE = 1e-6;

/** part ÷ |whole|. Null, which shows as a blank, when the whole is zero or either number is missing. */
export function shareOf(
  part: number | null | undefined,
  whole: number | null | undefined,
): number | null {
  const size = Math.abs(whole ?? 0);
  return typeof part === 'number' && size > ROUNDING_RESIDUE ? part / size : null;
}

/** The number without its unit; empty when there is none to show. */
export function digitsOf(value: number | null | undefined, format: Format): string {
  return written(value, format, format.scale, format.digits);
}

/** `value` times `scale`, with thousands separated and a true minus sign. */
export function written(
  value: number | null | undefined,
  format: Format,
  scale: number,
  digits: number,
): string {
  if (typeof value !== 'number' || !Number.isFinite(value)) return '';
  const size = Math.abs(value * scale);
  let text = size.toFixed(digits);
  if (format.significant && size > 0 && size < 0.01) text = size.toExponential(2).replace('-', '−');
  else if (size < 1 && Number(text) === 0) return text;
  else
    for (let at = text.length - (digits && digits + 1) - 3; at > 0; at -= 3)
      text = `${text.slice(0, at)},${text.slice(at)}`;
  return (value < 0 ? '−' : format.signed ? '+' : '') + text;
}

/** A fraction as a sentence gives it: 12.3%. */
export function percent(fraction: number, digits = 1): string {
  return `${digitsOf(fraction, { scale: 100, digits })}%`;
}

/** A confidence level with no needless digits: 99%, 97.5%. */
export function level(fraction: number): string {
  return `${Number((100 * fraction).toFixed(4))}%`;
}

const MONTH_NAMES =
  'January February March April May June July August September October November December';

function rocYearOf(month: Month): number {
  return yearOf(month) - 1911;
}

/** The month of a date written `2023-06-30`. */
export function monthAt(date: string): Month {
  return date.slice(0, 7) as Month;
}

/** June 2023, 民國 112 年 6 月. Takes a month or a date. */
export function longMonth(date: string): Text {
  const month = monthAt(date);
  return say(
    `${MONTH_NAMES.split(' ')[monthOfYear(month) - 1]} ${yearOf(month)}`,
    `民國 ${rocYearOf(month)} 年 ${monthOfYear(month)} 月`,
  );
}

/** 2023-06, 112/06; with a date, 2023-06-30, 112/06/30. */
export function shortDate(date: string): Text {
  return say(date, rocYearOf(monthAt(date)) + date.slice(4).replaceAll('-', '/'));
}

export function shortMonth(date: string): Text {
  return shortDate(monthAt(date));
}

const TAIPEI_OFFSET_MS = 8 * 3_600_000;

/** The date and minute in Taipei, whatever the zone of the machine that writes the report. */
export function taipeiTime(moment: Date | string): Text {
  const [date, time] = new Date(new Date(moment).getTime() + TAIPEI_OFFSET_MS)
    .toISOString()
    .split('T');
  return joined([shortDate(date), time.slice(0, 5)], ' ');
}
