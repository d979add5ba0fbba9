import { groupBy } from '../../engine/numerics/group-by';
import { note } from '../../vocabulary/notes';
import { factorOf, priceOrYield, type PriceRow, type YieldRow } from '../dataset';
import { byMonth, type ClassFlag, type Dated, flag, periodOf } from './flag';

type Observation = (PriceRow | YieldRow) & Dated;

const keyOf = (row: Observation): string =>
  `${factorOf(row)} ${periodOf(row)} ${'tenor_years' in row ? row.tenor_years : ''}`;

/** History that differs from the earlier file's: one flag a series, with its largest change. */
export function restatements(
  rows: readonly Observation[],
  earlier: readonly Observation[],
): ClassFlag[] {
  if (earlier.length === 0) return [];
  const before = new Map(earlier.map((row) => [keyOf(row), row]));
  const changes = rows.toSorted(byMonth).flatMap((row) => {
    const old = before.get(keyOf(row));
    if (old === undefined) return [];
    const size = Math.abs(
      'price' in row ? row.price / priceOrYield(old) - 1 : row.rate - priceOrYield(old),
    );
    return size > 1e-10 ? [{ row, old, size }] : [];
  });
  return [...groupBy(changes, ({ row }) => factorOf(row))].map(([factor, own]) => {
    const { row, old } = own.reduce((largest, change) =>
      change.size > largest.size ? change : largest,
    );
    const count = new Set(own.map((change) => change.row.month)).size;
    const { month, day } = row;
    const tenorYears = 'tenor_years' in row ? row.tenor_years : undefined;
    const change = {
      factor,
      month,
      day,
      tenorYears,
      from: priceOrYield(old),
      to: priceOrYield(row),
    };
    return flag({ factor, month }, note('restated_history', count, change));
  });
}
