import { type Month, monthOfYear, yearOf } from '../engine/calendar/month';
import { joined, say, type Text } from './text';

/** How a stored number is shown. It goes to a page as text, and to Excel as a number. */
export interface Format {
  /** Stands under a column's heading and beside an axis. */
  readonly unit?: Text;
  /** The stored number times this is the number shown. */
  readonly scale: number;
  readonly digits: number;
  /** Puts + before a positive number. */
  readonly signed?: boolean;
  /** Small numbers get more digits, or an exponent, so that they never read as zero. */
  readonly significant?: boolean;
}

/** NT$ thousands, shown as 億元. */
export const AMOUNT: Format = { unit: say('NT$100m', '億元'), scale: 1e-5, digits: 3 };
export const PERCENT: Format = { unit: say('%', '%'), scale: 100, digits: 3 };
export const SHARE: Format = { ...PERCENT, digits: 1 };
export const COUNT: Format = { scale: 1, digits: 0 };
export const STATISTIC: Format = { scale: 1, digits: 3 };
export const ESTIMATE: Format = { scale: 1, digits: 4, significant: true };

export function signed(format: Format): Format {
  return { ...format, signed: true };
}

/** What is left of longs and shorts that cancel. */
const ROUNDING_RESIDUE = 1e-6;

/** Null, which shows as a blank, when the whole is zero or either number is missing. */
export function shareOf(
  part: number | null | undefined,
  whole: number | null | undefined,
): number | null {
  const size = Math.abs(whole ?? 0);
  return typeof part === 'number' && size > ROUNDING_RESIDUE ? part / size : null;
}

/** The number without its unit; empty when there is none to show. */
export function digitsOf(value: number | null | undefined, format: Format): string {
  if (typeof value !== 'number' || !Number.isFinite(value)) return '';
  const size = Math.abs(value * format.scale);
  let text = size.toFixed(format.digits);
  if (format.significant && size > 0 && size < 0.01) text = size.toExponential(2).replace('-', '−');
  else if (size >= 999) text = text.replace(/^\d+/, (n) => n.replace(/\B(?=(\d{3})+$)/g, ','));
  if (!/[1-9]/.test(text)) return text;
  return (value < 0 ? '−' : format.signed ? '+' : '') + text;
}

/** Three digits or more, as a sentence has them: 5.73, 57.3, 5,730. */
function rounded(size: number): string {
  return digitsOf(size, { scale: 1, digits: size >= 99.95 ? 0 : size >= 9.995 ? 1 : 2 });
}

const ENGLISH_UNITS = [
  [1e9, 'tn'],
  [1e6, 'bn'],
  [1e3, 'm'],
  [1, 'k'],
] as const;

/** An amount in NT$ thousands as a sentence gives it: NT$5.73bn, 57.3 億元. */
export function money(thousands: number): Text {
  const size = Math.abs(thousands);
  if (size < 0.05) return say('NT$0', '0 元');
  const sign = thousands < 0 ? '−' : '';
  const [unit, letters] = ENGLISH_UNITS.find(([least]) => size >= least) ?? ENGLISH_UNITS[3];
  return say(
    `${sign}NT$${rounded(size / unit)}${letters}`,
    sign + (size >= 1e5 ? `${rounded(size / 1e5)} 億元` : `${rounded(size / 10)} 萬元`),
  );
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
export function taipeiTime(moment: Date): Text {
  const [date, time] = new Date(moment.getTime() + TAIPEI_OFFSET_MS).toISOString().split('T');
  return joined([shortDate(date), time.slice(0, 5)], ' ');
}
