import { daysAfter } from '../../engine/calendar/day-count';
import { note } from '../flags';
import {
  dayText,
  readDate,
  readDay,
  readMonth,
  TAIPEI_MIDNIGHT,
  weekdayOf,
} from '../cells/calendar';
import { Unreadable } from '../cells/label';
import { type Cell, type Row, textOf } from '../grid/sheet';
import type { Periods } from './series';
import type { SheetReader } from './sheet-reader';

const HOUR = 3600;
/**
 * These UTC hours are midnight in Sydney, Tokyo, Frankfurt or London, which begins the next day
 * there. They are also times of a close or a fixing, so the day is ambiguous.
 */
const EITHER_DAY_IN_UTC = [13, 14, 15, 22, 23].map((hour) => hour * HOUR);

/** Reads the day or month of each row, and refuses those that cannot be read. */
export function readPeriods(
  sheet: SheetReader,
  rows: readonly Row[],
  column: number,
  daily: boolean,
): Periods {
  const read = daily ? readDay : readMonth;
  // A long table repeats each date for every series.
  const byText = new Map<string, string | Unreadable>();
  const cells: Cell[] = [];
  let whole = true;
  sheet.use(rows, [column]);
  for (const row of rows) {
    const cell = row.cells[column];
    let period = byText.get(textOf(cell));
    if (period === undefined) {
      byText.set(textOf(cell), (period = read(cell, sheet.dateOrder)));
      if (cell) cells.push(cell);
    }
    if (period instanceof Unreadable) whole = sheet.refuse({ row, column }, period.reason) ?? false;
  }
  const moved = daily ? daysOfOtherZones(sheet, cells) : new Map<Cell, number>();
  for (const [cell, days] of moved) {
    const day = byText.get(textOf(cell)) as string;
    if (!Number.isNaN(days)) byText.set(textOf(cell), daysAfter(day, days));
  }
  const [unclear] = [...moved].find(([, days]) => Number.isNaN(days)) ?? [];
  if (unclear) {
    const row = rows.find(({ cells }) => cells[column] === unclear)!;
    const reason = 'may be a time of that day, or in UTC the start of the next';
    sheet.refuse({ row, column }, reason, 'Write the days without a time.');
  }
  const [example] = moved.keys();
  const of = ({ cells }: Row): string | undefined => {
    const period = byText.get(textOf(cells[column]));
    return typeof period === 'string' ? period : undefined;
  };
  const notes =
    example && !unclear
      ? [note('date_shifted', stampOf(example), byText.get(textOf(example)) as string)]
      : [];
  return { column, daily, whole, notes, of };
}

function stampOf(cell: Cell): string {
  if (cell.type !== 'date') return textOf(cell);
  return new Date(Math.round(cell.days * 1440) * 60_000).toISOString().slice(0, 16);
}

/**
 * The days to add to each time stamp to get its market's own date; NaN where that is ambiguous. The
 * weekdays give it away: Taipei's midnights written in UTC run from Sunday to Thursday, and New
 * York's closes written in Taipei's time from Tuesday to Saturday.
 */
function daysOfOtherZones(sheet: SheetReader, cells: readonly Cell[]): Map<Cell, number> {
  const stamps = cells.flatMap((cell) => {
    const date = readDate(cell, sheet.dateOrder);
    if (date instanceof Unreadable || date.day === undefined) return [];
    const { time = 0, zone } = date;
    const isRound = time > 0 && time % (HOUR / 2) === 0;
    return isRound ? [{ cell, time, zone, weekday: weekdayOf(dayText(date)) }] : [];
  });
  const [late, early] = [true, false].map((wanted) =>
    stamps.filter(({ time }) => time >= 11 * HOUR === wanted),
  );
  const outnumber = (some: typeof stamps, weekday: number, other: number): boolean =>
    some.filter((stamp) => stamp.weekday === weekday).length >
    3 * some.filter((stamp) => stamp.weekday === other).length;
  const moved = new Map<Cell, number>();
  if (outnumber(early, 6, 1) && early.length > 1) for (const { cell } of early) moved.set(cell, -1);
  if (outnumber(late, 0, 5)) for (const { cell } of late) moved.set(cell, 1);
  else if (!outnumber(late, 5, 0)) {
    for (const { cell, time } of late.filter(({ zone }) => zone === 'utc')) {
      if (time === TAIPEI_MIDNIGHT) moved.set(cell, 1);
      else if (EITHER_DAY_IN_UTC.includes(time)) moved.set(cell, NaN);
    }
  }
  return moved;
}
