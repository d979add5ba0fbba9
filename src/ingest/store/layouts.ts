import type { Sql } from '../../db/database';
import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import type { Note } from '../../vocabulary/note';
import { legible } from '../cells/label';
import type { Flag } from '../dataset';
import { recurringName } from '../file-names';
import { note } from '../flags';
import type { Quoted } from '../flags/layout-flags';
import { flag } from '../quality/flag';
import type { Layout } from '../unread/layout';
import type { Delivery, FileLog } from './file-log';

/** Unread text that holds a run until a person confirms it for its source. */
export interface Question extends Quoted {
  readonly source: string;
  readonly keys: readonly string[];
}

export interface LayoutReview {
  /** Those that no confirmation answers. */
  readonly questions: readonly Question[];
  readonly flags: readonly Flag[];
}

/** Who sends a file, as far as it shows: its name without dates, and its bank if it has only one. */
export function sourceOf(datasets: readonly Delivery[]): string {
  const banks = new Set(
    datasets
      .filter(({ kind }) => kind.merge === 'bank')
      .flatMap(({ coverage }) => coverage.flatMap(({ series }) => series)),
  );
  const name = recurringName(datasets[0].fileName);
  return banks.size === 1 && !banks.has(ALL) ? `${name} of ${[...banks][0]}` : name;
}

/**
 * Holds the files of these deliveries against the confirmations. One that `isNew` is also compared
 * with the last file from its source.
 */
export async function reviewLayouts(
  sql: Sql,
  log: FileLog,
  ids: ReadonlySet<number>,
  isNew: (delivery: Delivery) => boolean,
): Promise<LayoutReview> {
  // In the order of their months, since one load may bring several.
  const files = [...groupBy(log, ({ id }) => id).values()]
    .map((datasets) => ({
      ...datasets[0],
      source: sourceOf(datasets),
      kinds: datasets.map(({ kind }) => kind),
      last: datasets[0].months.toSorted().at(-1) ?? '',
    }))
    .sort((a, b) => a.last.localeCompare(b.last) || a.id - b.id);
  const own = files.flatMap((file, i) => {
    if (!ids.has(file.id)) return [];
    const isBefore = (other: typeof file, j: number): boolean =>
      j < i &&
      other.source === file.source &&
      other.kinds.some((kind) => file.kinds.includes(kind)) &&
      other.sha256 !== file.sha256 &&
      !other.trial &&
      other.madeUp === file.madeUp;
    return [{ file, before: isNew(file) ? files.findLast(isBefore) : undefined }];
  });
  const stored = await sql.query<{ id: number; layout: Layout | null }>(
    `SELECT l.id, f.layout FROM store.deliveries l JOIN store.files f ON f.id = l.file_id WHERE l.id = ANY ($1)`,
    [own.flatMap(({ file, before }) => (before ? [file.id, before.id] : [file.id]))],
  );
  const layouts = new Map(stored.map(({ id, layout }) => [id, layout]));
  const confirmations = await sql.table('store.layout_confirmations').orderBy('id');

  const questions: Question[] = [];
  const notes: Note[] = [];
  for (const { file, before } of own) {
    const [layout, earlier] = [layouts.get(file.id), before && layouts.get(before.id)];
    if (!layout) continue;
    for (const question of questionsIn(layout, file.fileName, file.source)) {
      const answers = confirmations.filter(
        ({ source, keys }) =>
          source === file.source && keys.some((key) => question.keys.includes(key)),
      );
      const standing = answers.find(({ withdrawn_at }) => !withdrawn_at);
      if (standing) notes.push(note('unread_confirmed', question, standing.run_id));
      else {
        questions.push(question);
        notes.push(
          note('unread', question, answers.at(-1)?.withdrawn_at?.toISOString().slice(0, 10)),
        );
      }
    }
    if (before && earlier) {
      const [added, gone] = [onlyIn(layout, earlier), onlyIn(earlier, layout)];
      if (added.length + gone.length > 0 || layout.headings.join() !== earlier.headings.join())
        notes.push(
          note(
            'layout_changed',
            legible(file.fileName, 200),
            legible(before.fileName, 200),
            added,
            gone,
          ),
        );
    }
  }
  return { questions, flags: notes.map((one) => ({ risk_class: null, ...flag({}, one) })) };
}

/** One question for each text, however many sheets or cells repeat it. */
function questionsIn({ unread }: Layout, fileName: string, source: string): Question[] {
  return [...groupBy(unread, ({ keys }) => keys.join()).values()].flatMap(
    ([{ topic, ...first }, ...others]) =>
      topic ? [{ ...first, topic, file: legible(fileName, 200), source, more: others.length }] : [],
  );
}

/** The headings, and the unread texts that matter, which one layout has and the other lacks. */
function onlyIn(layout: Layout, other: Layout): string[] {
  const [headings, keys] = [
    new Set(other.headings),
    new Set(other.unread.flatMap((one) => one.keys)),
  ];
  const texts = layout.unread.filter((one) => one.topic && !one.keys.some((key) => keys.has(key)));
  return [
    ...new Set([
      ...layout.headings.filter((heading) => !headings.has(heading)),
      ...texts.map(({ text }) => legible(text)),
    ]),
  ];
}
