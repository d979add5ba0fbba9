import type { Sql } from '../../db/database';
import { columnsOf, rowSelection, storeTable } from '../../db/table-rows';
import type { DatasetKind, InputRow } from '../dataset';
import type { Selection } from './choose-versions';

/** The selected rows of one kind, in file order. */
export async function readSelections<Row extends InputRow>(
  sql: Sql,
  kind: DatasetKind<Row>,
  selections: readonly Selection[],
): Promise<Row[]> {
  const own = selections.filter((selection) => selection.kind.name === kind.name);
  if (own.length === 0) return [];
  const columns = await columnsOf(sql, kind.name);
  const month = columns.includes('month') ? 't.month::text' : 'NULL::text';
  const parts: Row[][] = [];
  for (const { datasetId, series, firstMonth, lastMonth } of own) {
    parts.push(
      await sql.query<Row>(
        `SELECT ${rowSelection(columns)} FROM ${storeTable(kind.name)} t
         WHERE t.dataset_id = $1 AND t.input_series = ANY ($2)
           AND coalesce(${month} >= $3, true) AND coalesce(${month} <= $4, true)
         ORDER BY t.ordinal`,
        [datasetId, series, firstMonth, lastMonth],
      ),
    );
  }
  return parts.flat();
}
