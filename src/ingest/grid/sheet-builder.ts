import { enforceLimit } from './limits';
import type { Cell, Row } from './sheet';

/** Gathers a workbook's cells in any order, ignoring the size that a sheet claims to have. */
export class SheetBuilder {
  private cellsByRow = new Map<number, (Cell | undefined)[]>();
  private readonly hiddenRows = new Set<number>();
  private width = 0;
  private earlierArea = 0;

  set(rowNumber: number, column: number, cell: Cell | undefined): void {
    if (cell === undefined) return;
    if (!Number.isInteger(rowNumber) || rowNumber < 0) throw new Error('a row has no number');
    enforceLimit('rowNumber', rowNumber);
    enforceLimit('columns', column + 1);
    if (cell.type === 'text') enforceLimit('characters', cell.text.length);
    const cells = this.cellsByRow.get(rowNumber) ?? [];
    if (cells.length === 0) this.cellsByRow.set(rowNumber, cells);
    this.width = Math.max(this.width, column + 1);
    enforceLimit('cells', this.earlierArea + this.width * this.cellsByRow.size);
    while (cells.length < column) cells.push(undefined);
    cells[column] = cell;
  }

  hide(rowNumber: number): void {
    this.hiddenRows.add(rowNumber);
  }

  /** The rows of the sheet so far. Later cells belong to the next sheet. */
  takeRows(): Row[] {
    const rows = [...this.cellsByRow].map(([number, cells]) =>
      this.hiddenRows.has(number) ? { number, cells, hidden: true } : { number, cells },
    );
    this.hiddenRows.clear();
    this.earlierArea += this.width * rows.length;
    [this.cellsByRow, this.width] = [new Map<number, Cell[]>(), 0];
    return rows.sort((a, b) => a.number - b.number);
  }
}
