import type { Sql } from '../../db/database';
import { columnsOf, storeTable } from '../../db/table-rows';
import type { DailyPriceRow, DatasetKind, InputRow } from '../dataset';
import type { Selection } from './choose-inputs';
import { dayKey, inHomeCurrency } from './daily-history';

/**
 * The rows of one selection, in file order. `lastDays` keeps only the daily quotes within that many
 * days of a month's end. Own funds and the register give each bank's latest row.
 */
export async function readSelection<R extends InputRow>(
  sql: Sql,
  { datasetId, kind, series, firstMonth, lastMonth }: Selection,
  lastDays?: number,
): Promise<R[]> {
  const columns = columnsOf(kind.name);
  const month = columns.includes('month') ? 't.month::text' : 'NULL::text';
  const rows = await sql.query<R>(
    `SELECT ${columns.map((name) => `t.${name}`).join()} FROM ${storeTable(kind.name)} t
     WHERE t.dataset_id = $1 AND t.input_series = ANY ($2)
       AND coalesce(${month} >= $3, true) AND coalesce(${month} <= $4, true)
       ${lastDays ? `AND extract(day FROM t.day + ${lastDays + 1}) <= ${lastDays + 1}` : ''}
     ORDER BY t.ordinal`,
    [datasetId, series, firstMonth, lastMonth],
  );
  if (kind.merge !== 'bank' || kind.span !== 'until-replaced') return rows;
  const byMonth = rows.toSorted((a, b) => (a.month ?? '').localeCompare(b.month ?? ''));
  return [...new Map(byMonth.map((row) => [kind.seriesOf(row), row])).values()];
}

/** A run's rows of one kind. Where daily files overlap, the later selection counts. */
export async function readSelections<R extends InputRow>(
  sql: Sql,
  kind: DatasetKind<R>,
  selections: readonly Selection[],
  lastDays?: number,
): Promise<R[]> {
  const own = selections.filter((one) => one.kind.name === kind.name && one.series.length > 0);
  const parts: R[][] = [];
  for (const selection of own) parts.push(await readSelection<R>(sql, selection, lastDays));
  if (kind.merge !== 'day') return parts.flat();
  const rows = parts.flatMap((part, i) => {
    // A history is long and an overlap short, so only the overlap is indexed.
    const end = part.reduce((last, { day = '' }) => (day > last ? day : last), '');
    const rivals = parts.filter(
      (_, j) => j > i && own[j].series.some((name) => own[i].series.includes(name)),
    );
    const taken = new Set(
      rivals.flatMap((later) =>
        later.filter(({ day = '' }) => day <= end).map((row) => dayKey(kind, row)),
      ),
    );
    return taken.size > 0 ? part.filter((row) => !taken.has(dayKey(kind, row))) : part;
  });
  return kind.name === 'daily_prices'
    ? (inHomeCurrency(rows as InputRow[] as DailyPriceRow[]) as InputRow[] as R[])
    : rows;
}
