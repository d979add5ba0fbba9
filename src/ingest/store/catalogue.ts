import type { Sql } from '../../db/database';
import type { Month } from '../../engine/calendar/month';
import type { Dataset, DatasetKind } from '../dataset';
import { datasetKinds } from '../dataset-kinds';

/** Series that a dataset holds from `first` to `last`; both are null for rows without a month. */
export interface Coverage {
  readonly first: Month | null;
  readonly last: Month | null;
  readonly series: readonly string[];
}

/** A stored dataset, without its rows. */
export interface StoredDataset {
  readonly id: number;
  readonly kind: DatasetKind;
  readonly coverage: readonly Coverage[];
  readonly fileId: number;
  readonly fileName: string;
  /** Files loaded together share a number; a later load has a higher one. */
  readonly load: number;
  readonly madeUp: boolean;
  readonly trialOnly: boolean;
}

export function kindNamed(name: string): DatasetKind {
  const kind = datasetKinds.find((candidate) => candidate.name === name);
  if (!kind) throw new Error(`The database holds an unknown kind of input, ${name}.`);
  return kind;
}

/** Every stored dataset, oldest first. */
export async function readCatalogue(sql: Sql): Promise<StoredDataset[]> {
  const rows = await sql.query<Omit<StoredDataset, 'kind'> & { kind: string }>(
    `SELECT d.id, d.kind, d.coverage, d.file_id AS "fileId", f.name AS "fileName", f.load,
            f.made_up AS "madeUp", f.trial_only AS "trialOnly"
     FROM store.datasets d JOIN store.files f ON f.id = d.file_id ORDER BY f.load, d.id`,
  );
  return rows.map((row) => ({ ...row, kind: kindNamed(row.kind) }));
}

/** A snapshot has one entry a month; other kinds have one for each span that their series cover. */
export function coverageOf({ kind, rows }: Dataset): Coverage[] {
  const spans = new Map<string, { series: string; first: Month | null; last: Month | null }>();
  for (const row of rows) {
    const [series, month] = [kind.seriesOf(row), row.month ?? null];
    const key = kind.span === 'snapshot' ? `${month} ${series}` : series;
    const span = spans.get(key) ?? { series, first: month, last: month };
    if (month !== null && span.first !== null && month < span.first) span.first = month;
    if (month !== null && span.last !== null && month > span.last) span.last = month;
    spans.set(key, span);
  }
  const groups = new Map<string, Coverage & { series: string[] }>();
  for (const { series, first, last } of spans.values()) {
    const group = groups.get(`${first} ${last}`) ?? { first, last, series: [] };
    group.series.push(series);
    groups.set(`${first} ${last}`, group);
  }
  return [...groups.values()];
}

/** The months for which these datasets hold positions, oldest first. */
export function snapshotMonths(datasets: readonly StoredDataset[]): Month[] {
  const months = datasets
    .filter((dataset) => dataset.kind.span === 'snapshot')
    .flatMap((dataset) => dataset.coverage.flatMap(({ last }) => last ?? []));
  return [...new Set(months)].sort();
}
