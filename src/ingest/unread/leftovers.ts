import { isMissing } from '../cells/number';
import { type State, STATE } from '../grid/cell-states';
import type { Row } from '../grid/sheet';
import type { SheetReader } from '../tables/sheet-reader';

/** The cells of a sheet that are still unread, by where they lie. It follows from the cells' states alone. */
export interface Leftovers {
  readonly headingRows: readonly Row[];
  /** The first and the last row that gave a value; `undefined` on a sheet that was not read. */
  readonly first: Row | undefined;
  readonly last: Row | undefined;
  /** For each column, the rows of the table in which it has an unread cell. */
  readonly inside: ReadonlyMap<number, readonly Row[]>;
  /** The other rows that have unread cells: titles, notes, totals and other tables. */
  readonly outside: readonly LooseRow[];
}

export interface LooseRow {
  readonly row: Row;
  readonly columns: readonly number[];
  /** The next row of the table, if one follows. */
  next?: Row;
}

export function leftoversOf({ rows, states }: SheetReader): Leftovers {
  const headingRows: Row[] = [];
  const inside = new Map<number, Row[]>();
  const outside: LooseRow[] = [];
  let [first, last]: (Row | undefined)[] = [];
  let followed = 0;
  const unread: number[] = [];
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    let highest: State = STATE.unread;
    if (unread.length > 0) unread.length = 0;
    for (let column = 0; column < row.cells.length; column++) {
      if (row.cells[column] === undefined) continue;
      const state = states.at(index, column);
      if (state > highest) highest = state;
      // A dash or N/A says only that there is nothing to say.
      if (state === STATE.unread && !isMissing(row.cells[column])) unread.push(column);
    }
    if (highest === STATE.heading) headingRows.push(row);
    if (highest === STATE.used && headingRows.length > 0) {
      first ??= row;
      last = row;
      while (followed < outside.length) outside[followed++].next = row;
      for (const column of unread)
        (inside.get(column) ?? inside.set(column, []).get(column)!).push(row);
    } else if (unread.length > 0) outside.push({ row, columns: [...unread] });
  }
  return { headingRows, first, last, inside, outside };
}
