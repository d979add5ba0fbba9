import { codesForBanks, type NoteForms } from '../vocabulary/note';
import type { Text } from '../vocabulary/text';
import type { Content } from './page/html';
import type { Section } from './page/page';
import type { Results, SystemResults } from './reading/results';
import type { ReadingPlan, ViewReadings } from './reading/view-reading';

/** Sections, keyed by their position on the page. All the measures' sections are shown in ascending order. */
type Placed<Of> = Readonly<Record<number, (results: Of) => Section>>;

/** One measure's share of the report. A section whose body is empty is left out. */
export interface ReportPart {
  readonly notes?: NoteForms;
  readonly views?: ViewReadings;
  /** Whether a row, of any view, is about a bank but must be kept off that bank's own page. */
  readonly keptFromBanks?: (row: object) => boolean;
  readonly systemPage?: Placed<SystemResults>;
  /** Each section is given one bank's results, and no other's. */
  readonly bankPage?: Placed<Results>;
  /** Sheets that follow those of the system's page, and are too long for a page. */
  readonly workbook?: Placed<SystemResults>;
}

/** What belongs to no one measure: the first screen, the unit of money, and what a bank is sent. */
interface ReportFront {
  readonly opening: (results: Results | SystemResults, sections: readonly Section[]) => Content;
  readonly unitOf: ReadingPlan['unitOf'];
  /** The document that a bank gets in place of its page, if that is withheld. */
  readonly letter: (results: Results) => Text | undefined;
  /** A bank's results without what its page must not compare them with. */
  readonly withSoundPast: (results: Results) => Results;
}

/** Every measure's part, merged. */
export interface ReportContents extends ReportFront, ReadingPlan {
  readonly keptFromBanks: (row: object) => boolean;
  readonly systemPage: readonly ((results: SystemResults) => Section)[];
  readonly bankPage: readonly ((results: Results) => Section)[];
  readonly workbook: readonly ((results: SystemResults) => Section)[];
}

/** Merges records. Throws if two of them have the same key. */
function merged<Whole extends object>(what: string, parts: readonly (Whole | undefined)[]): Whole {
  const entries = parts.flatMap((part) => Object.entries(part ?? {}));
  const twice = entries.find(([key], i) => entries.findIndex(([other]) => other === key) < i);
  if (twice) throw new Error(`Two parts of the report declare the ${what} ${twice[0]}.`);
  return Object.fromEntries(entries) as Whole;
}

export function contentsOf(parts: readonly ReportPart[], front: ReportFront): ReportContents {
  const all = <Key extends Exclude<keyof ReportPart, 'keptFromBanks'>>(
    key: Key,
  ): NonNullable<ReportPart[Key]> =>
    merged(
      `${key} entry`,
      parts.map((part) => part[key] as NonNullable<ReportPart[Key]>),
    );
  const secrets = parts.flatMap((part) => part.keptFromBanks ?? []);
  return {
    ...front,
    views: all('views'),
    codesForBanks: codesForBanks(all('notes')),
    keptFromBanks: (row) => secrets.some((isKept) => isKept(row)),
    // An object lists its whole-number keys in ascending order.
    systemPage: Object.values(all('systemPage')),
    bankPage: Object.values(all('bankPage')),
    workbook: Object.values(all('workbook')),
  };
}
