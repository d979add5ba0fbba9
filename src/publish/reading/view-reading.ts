import type { ResultTable, ViewRow } from '../../db/rows';
import type { DerivedColumns } from '../../db/schema';
import type { MoneyUnit } from '../../vocabulary/money';
import type { Run } from './run';

/** The views that a report can read: every table of results, and the views that are derived from them. */
export type ReportView = ResultTable | keyof DerivedColumns;

/** A row is wanted if it has all the values of any one pattern. */
export type Patterns<V extends ReportView> = (run: Run) => readonly Partial<ViewRow<V>>[];

export const EVERY_ROW = (): [object] => [{}];

/**
 * How the report reads one view. A table of results that no measure describes is read whole, and a row
 * of it reaches a bank's page only if its column `bank` names that bank. A derived view is read only
 * if it is described, and must have a `_history` twin.
 */
export interface ViewReading<V extends ReportView> {
  /** The run's own rows; by default all of them. */
  readonly rows?: Patterns<V>;
  /** The rows of the last published month, for `Results.before`. */
  readonly before?: Patterns<V>;
  /** The rows of this run and of the published months before it, for `Results.months`. */
  readonly months?: Patterns<V>;
  /** In `before` and `months`, the rows of a bank that has been renamed or merged go to its successor. */
  readonly followsMergers?: true;
  /** The view's rows that name no bank are about markets or models, and every bank may see them. */
  readonly sharedWithBanks?: true;
  /** No bank sees any row of the view, not even one about itself. */
  readonly supervisorsOnly?: true;
  /** The system's results hold every bank's rows too, and not only those of bank ALL. */
  readonly listsEveryBank?: true;
  /** A bank's rows appear only on its own page. They are many, so they are read for a few banks at a time. */
  readonly detail?: true;
  /** A bank that has a row in the view gets a page. */
  readonly givesPage?: true;
}

export type ViewReadings = { readonly [V in ReportView]?: ViewReading<V> };

/** A view's rows, by the name of the view. */
export type Rows = { readonly [V in ReportView]: readonly ViewRow<V>[] };

/** What all the measures together ask to have read. */
export interface ReadingPlan {
  readonly views: ViewReadings;
  /** The codes of the notes that a bank may see. */
  readonly codesForBanks: ReadonlySet<string>;
  /** The unit of money on the page of the system or of a bank, given its rows. */
  readonly unitOf: (bank: string, rows: Rows) => MoneyUnit;
}

/** The views whose reading has this property. */
export function viewsWith(
  { views }: ReadingPlan,
  property: keyof ViewReading<ReportView>,
): ReportView[] {
  return (Object.keys(views) as ReportView[]).filter((view) => views[view]![property]);
}
