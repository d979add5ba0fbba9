/** What some unread text could change. */
export type Topic =
  'unit' | 'currency' | 'date' | 'side' | 'scope' | 'floating' | 'bank' | 'column' | 'figures';

/** Something in a file that was neither used nor harmless by a rule. */
export interface Unread {
  /** Such as `sheet FX, C2`, `column H` or `sheet FX, page header`. */
  readonly where: string;
  readonly text: string;
  /** What it could change. With a topic it holds the run. */
  readonly topic?: Topic;
  /** What stays the same when the question comes again next month. A confirmation of any one answers it. */
  readonly keys: readonly string[];
}

/** How a file is laid out, and what it says that was not read. */
export interface Layout {
  /** Each kind of table, with the headings that were read: `FX exposures: USD`. */
  readonly headings: readonly string[];
  readonly unread: readonly Unread[];
}
