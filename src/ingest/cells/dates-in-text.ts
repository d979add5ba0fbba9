import type { Month } from '../../engine/calendar/month';
import { type Row, textCell, textOf } from '../grid/sheet';
import { type DateOrder, dayText, MONTH_NAMES, readDate, ROC_EPOCH } from './calendar';
import { plain, Unreadable } from './label';
import { remembered } from './remembered';

/** A date, a month or a quarter that a title or a note names. */
export interface NamedDate {
  /** Absent where the text gives no year, or only a quarter. */
  readonly month?: Month;
  /** Written `2023-06-30`. */
  readonly day?: string;
  /** What the words beside it say that it is: the figures' date, or that of the paperwork. */
  readonly role: 'as of' | 'printed' | 'plain';
  readonly written: string;
  covers(month: Month): boolean;
}

const NAME = `(?:${MONTH_NAMES.map((name) => `${name.slice(0, 3)}(?:${name.slice(3)})?`).join('|')}|sept)(?![a-z])\\.?`;
const DAY = '\\d{1,2}(?:st|nd|rd|th)?';
const FULL = [
  '\\d{2,4} ?年 ?\\d{1,2} ?月(?: ?\\d{1,2} ?日)?',
  '\\d{3,4}[-/m]\\d{1,2}(?:[-/]\\d{1,2})?',
  '\\d{3,4}\\.\\d{1,2}\\.\\d{1,2}',
  '\\d{1,2}[-/.]\\d{1,2}[-/.]\\d{4}',
  '\\d{1,2}/\\d{4}',
  '[12]\\d{4,7}',
  `(?:${DAY}[- ]|\\b)${NAME}[- ]?(?:${DAY},? )?\\d{4}`,
  `(?:${DAY}-|\\b)${NAME}-\\d\\d`,
];
const PARTIAL = [
  `${DAY} (?:of )?${NAME}`,
  `\\b${NAME} ${DAY}`,
  // May and June are people's names too, so a month's name alone does not count.
  `(?<=\\b(?:of|at|for|end)[- ])${NAME}(?! [a-z])`,
  `\\b${NAME}(?= (?:month-end|figures|data|positions|return))`,
  `^${NAME}$`,
  '\\d{1,2} ?月(?:底|份|末| ?\\d{1,2} ?日)',
  '(?:\\d{3,4}[- ]?|\\b)q[1-4](?:[- ]\\d{4})?',
  '(?:\\d{2,4} ?年度? ?)?第[1-4一二三四]季',
  '\\d{2,4} ?年[底末]',
  '(?:year-end |end of |FY ?)\\d{4}',
];
const DATES = new RegExp(
  `(?<![\\d,]|\\d[./])(?:(${FULL.join('|')})|${PARTIAL.join('|')})(?![\\d%]|[.,/]\\d{1,3}(?!\\d))`,
  'gi',
);

/** `DATES` is slow to compile and to run, and most texts need no more than this. */
const MAY_BE_DATED = new RegExp(`\\d\\d|\\d ?月|q\\d|季|\\b${NAME}`, 'i');

const AS_OF =
  /\bas (of|at)\b|\b(positions?|figures|data|balances?|exposures?) (at|on|for|date|are)\b|\b(reference|reporting|valuation) (date|period|month)|\bend(ed|ing)\b|資料(日|年月|月份|期間|時間)|基準[日月]|截至|部位日|評價日|stichtag/i;
const PRINTED =
  /print|prepar|compil|creat|generat|produc|updat|export|extract|download|retriev|revis|amend|issue|publi|submi|filed|\bsent\b|signed|approv|review|check|\brun\b|\bdue\b|deadline|version|circular|製表|制表|列印|打印|印表|填[表報製寫]|報送|送件|申報(日|期限)|產[製出生]|編製|匯出|下載|查詢|更新|修[訂正改]|發[文布]|核[准定]|[覆複審]核|作成|出力/i;

const matchesIn = remembered((text) => (MAY_BE_DATED.test(text) ? [...text.matchAll(DATES)] : []));

/** The dates in a text. `label` is the cell to its left, which may say what a lone date is. */
export function datesIn(written: string, label = '', order: DateOrder = 'unknown'): NamedDate[] {
  const text = plain(written);
  let from = 0;
  return matchesIn(text).flatMap(({ 0: found, 1: full, index }) => {
    const before =
      (from === 0 && !/\p{L}/u.test(text.slice(0, index)) ? plain(label) : '') +
      text.slice(from, index).split(/[;。]/).at(-1);
    from = index + found.length;
    const isPrinted =
      PRINTED.test(before) ||
      /^ ?(製表|列印|申報|填報|修[訂正]|發布|[^,;。]{0,20}[函令](?!\p{sc=Han}{4}))/u.test(
        text.slice(from),
      );
    // In "positions as of June, printed on …" the words nearest to the date count.
    const role = AS_OF.test(before.split(PRINTED).at(-1) ?? '')
      ? 'as of'
      : isPrinted
        ? 'printed'
        : 'plain';
    const period = full ? fullDate(found, order) : partialDate(found.toLowerCase());
    return period ? [{ ...period, role, written: found }] : [];
  });
}

type Period = Pick<NamedDate, 'month' | 'day' | 'covers'>;

function fullDate(found: string, order: DateOrder): Period | undefined {
  const cell = textCell(found.replace(/(?<=\d)(st|nd|rd|th)/i, ''));
  const readings = (order === 'unknown' ? (['day', 'month'] as const) : [order]).map((one) =>
    readDate(cell, one),
  );
  const dates = readings.flatMap((date) => (date instanceof Unreadable ? [] : date));
  if (dates.length === 0) return undefined;
  const covers = (month: Month): boolean => dates.some((date) => date.month === month);
  const [date] = dates;
  if (dates.some(({ month }) => month !== date.month)) return { covers };
  return { month: date.month, day: date.day ? dayText(date) : undefined, covers };
}

function partialDate(found: string): Period {
  const [, numeral] = /[q第]([1-4一二三四])/.exec(found) ?? [];
  const quarter = numeral ? Number(numeral) || '一二三四'.indexOf(numeral) + 1 : undefined;
  const year = Number(/\d{3,4}|\d\d(?= ?年)/.exec(found)?.[0]);
  const named = MONTH_NAMES.findIndex((name) => found.includes(name.slice(0, 3))) + 1;
  const last = quarter ? 3 * quarter : year ? 12 : named || parseInt(found);
  return {
    covers(month) {
      const [itsYear, itsMonth] = month.split('-').map(Number);
      return (
        (!year || year === itsYear || year + ROC_EPOCH === itsYear) &&
        itsMonth <= last &&
        itsMonth > last - (quarter ? 3 : 1)
      );
    },
  };
}

/** The dates in a cell, which may be a date itself. */
export function datesInCell(row: Row, column: number, order: DateOrder): NamedDate[] {
  const cell = row.cells[column];
  const date = readDate(cell, order);
  const text = date instanceof Unreadable ? textOf(cell) : date.day ? dayText(date) : date.month;
  return datesIn(text, textOf(row.cells.slice(0, column).findLast(Boolean)), order);
}
