declare const brand: unique symbol;

/** A calendar month, written `2023-06`. Months compare and sort as strings. */
export type Month = string & { readonly [brand]: 'Month' };

/** The month of a year, with `monthOfYear` from 1 to 12. */
export function monthOf(year: number, monthOfYear: number): Month {
  const text = `${year}-${String(monthOfYear).padStart(2, '0')}`;
  if (!isMonth(text)) throw new RangeError(`${text} is not a month`);
  return text;
}

export function isMonth(text: string): text is Month {
  return /^\d{4}-(0[1-9]|1[0-2])$/.test(text);
}

export function yearOf(month: Month): number {
  return Number(month.slice(0, 4));
}

export function monthOfYear(month: Month): number {
  return Number(month.slice(5));
}

function ordinal(month: Month): number {
  return 12 * yearOf(month) + monthOfYear(month) - 1;
}

export function addMonths(month: Month, count: number): Month {
  const moved = ordinal(month) + count;
  return monthOf(Math.floor(moved / 12), (moved % 12) + 1);
}

/** How many months `to` lies after `from`. */
export function monthsBetween(from: Month, to: Month): number {
  return ordinal(to) - ordinal(from);
}

/** Every month from `first` to `last`, both included. */
export function monthRange(first: Month, last: Month): Month[] {
  return Array.from({ length: monthsBetween(first, last) + 1 }, (_, i) => addMonths(first, i));
}

/** The month's last day, written `2023-06-30`. */
export function lastDayOf(month: Month): string {
  const year = yearOf(month);
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const lengths = [31, leap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
  return `${month}-${lengths[monthOfYear(month) - 1]}`;
}
