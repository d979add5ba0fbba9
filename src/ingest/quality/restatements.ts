import { groupBy } from '../../engine/numerics/group-by';
import type { PriceRow, YieldRow } from '../dataset';
import { byMonth, type ClassFlag, inPercent, level, warning } from './flag';

type Observation = PriceRow | YieldRow;

const seriesOf = (row: Observation): string => ('factor' in row ? row.factor : row.currency);
const valueOf = (row: Observation): number => ('price' in row ? row.price : row.rate);
const shown = (row: Observation): string =>
  'price' in row ? String(level(row.price)) : inPercent(row.rate);
const keyOf = (row: Observation): string =>
  `${seriesOf(row)} ${row.month} ${'tenor_years' in row ? row.tenor_years : ''}`;

/** History that differs from the earlier file's: one flag a series, with its largest change. */
export function restatements(
  rows: readonly Observation[],
  earlier: readonly Observation[],
): ClassFlag[] {
  const before = new Map(earlier.map((row) => [keyOf(row), row]));
  const changes = rows.toSorted(byMonth).flatMap((row) => {
    const old = before.get(keyOf(row));
    if (old === undefined) return [];
    const size = Math.abs('price' in row ? row.price / valueOf(old) - 1 : row.rate - valueOf(old));
    return size > 1e-10 ? [{ row, old, size }] : [];
  });
  return [...groupBy(changes, ({ row }) => seriesOf(row))].map(([factor, own]) => {
    const { row, old } = own.reduce((largest, change) =>
      change.size > largest.size ? change : largest,
    );
    const count = new Set(own.map((change) => change.row.month)).size;
    const tenor = 'tenor_years' in row ? level(row.tenor_years) : undefined;
    return warning(
      'restated_history',
      { factor, month: row.month },
      `${factor} is restated: it differs from the last file in ${count} month${count === 1 ? '' : 's'}. The largest change is in ${row.month}${tenor ? ` at ${tenor} years` : ''}, from ${shown(old)} to ${shown(row)}.`,
      `${factor} 的歷史資料經修訂，有 ${count} 個月與前次檔案不同。變動最大者為 ${row.month}${tenor ? `（${tenor} 年期）` : ''}，由 ${shown(old)} 改為 ${shown(row)}。`,
    );
  });
}
