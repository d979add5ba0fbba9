import { lastDayOf, type Month, monthOf } from '../../engine/calendar/month';
import { type Cell, numberCell, type Sheet } from '../grid/sheet';
import { plain, Unreadable } from './label';
import { uncalculated } from './number';

/** Which comes first in a date such as `01/06/2023`. */
export type DateOrder = 'day' | 'month' | 'unknown';

/** A month, with its day where the cell names one. */
export interface CalendarDate {
  readonly month: Month;
  readonly day?: number;
  /** Seconds since midnight. */
  readonly time?: number;
  /** The time zone, if the cell states one. */
  readonly zone?: 'utc' | 'other';
}

/** Taiwan's ROC calendar counts years from 1912: ROC 112 is 2023. */
export const ROC_EPOCH = 1911;
const [FIRST_YEAR, LAST_YEAR] = [1950, 2099];
/** A year written in full cannot be a mistyped ROC year or serial number, so it may be earlier. */
const FIRST_FULL_YEAR = 1900;
export const MONTH_NAMES =
  'january february march april may june july august september october november december'.split(
    ' ',
  );
const YEAR_LAST = /^(\d{1,2})[-/.](\d{1,2})[-/.](\d{4})(?!\d)/;

/** The Western year before the first of each Japanese era. */
const ERAS: Record<string, number> = {
  s: 1925,
  h: 1988,
  r: 2018,
  昭和: 1925,
  平成: 1988,
  令和: 2018,
};
/** `12/29/00`, as the US Treasury's archives have it. */
const SHORT_YEAR_LAST = /^(0?\d|1[0-2])\/(\d{1,2})\/(\d\d)$/;
/** Midnight in Taipei, in UTC. */
export const TAIPEI_MIDNIGHT = 16 * 3600;

const notADate = new Unreadable('is not a month such as 202306, 2023-06 or 11206');

/** The month of a cell that holds a month or a date, in the Western or the ROC calendar. */
export function readMonth(
  cell: Cell | undefined,
  order: DateOrder = 'unknown',
): Month | Unreadable {
  const date = readDate(cell, order);
  if (date instanceof Unreadable) return date;
  // Programs that store dates in UTC write the first of June in Taipei as 31 May, 16:00.
  // Tokyo's midnight is 15:00, and London's in summer 23:00.
  const hour = (date.time ?? 0) / 3600;
  const midnights = { utc: [15, 16, 23], other: [], none: [16] }[date.zone ?? 'none'];
  if (midnights.some((at) => at === hour) && dayText(date) === lastDayOf(date.month)) {
    return new Unreadable(
      `is ${dayText(date)} ${hour}:00, which in UTC is the start of the next month further east; ` +
        'write the month without a time',
    );
  }
  return date.month;
}

/** The day that a cell names, as `2023-06-30`. Any time of day is ignored. */
export function readDay(cell: Cell | undefined, order: DateOrder = 'unknown'): string | Unreadable {
  const date = readDate(cell, order);
  if (date instanceof Unreadable && date !== notADate) return date;
  if (date instanceof Unreadable || date.day === undefined) {
    return new Unreadable('is not a day such as 2023-06-30 or 112/06/30');
  }
  return dayText(date);
}

/** 0 for Sunday, 6 for Saturday. */
export function weekdayOf(day: string): number {
  return new Date(day).getUTCDay();
}

export function dayText({ month, day }: CalendarDate): string {
  return `${month}-${String(day).padStart(2, '0')}`;
}

export function readDate(
  cell: Cell | undefined,
  order: DateOrder = 'unknown',
): CalendarDate | Unreadable {
  if (cell?.type === 'uncalculated') return uncalculated;
  if (cell === undefined || cell.type === 'error' || cell.type === 'percent') return notADate;
  if (cell.type === 'text')
    return cell.text.length > 50 || !/\p{Nd}/u.test(cell.text)
      ? notADate
      : parseDate(cell.text, order);
  if (cell.type === 'date') {
    const seconds = Math.round(cell.days * 86_400);
    const at = new Date(seconds * 1000);
    const date = dateOf(at.getUTCFullYear(), at.getUTCMonth() + 1, at.getUTCDate());
    // Outside the years allowed, it is 202306 or 11206 typed into a cell formatted as a date.
    if (!(date instanceof Unreadable) && at.getUTCFullYear() >= FIRST_YEAR) {
      return { ...date, time: seconds % 86_400 };
    }
  }
  // Skip the parsing for numbers that no way of writing a date could give, such as most prices.
  const possible =
    cell.value >= 39 &&
    cell.value < 21_000_000 &&
    (Number.isInteger(cell.value) || cell.value < 2100);
  return possible ? parseDate(String(cell.value), order) : notADate;
}

/** Whether a cell holds a date or a month. `01/06/2023` does, whichever of day and month is first. */
export function holdsDate(cell: Cell | undefined): boolean {
  return !(readDate(cell, 'day') instanceof Unreadable);
}

function dateOf(year: number, monthOfYear: number, day?: number): CalendarDate | Unreadable {
  const western = year < 1000 ? year + ROC_EPOCH : year;
  const known = western >= (year < 1000 ? FIRST_YEAR : FIRST_FULL_YEAR) && western <= LAST_YEAR;
  if (!known || !(monthOfYear >= 1 && monthOfYear <= 12)) return notADate;
  const month = monthOf(western, monthOfYear);
  if (day !== undefined && (day < 1 || day > Number(lastDayOf(month).slice(8)))) {
    return new Unreadable('is not a day of the calendar');
  }
  return { month, day };
}

function parseDate(written: string, order: DateOrder): CalendarDate | Unreadable {
  const text = plain(written)
    .toLowerCase()
    .replace(/^('|(中華)?民國|西元|roc)\s*/, '');
  const timed =
    /^(.+?)[t ]+([上下]午 ?)?(\d{1,2}):(\d\d)(?::(\d\d)(?:\.\d+)?)? ?([ap]m|z|utc|gmt|[+-]\d\d(?::?\d\d)?)?$/.exec(
      text,
    );
  if (timed === null) return parseDateAlone(text, order);
  const [, day, half, hours, minutes, seconds = '0', suffix = ''] = timed;
  const date = parseDateAlone(day, order);
  if (date instanceof Unreadable) return date;
  const clock = `${half ?? ''}${suffix}`;
  const hour = /[上下]|[ap]m/.test(clock)
    ? (Number(hours) % 12) + (/下|pm/.test(clock) ? 12 : 0)
    : Number(hours);
  const zone = /^(z|utc|gmt|[+-][0:]+)$/.test(suffix)
    ? 'utc'
    : /^[+-]/.test(suffix)
      ? 'other'
      : undefined;
  return { ...date, time: hour * 3600 + Number(minutes) * 60 + Number(seconds), zone };
}

function parseDateAlone(text: string, order: DateOrder): CalendarDate | Unreadable {
  if (/^\d{2,4}\.1$/.test(text)) {
    return new Unreadable('may be January or October; write the month as 202301 or 202310');
  }
  // An Excel date that lost its format, such as 45107. ROC months, such as 11206, are smaller.
  if (/^[345]\d{4}$/.test(text)) return readDate(numberCell(Number(text), 'yyyy', false));
  // A month such as 202306 that was given a number's format.
  if (/^(1\d|20\d|199),\d{3}$|^\d\.\d{5}e\+0?5$/.test(text)) {
    return parseDateAlone(String(Number(text.replace(',', ''))), order);
  }
  const compact = text.replace(/\s+/g, '');
  const inEra = /^([shr]|昭和|平成|令和)(\d\d?|元)[./年](\d\d?)[./月](\d\d?)日?$/.exec(compact);
  if (inEra !== null) {
    const [, era, year, month, day] = inEra;
    return dateOf(ERAS[era] + (Number(year) || 1), Number(month), Number(day));
  }
  const short = order === 'month' ? SHORT_YEAR_LAST.exec(compact) : null;
  if (short !== null) return dateOf(fullYear(short[3]), Number(short[1]), Number(short[2]));
  const yearFirst =
    /^((?:19|20)\d\d)(\d\d)(\d\d)?(?:\.0+)?$/.exec(text) ??
    /^([01]\d\d)(\d\d)(\d\d)?(?:\.0+)?$/.exec(text) ??
    /^(\d\d)(\d\d)(\d\d)?(?:\.0+)?$/.exec(text) ??
    /^(\d{2,4})(?:[-/.m_]|-m|年)(\d{1,2})(?:月份?|月底|(?:[-/.]|月)(\d{1,2})日?)?$/.exec(compact);
  if (yearFirst !== null) {
    const [, year, month, day] = yearFirst as (string | undefined)[];
    return dateOf(Number(year), Number(month), day === undefined ? undefined : Number(day));
  }
  const monthFirst = /^(\d{1,2})[-/.](\d{4})$/.exec(compact);
  if (monthFirst !== null) return dateOf(Number(monthFirst[2]), Number(monthFirst[1]));
  const yearLast = YEAR_LAST.exec(compact);
  if (yearLast?.[0] !== compact) return parseNamedMonth(text);
  const [first, second, year] = yearLast.slice(1).map(Number);
  if (first > 12 || (order === 'day' && second <= 12)) return dateOf(year, second, first);
  if (second > 12 || first === second || order === 'month') return dateOf(year, first, second);
  return new Unreadable(
    'may have the day or the month first; write the year first, or set `dates` under `sources`',
  );
}

function fullYear(digits: string): number {
  return Number(digits) + (digits.length === 4 ? 0 : Number(digits) < 50 ? 2000 : 1900);
}

/** `Jun-23`, `June 2023`, `30-Jun-2023` and `Jun 30, 2023`, as Excel shows dates in English. */
function parseNamedMonth(text: string): CalendarDate | Unreadable {
  const found = /^(?:(\d{1,2})[- ])?([a-z]{3,9})\.?[- /]?(?:(\d{1,2}),? )?(\d\d|\d{4})$/.exec(text);
  if (found === null) return notADate;
  const [, dayBefore, name, dayAfter, digits] = found;
  const day = (dayBefore ?? dayAfter) as string | undefined;
  const month = MONTH_NAMES.findIndex((full) => full.startsWith(name)) + 1;
  return dateOf(fullYear(digits), month, day === undefined ? undefined : Number(day));
}

/** Infers the order of day and month from a sheet's unambiguous dates, such as `30/06/2023`. */
export function dateOrderOf(sheet: Sheet): DateOrder {
  const orders = new Set<DateOrder>();
  let last: Cell | undefined;
  for (const row of sheet.rows) {
    for (const cell of row.cells) {
      if (cell?.type !== 'text' || cell.text.length < 6 || cell === last) continue;
      last = cell;
      const found = YEAR_LAST.exec(cell.text) ?? SHORT_YEAR_LAST.exec(cell.text);
      if (found === null) continue;
      if (Number(found[1]) > 12) orders.add('day');
      if (Number(found[2]) > 12) orders.add('month');
    }
  }
  return orders.size === 1 ? [...orders][0] : 'unknown';
}
