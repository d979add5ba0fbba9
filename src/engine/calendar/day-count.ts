import { addMonths, lastDayOf, type Month } from './month';

// A day is written `2023-06-30`, so days compare and sort as strings.

/** Days from a fixed origin. The year starts in March, which puts the leap day last. */
function dayNumber(day: string): number {
  const month = Number(day.slice(5, 7));
  const year = Number(day.slice(0, 4)) - (month < 3 ? 1 : 0);
  const leapDays = Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
  const sinceMarch = Math.floor((153 * ((month + 9) % 12) + 2) / 5);
  return 365 * year + leapDays + sinceMarch + Number(day.slice(8));
}

export function daysBetween(from: string, to: string): number {
  return dayNumber(to) - dayNumber(from);
}

/** A negative count goes back. */
export function daysAfter(day: string, count: number): string {
  let month = day.slice(0, 7) as Month;
  while (daysBetween(day, `${month}-01`) > count) month = addMonths(month, -1);
  while (daysBetween(day, lastDayOf(month)) < count) month = addMonths(month, 1);
  return `${month}-${String(count + 1 - daysBetween(day, `${month}-01`)).padStart(2, '0')}`;
}

/** Actual/365. */
export function yearsBetween(from: string, to: string): number {
  return daysBetween(from, to) / 365;
}

/** The same day of an earlier month. A month's last day goes to the earlier month's last day. */
export function monthsBefore(day: string, count: number): string {
  const month = day.slice(0, 7) as Month;
  const earlier = addMonths(month, -count);
  const sameDay = `${earlier}${day.slice(7)}`;
  const last = lastDayOf(earlier);
  return day === lastDayOf(month) || sameDay > last ? last : sameDay;
}
