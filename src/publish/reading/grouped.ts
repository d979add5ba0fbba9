/** Rows by key, both in the order met. */
export function grouped<Row, Key>(rows: readonly Row[], keyOf: (row: Row) => Key): Map<Key, Row[]> {
  const groups = new Map<Key, Row[]>();
  for (const row of rows) {
    const key = keyOf(row);
    const group = groups.get(key);
    if (group) group.push(row);
    else groups.set(key, [row]);
  }
  return groups;
}

export function distinct<Value>(values: readonly Value[]): Value[] {
  return [...new Set(values)];
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** A sorted copy, largest first. */
export function descending<Row>(rows: readonly Row[], sizeOf: (row: Row) => number): Row[] {
  return rows.toSorted((a, b) => sizeOf(b) - sizeOf(a));
}
