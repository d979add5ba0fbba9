import { groupBy } from '../../engine/numerics/group-by';
import { sumOf } from '../../engine/numerics/moments';
import type { DatasetKind, InputRow } from '../dataset';

type Reported = InputRow & Readonly<Record<string, unknown>>;

/** A key for what a row holds, whichever the bank: a factor, or a currency and maturity band. */
export function cellOf({ amounts = [] }: DatasetKind, row: InputRow): string {
  const labels = Object.entries(row).filter(
    ([column]) => !['month', 'bank', 'file_sheet', 'file_row', ...amounts].includes(column),
  );
  return JSON.stringify(labels.map(([, value]: [string, unknown]) => value));
}

export function amountOf(row: InputRow, column: string): number {
  return Number((row as Reported)[column] ?? 0);
}

/** Whether two sets of rows add up to the same in every cell. A cell with no row is 0. */
export function sameAmounts(
  kind: DatasetKind,
  these: readonly InputRow[],
  those: readonly InputRow[],
  tolerance = 0,
): boolean {
  const gaps = new Map<string, number>();
  for (const [rows, sign] of [
    [these, 1],
    [those, -1],
  ] as const) {
    for (const row of rows) {
      for (const column of kind.amounts?.filter((name) => name !== NET) ?? ['']) {
        const key = cellOf(kind, row) + column;
        gaps.set(key, (gaps.get(key) ?? 0) + sign * (column ? amountOf(row, column) : 1));
      }
    }
  }
  return [...gaps.values()].every((gap) => Math.abs(gap) <= tolerance);
}

/** A ladder's net is reported for the system as the sum of the banks' absolute nets. */
const NET = 'reported_net';

/** The total's rows, plus `added` and less `removed`. A cell that the total lacks stays absent. */
export function moved(
  kind: DatasetKind,
  total: readonly InputRow[],
  added: readonly InputRow[],
  removed: readonly InputRow[],
): InputRow[] {
  const [plus, minus] = [added, removed].map((rows) => groupBy(rows, (row) => cellOf(kind, row)));
  return total.map((row) => {
    const changed = (kind.amounts ?? []).flatMap((column) => {
      if ((row as Reported)[column] === null) return [];
      const size = (one: InputRow): number =>
        column === NET ? Math.abs(amountOf(one, column)) : amountOf(one, column);
      const [more, less] = [plus, minus].map((rows) =>
        sumOf(rows.get(cellOf(kind, row)) ?? [], size),
      );
      return [[column, amountOf(row, column) + (more - less)] as const];
    });
    return { ...row, ...Object.fromEntries(changed) };
  });
}
