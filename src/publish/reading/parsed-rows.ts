type AnyRow = Readonly<Record<string, string | number | boolean | null>>;

function byEveryColumn(columns: readonly string[]): (a: AnyRow, b: AnyRow) => number {
  return (a, b) => {
    for (const column of columns) {
      const x = a[column];
      const y = b[column];
      if (x !== y) return x === null || (y !== null && x > y) ? 1 : -1;
    }
    return 0;
  };
}

/** Ordered by every column, so that a report does not depend on the plan of a query. */
export function parsedRows(json: string): object[] {
  const rows = JSON.parse(json) as AnyRow[];
  return rows.sort(byEveryColumn(Object.keys(rows.at(0) ?? {})));
}
