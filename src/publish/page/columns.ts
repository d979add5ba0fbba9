import type { Format } from '../../vocabulary/formats';
import type { Words } from '../../vocabulary/text';
import type { Html } from './html';
import { table } from './table';
import type { Cell, Column, Table } from './table-value';

/** A column that knows how to take its cell from a row. */
export interface ColumnOf<Row> extends Column {
  readonly of: (row: Row) => Cell;
}

export function numbers<Row>(
  heading: Words,
  format: Format,
  of: (row: Row) => Cell,
): ColumnOf<Row> {
  return { heading, format, of };
}

export function labels<Row>(heading: Words, of: (row: Row) => Cell): ColumnOf<Row> {
  return { heading, of };
}

export function sentences<Row>(heading: Words, of: (row: Row) => Cell): ColumnOf<Row> {
  return { heading, prose: true, of };
}

interface TableOf<Row> extends Omit<Table, 'columns' | 'rows' | 'totals'> {
  readonly totals?: readonly Row[];
  readonly columns: readonly (ColumnOf<Row> | false)[];
}

/** A table from rows and columns that each take their cell from a row. A column that is `false` is left out. */
export function tableOf<Row>(rows: readonly Row[], spec: TableOf<NoInfer<Row>>): Html {
  const columns = spec.columns.filter((column) => column !== false);
  const cells = (row: Row): Cell[] => columns.map((column) => column.of(row));
  const headings = columns.map(({ heading, format, prose }) => ({ heading, format, prose }));
  return table({
    ...spec,
    columns: headings,
    rows: rows.map(cells),
    totals: spec.totals?.map(cells),
  });
}
