export function distinct<Value>(values: readonly Value[]): Value[] {
  return [...new Set(values)];
}

/** A sorted copy, largest first. */
export function descending<Row>(rows: readonly Row[], sizeOf: (row: Row) => number): Row[] {
  return rows.toSorted((a, b) => sizeOf(b) - sizeOf(a));
}
