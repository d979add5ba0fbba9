import type { Row } from './sheet';

/**
 * What has become of a cell. Every cell starts as `unread`, so one that a reader forgets is listed
 * and not lost. A `heading` is used too, and also shows where a table begins.
 */
export const STATE = { unread: 0, harmless: 1, used: 2, heading: 3 } as const;
export type State = (typeof STATE)[keyof typeof STATE];

/** The state of each cell of a sheet, in a byte each. Equal cells may share one `Cell`, so it cannot be kept there. */
export class CellStates {
  private readonly numbers: Int32Array;
  private readonly width: number;
  private readonly states: Uint8Array;

  constructor(rows: readonly Row[]) {
    this.numbers = new Int32Array(rows.length);
    let width = 0;
    rows.forEach(({ number, cells }, i) => {
      this.numbers[i] = number;
      if (cells.length > width) width = cells.length;
    });
    this.width = width;
    this.states = new Uint8Array(rows.length * width);
  }

  of(row: Row, column: number): State {
    return this.at(this.indexOf(row), column);
  }

  /** As `of`, for the row at `index` in the sheet. It is quicker for going through every cell. */
  at(index: number, column: number): State {
    return this.states[index * this.width + column] as State;
  }

  /** A state only rises: a cell that was used stays so. */
  set(row: Row, column: number, state: State): void {
    if (row.cells[column] === undefined) return;
    const at = this.indexOf(row) * this.width + column;
    if (this.states[at] < state) this.states[at] = state;
  }

  private indexOf({ number }: Row): number {
    const { numbers } = this;
    // Most sheets have no empty row below their titles, so count back from the end first.
    let [low, high] = [
      Math.max(0, numbers.length - 1 - (numbers[numbers.length - 1] - number)),
      numbers.length - 1,
    ];
    if (numbers[low] === number) return low;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (numbers[middle] < number) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
