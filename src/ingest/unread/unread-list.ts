import { monthsBetween } from '../../engine/calendar/month';
import { readDay } from '../cells/calendar';
import { datesIn } from '../cells/dates-in-text';
import { legible, plain } from '../cells/label';
import { textOf } from '../grid/sheet';
import type { Place, SheetReader } from '../tables/sheet-reader';
import { type Basis, THOUSANDS } from './basis';
import type { Topic, Unread } from './layout';
import { type Passage, topicOf } from './topics';

/** Text that holds no run is listed up to this many times a file. */
const MOST_LISTED = 200;
const LONGEST_QUOTE = 300;

/** A text with its dates taken out, since they change from month to month. */
export function withoutDates(text: string): string {
  const undated = datesIn(text).reduce(
    (rest, { written }) => rest.replace(written, '#'),
    plain(text),
  );
  return undated.toLowerCase().replace(/\s+/g, ' ');
}

/** Gathers what is unread in one file. */
export class UnreadList {
  private readonly found: Unread[] = [];
  private quiet = 0;
  /** The kind of table that the next texts concern. Files of two kinds may have one name. */
  kind = '';

  /** `sameAs` is what identifies it from month to month, where that is not its text. */
  add(where: string, text: string, topic?: Topic, ...sameAs: string[]): void {
    if (!topic && ++this.quiet > MOST_LISTED) return;
    const keys = topic
      ? (sameAs.length > 0 ? sameAs : [withoutDates(text)]).map(
          (key) => `${this.kind} ${topic}: ${legible(key, 1000)}`,
        )
      : [];
    this.found.push({
      where: legible(where, 200),
      text: legible(text, LONGEST_QUOTE).trim(),
      topic,
      keys,
    });
  }

  /** Adds a passage that could change the figures of one of the tables, and says whether it could. */
  question(where: string, passage: Passage, bases: readonly Basis[]): boolean {
    const { text, dates } = passage;
    const topics = bases.map((basis) => topicOf(passage, basis));
    // A note on a workbook of several tables may give the month or the currency of any one of them.
    const isMet = (topic: Topic): boolean =>
      (topic === 'date' || topic === 'currency') &&
      bases.some(
        (basis, i) =>
          !topics[i] &&
          (basis.ofAmounts || !bases.some((other) => other.ofAmounts)) &&
          !basis.isTimeless &&
          (topic === 'date' ? !basis.isHistory : basis.inOwnCurrency && THOUSANDS.test(text)),
      );
    const at = topics.findIndex((topic) => topic && !isMet(topic));
    if (at < 0) return false;
    const topic = topics[at];
    if (topic === 'date') {
      // The same date again is the same question, and so is one as far from the table's month.
      const month = bases[at].contents().months.at(-1);
      const gaps = dates.map(
        (date) => month && (date.month ? monthsBetween(month, date.month) : date.written),
      );
      this.add(where, text, topic, plain(text), `${withoutDates(text)} ${gaps.join()}`);
    } else
      this.add(
        where,
        text,
        topic,
        topic === 'figures' ? withoutDates(text).replace(/\d[\d,.]*/g, '#') : withoutDates(text),
      );
    return true;
  }

  /** Those that hold the run come first. */
  list(): Unread[] {
    const more = this.quiet - MOST_LISTED;
    return [
      ...this.found.filter(({ topic }) => topic),
      ...this.found.filter(({ topic }) => !topic),
      ...(more > 0 ? [{ where: 'elsewhere', text: `and ${more} more`, keys: [] }] : []),
    ];
  }
}

/** `sheet FX, page header`, or in a text file the part alone. */
export function within({ sheet }: SheetReader, part: string): string {
  return sheet.name === null ? part : `sheet ${sheet.name}, ${part}`;
}

/** A cell as a person sees it: a date is written out. */
export function shownAt({ row, column }: Place): string {
  const cell = row.cells[column];
  const day = cell?.type === 'date' ? readDay(cell) : undefined;
  return typeof day === 'string' ? day : textOf(cell);
}
