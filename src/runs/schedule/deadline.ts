import { addMonths, lastDayOf, type Month } from '../../engine/calendar/month';
import type { Settings } from '../../settings/load-settings';
import type { ScheduleSettings } from '../../settings/sections/operations';
import { monthAt } from '../../vocabulary/formats';

/** The date at that moment in a time zone, written `2023-07-15`. */
export function dateIn(timeZone: string, moment: Date): string {
  const format = { timeZone, year: 'numeric', month: '2-digit', day: '2-digit' } as const;
  const parts = new Intl.DateTimeFormat('en', format).formatToParts(moment);
  const part = (type: string): string | undefined => parts.find((p) => p.type === type)?.value;
  return `${part('year')}-${part('month')}-${part('day')}`;
}

/** The latest month that has ended by a date. */
export function lastEndedMonth(date: string): Month {
  return addMonths(monthAt(date), -1);
}

/** The last day on which a month's files are on time. Day 31 of February is its last day. */
export function deadlineOf(month: Month, { deadlineDay }: ScheduleSettings): string {
  const next = addMonths(month, 1);
  const day = `${next}-${String(deadlineDay).padStart(2, '0')}`;
  return day < lastDayOf(next) ? day : lastDayOf(next);
}

/** The calendar month now, in the schedule's time zone. */
export function thisMonth({ operations }: Settings, now = new Date()): Month {
  return monthAt(dateIn(operations.schedule.timeZone, now));
}
