import type { Sql } from '../../db/database';
import type { DatasetKind, InputFile, InputRow, TypedCell } from '../dataset';
import type { Selection } from './choose-inputs';

/** A row with the place in its file that it came from. */
export interface Origin<R extends InputRow = InputRow> {
  readonly row: R;
  readonly file: string;
  /** The cells of its first and second figure. An earlier release recorded less of them, or nothing. */
  readonly cells: readonly (Partial<TypedCell> | undefined)[];
}

/** The origins of a kind's rows in these selections, in file order. */
export async function readOrigins<R extends InputRow>(
  sql: Sql,
  kind: DatasetKind<R>,
  selections: readonly Selection[],
): Promise<Origin<R>[]> {
  const parts: Origin<R>[][] = [];
  for (const one of selections.filter((selection) => selection.kind.name === kind.name)) {
    const [{ file_id, cells, typed, second_cells, second_typed }] = await sql
      .table('store.datasets')
      .where({ id: one.datasetId });
    // Rows that Tailwatch derived stand in no file.
    if (file_id === null) continue;
    const [file] = await sql.table('store.files').where({ id: file_id }).pluck('name');
    // The cast only satisfies the query builder: every table of inputs has these columns.
    const stored = await sql
      .table(`store.${kind.name}` as 'store.own_funds')
      .where({ dataset_id: one.datasetId })
      .whereIn('input_series', one.series)
      .orderBy('ordinal');
    const rows = stored.filter(
      ({ month }) => !month || (month >= (one.firstMonth ?? month) && month <= one.lastMonth),
    );
    parts.push(
      rows.map((row) => {
        const at = row.ordinal - 1;
        const first = { cell: cells?.[at], typed: typed?.[at] };
        const second = { cell: second_cells?.[at] || undefined, typed: second_typed?.[at] };
        return { row: row as InputRow as R, file, cells: [first, second] };
      }),
    );
  }
  return parts.flat();
}

/** The origins of a kind's rows in files that are not stored. */
export function originsIn<R extends InputRow>(
  files: readonly InputFile[],
  kind: DatasetKind<R>,
): Origin<R>[] {
  return files.flatMap(({ name: file, datasets }) =>
    datasets
      .filter((dataset) => dataset.kind === kind)
      .flatMap(({ rows, cells, secondCells }) =>
        rows.map((row, i) => ({ row: row as R, file, cells: [cells?.[i], secondCells?.[i]] })),
      ),
  );
}
