import { enforceLimit } from './limits';
import { type Cell, type Margin, type Sheet, textCell, textOf } from './sheet';

/** Gathers a workbook's cells in any order, ignoring the size that a sheet claims to have. */
export class SheetBuilder {
  private cellsByRow = new Map<number, (Cell | undefined)[]>();
  private readonly hiddenRows = new Set<number>();
  private merges: { first: number; last: number; column: number }[] = [];
  private margins: Margin[] = [];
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

  /** Records that a cell is merged with those below it, down to row `last`. */
  mergeDown(first: number, last: number, column: number): void {
    if (last > first) this.merges.push({ first, last, column });
  }

  addMargins(margins: readonly Margin[]): void {
    for (const { where, text } of margins) {
      enforceLimit('characters', text.length);
      // An .xls may end a comment with a NUL.
      const cell = textCell(text.replaceAll('\0', ''));
      if (cell) this.margins.push({ where, text: textOf(cell) });
    }
  }

  /** The sheet so far. Later cells belong to the next sheet. */
  takeSheet(): Pick<Sheet, 'rows' | 'margins'> {
    this.fillMerges();
    const { margins } = this;
    [this.merges, this.margins] = [[], []];
    const rows = [...this.cellsByRow].map(([number, cells]) =>
      this.hiddenRows.has(number) ? { number, cells, hidden: true } : { number, cells },
    );
    this.hiddenRows.clear();
    this.earlierArea += this.width * rows.length;
    [this.cellsByRow, this.width] = [new Map<number, Cell[]>(), 0];
    return { rows: rows.sort((a, b) => a.number - b.number), margins };
  }

  /** Copies a merged cell into each row of figures that it covers. A merged title or heading stays one cell. */
  private fillMerges(): void {
    const hasFigure = (cells: readonly (Cell | undefined)[] = [], except = -1): boolean =>
      cells.some(
        (cell, at) =>
          cell &&
          at !== except &&
          (cell.type !== 'text' || /^\P{L}*\d\P{L}*$/u.test(cell.text.slice(0, 60))),
      );
    for (const { first, last, column } of this.merges) {
      const top = this.cellsByRow.get(first);
      if (!top?.[column] || !hasFigure(top, column)) continue;
      const copy = { ...top[column], merged: true };
      for (let number = first + 1; number <= last; number++) {
        const cells = this.cellsByRow.get(number);
        if (cells?.[column] || !hasFigure(cells)) break;
        this.set(number, column, copy);
      }
    }
  }
}
