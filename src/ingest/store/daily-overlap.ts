import type { Sql } from '../../db/database';
import { groupBy } from '../../engine/numerics/group-by';
import { note } from '../../vocabulary/notes';
import {
  type DailyPriceRow,
  type DailyYieldRow,
  type Dataset,
  type Flag,
  priceOrYield,
} from '../dataset';
import { flag } from '../quality/flag';
import type { Coverage } from './coverage';
import { classOfDailySeries, dayKey } from './daily-history';
import { type Delivery, lastMonthOf } from './file-log';
import { readSelection } from './read-selections';

type DailyRow = DailyPriceRow | DailyYieldRow;

/**
 * Sets a new daily dataset against those in use: it marks the ones that it repeats whole, so that
 * no run need read them, and gives a flag for each series whose past values it changes.
 */
export async function compareWithStored(
  sql: Sql,
  datasetId: number,
  { kind, rows }: Dataset,
  coverage: readonly Coverage[],
  stored: readonly Delivery[],
): Promise<Flag[]> {
  const own = new Map(rows.map((row) => [dayKey(kind, row), row as DailyRow]));
  const series = new Set(coverage.flatMap((one) => one.series));
  const [first, last] = [
    coverage.map((one) => one.first!).sort()[0],
    lastMonthOf([{ kind, coverage }])!,
  ];
  const before = new Map<string, DailyRow>();
  for (const older of stored) {
    const overlaps = older.coverage.some(
      (one) =>
        one.first! <= last && one.last! >= first && one.series.some((name) => series.has(name)),
    );
    if (!overlaps) continue;
    const within = older.coverage.every(
      (one) =>
        one.first! >= first && one.last! <= last && one.series.every((name) => series.has(name)),
    );
    const selection = {
      datasetId: older.datasetId,
      kind,
      series: [...series],
      firstMonth: first,
      lastMonth: last,
    };
    let repeated = within;
    for (const row of await readSelection<DailyRow>(sql, selection)) {
      const key = dayKey(kind, row);
      if (own.has(key)) before.set(key, row);
      else repeated = false;
    }
    if (repeated)
      await sql.query('UPDATE store.datasets SET repeated_by = $2 WHERE id = $1', [
        older.datasetId,
        datasetId,
      ]);
  }
  const changes = [...before].flatMap(([key, old]) => {
    const row = own.get(key)!;
    const size = Math.abs(
      'price' in row ? row.price / priceOrYield(old) - 1 : row.rate - priceOrYield(old),
    );
    return size > 1e-10 ? { row, old, size } : [];
  });
  return [...groupBy(changes, ({ row }) => kind.seriesOf(row))].map(([factor, changed]) => {
    const { row, old } = changed.reduce((a, b) => (b.size > a.size ? b : a));
    const change = {
      factor,
      day: row.day,
      tenorYears: 'tenor_years' in row ? row.tenor_years : undefined,
      from: priceOrYield(old),
      to: priceOrYield(row),
    };
    const days = new Set(changed.map((one) => one.row.day)).size;
    return {
      risk_class: classOfDailySeries(kind, factor) ?? null,
      ...flag({ factor, month: row.month }, note('restated_history/daily', days, change)),
    };
  });
}
