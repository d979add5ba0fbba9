import { groupBy } from '../../engine/numerics/group-by';
import { note } from '../../vocabulary/notes';
import type { Change } from '../../vocabulary/notes/market-flags';
import { factorOf, priceOrYield, type PriceRow, type YieldRow } from '../dataset';
import { byMonth, type ClassFlag, type Dated, flag, periodOf } from './flag';

type Observation = (PriceRow | YieldRow) & Dated;

const keyOf = (row: Observation): string =>
  `${factorOf(row)} ${periodOf(row)} ${'tenor_years' in row ? row.tenor_years : ''}`;

/** A new value, and the old one that it replaces. */
interface Replacement<Row> {
  readonly row: Row;
  readonly old: Row;
}

/** For each series that a new file changes: the rows changed, and the largest change. */
export function restatedSeries<Row extends Observation>(
  replacements: readonly Replacement<Row>[],
): { rows: Row[]; largest: Change }[] {
  const sizeOf = ({ row, old }: Replacement<Observation>): number =>
    Math.abs('price' in row ? row.price / priceOrYield(old) - 1 : row.rate - priceOrYield(old));
  const changes = replacements.filter((one) => sizeOf(one) > 1e-10);
  return [...groupBy(changes, ({ row }) => factorOf(row))].map(([factor, own]) => {
    const { row, old }: Replacement<Observation> = own.reduce((a, b) =>
      sizeOf(b) > sizeOf(a) ? b : a,
    );
    const { month, day } = row;
    const tenorYears = 'tenor_years' in row ? row.tenor_years : undefined;
    return {
      rows: own.map((one) => one.row),
      largest: { factor, month, day, tenorYears, from: priceOrYield(old), to: priceOrYield(row) },
    };
  });
}

/** History that differs from the earlier file's: one flag a series, with its largest change. */
export function restatements(
  rows: readonly Observation[],
  earlier: readonly Observation[],
): ClassFlag[] {
  if (earlier.length === 0) return [];
  const before = new Map(earlier.map((row) => [keyOf(row), row]));
  const replacements = rows.toSorted(byMonth).flatMap((row) => {
    const old = before.get(keyOf(row));
    return old ? { row, old } : [];
  });
  return restatedSeries(replacements).map(({ rows: changed, largest }) =>
    flag(largest, note('restated_history', new Set(changed.map((row) => row.month)).size, largest)),
  );
}
