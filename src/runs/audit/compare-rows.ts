import { groupBy } from '../../engine/numerics/group-by';
import { differences } from './differences';

export interface Mismatch {
  /** The table, row and column. */
  readonly figure: string;
  /** Null where whole rows differ. */
  readonly column: string | null;
  readonly stored: unknown;
  readonly recomputed: unknown;
}

type AnyRow = Readonly<Record<string, unknown>>;

export type CompareRows = (
  table: string,
  stored: readonly object[],
  again: readonly object[],
) => Mismatch[];

/** The columns that tell a reader which row is meant. */
const SHOWN = ['scenario', 'bank', 'factor', 'currency', 'method', 'month', 'name'];

/** The columns that identify a row, in any table that has them. */
const LABELS = [
  ...SHOWN,
  ...['risk_class', 'asset_class', 'position', 'underlying', 'kind', 'other_factor', 'day'],
  ...['band', 'tenor_years', 'years', 'confidence', 'horizon_days', 'approach', 'basis'],
  ...['model', 'sample', 'purpose', 'parameter', 'step', 'part', 'hedged'],
  ...['dimension', 'part_class', 'part_bank', 'measure', 'other_measure', 'correlations', 'bucket'],
  ...['volatility_scale', 'correlation_push'],
];

/** Columns that are labels in other tables, but here hold a result: the model or approach that was chosen. */
const CHOSEN = ['var_figures.model', 'backtest_results.model', 'watch_list.approach'];
/** In these tables `position` is a row's place in a list, and not the name of a holding. */
const LISTS = ['scenarios', 'book_scenarios'];
/** The method version does not change when a sentence is reworded, so words are never compared. */
const WORDING = /^((title|remark|reason|message)(_zh)?|place)$/;

function mismatches(table: string, label: string, stored: object, again: object): Mismatch[] {
  return differences(stored, again)
    .filter(({ path }) => !WORDING.test(path))
    .map(({ path, before, after }) => ({
      figure: `${table} ${label}: ${path}`,
      column: path,
      stored: before,
      recomputed: after,
    }));
}

const labelOf = (row: object, columns: readonly string[]): string =>
  columns.flatMap((column) => (row as AnyRow)[column] ?? []).join(' ');

/** Within one version, the same rows come in the same order. */
export const exactly: CompareRows = (table, stored, again) => {
  if (stored.length !== again.length) {
    const figure = `${table}: rows`;
    return [{ figure, column: null, stored: stored.length, recomputed: again.length }];
  }
  return stored.flatMap((row, i) => mismatches(table, labelOf(row, SHOWN), row, again[i]));
};

/**
 * Across versions, a stored row is matched by its labels, and rows with the same labels by their
 * order. New rows, and columns that the stored rows leave empty are passed over.
 */
export const byLabels: CompareRows = (table, stored, again) => {
  const columns = Object.keys(stored.at(0) ?? {}).filter(
    (column) =>
      !(column === 'position' && LISTS.includes(table)) &&
      stored.some((row) => (row as AnyRow)[column] !== null),
  );
  const labels = LABELS.filter(
    (column) => columns.includes(column) && !CHOSEN.includes(`${table}.${column}`),
  );
  const only = (row: object, kept: readonly string[]): AnyRow =>
    Object.fromEntries(kept.map((column) => [column, (row as AnyRow)[column] ?? null]));
  const keyOf = (row: object): string => JSON.stringify(only(row, labels));
  const unmatched = groupBy(again, keyOf);
  return stored.flatMap((row) => {
    const [label, twin] = [labelOf(row, labels), unmatched.get(keyOf(row))?.shift()];
    if (twin) return mismatches(table, label, only(row, columns), only(twin, columns));
    return { figure: `${table} ${label}: rows`, column: null, stored: 1, recomputed: 0 };
  });
};
