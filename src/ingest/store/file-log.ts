import { createHash } from 'node:crypto';
import type { Sql } from '../../db/database';
import type { Month } from '../../engine/calendar/month';
import { groupBy } from '../../engine/numerics/group-by';
import type { Register } from '../../vocabulary/register';
import type { DatasetKind } from '../dataset';
import { datasetKinds } from '../dataset-kinds';
import type { Coverage } from './coverage';

/** One dataset of one file, in one load. Loading the file again makes a new delivery. */
export interface Delivery {
  /** The row of `store.deliveries`, which the datasets of one file share. */
  readonly id: number;
  readonly datasetId: number;
  readonly kind: DatasetKind;
  readonly coverage: readonly Coverage[];
  readonly fileName: string;
  readonly sha256: string;
  /** Files loaded together share a number; a later load has a higher one. */
  readonly load: number;
  /**
   * The months that the file is for: those it has positions for, its last month, and any that the
   * operator named on loading it.
   */
  readonly months: readonly Month[];
  readonly madeUp: boolean;
  readonly trial: boolean;
  /** The id of a newer daily dataset that has a value for every day and series of this one. */
  readonly repeatedBy: number | null;
  /** The rows of a register of banks, which decide whose positions are carried forward. */
  readonly register: Register;
}

/** Every load of every file that is not withdrawn, oldest first, without the rows. */
export type FileLog = readonly Delivery[];

export function kindNamed(name: string): DatasetKind {
  const kind = datasetKinds.find((candidate) => candidate.name === name);
  if (!kind) throw new Error(`The database holds an unknown kind of input, ${name}.`);
  return kind;
}

export async function readFileLog(sql: Sql): Promise<FileLog> {
  const rows = await sql.query<Omit<Delivery, 'kind'> & { kind: string }>(
    `SELECT l.id, d.id AS "datasetId", d.kind, d.coverage, l.name AS "fileName", f.sha256, l.load,
            l.months, f.made_up AS "madeUp", l.trial, d.repeated_by AS "repeatedBy",
            (SELECT coalesce(json_agg(b), '[]') FROM store.bank_register b WHERE dataset_id = d.id) AS register
     FROM store.deliveries l JOIN store.files f ON f.id = l.file_id
     JOIN store.datasets d ON d.file_id = f.id
     WHERE f.withdrawn_at IS NULL AND NOT EXISTS (
       -- The same bytes have since been read under other rules.
       SELECT FROM store.files g JOIN store.deliveries m ON m.file_id = g.id
       WHERE g.sha256 = f.sha256 AND g.id <> f.id AND m.id > l.id AND NOT m.trial)
     ORDER BY l.load, l.id, d.id`,
  );
  return withOwnMonths(rows.map((row) => ({ ...row, kind: kindNamed(row.kind) })));
}

/** Adds the months that follow from each file's contents to those that the operator named. */
function withOwnMonths(deliveries: readonly Delivery[]): FileLog {
  return [...groupBy(deliveries, ({ id }) => id).values()].flatMap((file) => {
    const months = [
      ...positionMonths(file),
      ...file[0].months,
      ...(lastMonthOf(file) ? [lastMonthOf(file)!] : []),
    ];
    return file.map((delivery) => ({ ...delivery, months: [...new Set(months)] }));
  });
}

type Covering = Pick<Delivery, 'kind' | 'coverage'>;

function monthsOf(datasets: readonly Covering[]): Month[] {
  return [
    ...new Set(datasets.flatMap(({ coverage }) => coverage.flatMap(({ last }) => last ?? []))),
  ].sort();
}

export function lastMonthOf(datasets: readonly Covering[]): Month | undefined {
  return monthsOf(datasets).at(-1);
}

/** The months for which these datasets hold positions, oldest first. */
export function positionMonths(datasets: readonly Covering[]): Month[] {
  return monthsOf(datasets.filter(({ kind }) => kind.span === 'snapshot'));
}

/** The months for which positions have been loaded, other than by a trial. */
export function filedMonths(log: FileLog): Month[] {
  return positionMonths(log.filter(({ trial }) => !trial));
}

export function sha256(content: Uint8Array | string): string {
  return createHash('sha256').update(content).digest('hex');
}

/** Enough of a hash to name a file by. */
export const shortHash = (hash: string): string => hash.slice(0, 8);
