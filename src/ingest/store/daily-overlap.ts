import type { Sql } from '../../db/database';
import { note } from '../flags';
import { type DailyPriceRow, type DailyYieldRow, type Dataset, type Flag } from '../dataset';
import { flag } from '../quality/flag';
import { restatedSeries } from '../quality/restatements';
import type { Coverage } from './coverage';
import { classOfDailySeries, dayKey } from './daily-history';
import { type Delivery, lastMonthOf } from './file-log';
import { readSelection } from './read-selections';

type DailyRow = DailyPriceRow | DailyYieldRow;

/**
 * Compares a new daily dataset with those in use. An older one whose every value it replaces is
 * marked, so that no run need read it. Returns a flag for each series whose past values change.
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
      await sql
        .table('store.datasets')
        .where({ id: older.datasetId })
        .update({ repeated_by: datasetId });
  }
  const replacements = [...before].map(([key, old]) => ({ row: own.get(key)!, old }));
  return restatedSeries(replacements).map(({ rows: changed, largest }) => {
    const days = new Set(changed.map(({ day }) => day)).size;
    return {
      risk_class: classOfDailySeries(kind, largest.factor) ?? null,
      ...flag(largest, note('restated_history/daily', days, { ...largest, day: largest.day! })),
    };
  });
}
