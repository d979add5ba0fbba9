import type { Sql } from '../../db/database';
import { groupBy } from '../../engine/numerics/group-by';
import type { DailyPriceRow, DailyYieldRow, InputRow } from '../../ingest/dataset';
import { factorOfSeries } from '../../ingest/store/daily-history';
import type { NamedQuote } from '../../measures/monitor/report/suspect-quote';
import { DAILY_KINDS } from '../../portfolios/markets/followed-series';
import type { Source } from '../../settings/sections/sources';

type Suspect = Omit<NamedQuote, 'file' | 'cell' | 'typed'>;

function isOf({ riskClass, factor, tenorYears, day }: Suspect, given: InputRow): boolean {
  const row = given as DailyPriceRow | DailyYieldRow;
  if (row.day !== day) return false;
  return 'rate' in row
    ? row.currency === factor && row.tenor_years === tenorYears
    : row.kind === DAILY_KINDS[riskClass] && factorOfSeries(row.factor) === factor;
}

/**
 * Finds the file and the cell of each of a monitor's suspect quotes. Daily quotes are too many to store with
 * their cells, so the file is read again.
 */
export async function locateQuotes(
  sql: Sql,
  monitorId: number,
  suspects: readonly Suspect[],
): Promise<NamedQuote[]> {
  const sought: { suspect: Suspect; fileId: number | undefined }[] = [];
  for (const suspect of suspects) {
    const { riskClass, factor, tenorYears, day } = suspect;
    const [found] = await sql.query<{ fileId: number | null }>(
      `SELECT d.file_id AS "fileId" FROM store.run_inputs i JOIN store.datasets d ON d.id = i.dataset_id
       WHERE i.run_id = $1 AND (
         EXISTS (SELECT FROM store.daily_prices WHERE dataset_id = d.id AND day = $2 AND kind = $3 AND factor IN ($4::text, $4 || '/USD'))
         OR EXISTS (SELECT FROM store.daily_yields WHERE dataset_id = d.id AND day = $2 AND currency = $4 AND tenor_years = $5))
       ORDER BY i.rank DESC LIMIT 1`,
      [monitorId, day, DAILY_KINDS[riskClass], factor, tenorYears],
    );
    sought.push({ suspect, fileId: found?.fileId ?? undefined });
  }
  const { inspectFile } = await import('../../ingest/read-input-file');
  const named: NamedQuote[] = [];
  for (const [id, own] of groupBy(sought, ({ fileId }) => fileId)) {
    const file =
      id === undefined ? undefined : await sql.table('store.files').where({ id }).first();
    const wanted = (row: InputRow): boolean => own.some(({ suspect }) => isOf(suspect, row));
    const datasets = file
      ? inspectFile(file.name, file.bytes, (file.sources ?? []) as Source[], wanted).datasets
      : [];
    for (const { suspect } of own) {
      const [place] = datasets.flatMap(
        ({ rows, cells }) => cells?.[rows.findIndex((row) => isOf(suspect, row))] ?? [],
      );
      named.push({
        ...suspect,
        file: file?.name ?? null,
        cell: place?.cell ?? null,
        typed: place?.typed ?? null,
      });
    }
  }
  return named;
}
