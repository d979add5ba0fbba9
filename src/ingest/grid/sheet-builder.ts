import { enforceLimit } from './limits';
import type { Cell, Row } from './sheet';

/** Gathers cells in any order. Memory follows the cells held, not the range that a file claims. */
export class SheetBuilder {
  private readonly cellsByRow = new Map<number, (Cell | undefined)[]>();
  private span = 0;

  set(rowNumber: number, column: number, cell: Cell | undefined): void {
    if (cell === undefined) return;
    enforceLimit('columns', column + 1);
    if (cell.type === 'text') enforceLimit('characters', cell.text.length);
    const cells = this.cellsByRow.get(rowNumber) ?? [];
    if (cells.length === 0) this.cellsByRow.set(rowNumber, cells);
    enforceLimit('cells', (this.span += Math.max(0, column + 1 - cells.length)));
    while (cells.length < column) cells.push(undefined);
    cells[column] = cell;
  }

  rows(): Row[] {
    return [...this.cellsByRow]
      .map(([number, cells]) => ({ number, cells }))
      .sort((a, b) => a.number - b.number);
  }
}
