/** Rows ready for a bulk insert: each column's values as one Postgres array literal. */
export interface RowBatch {
  readonly count: number;
  readonly columns: Readonly<Record<string, string>>;
}

const BATCH_ROWS = 20_000;

/** A JSON array differs from Postgres's only in its brackets, and in escaping control characters. */
function arrayLiteral(values: readonly unknown[]): string {
  const items = JSON.stringify(values).slice(1, -1);
  return `{${items.replace(/\\(u.{4}|.)/g, (escape, what: string) => ('"\\'.includes(what) ? escape : (JSON.parse(`"${escape}"`) as string)))}}`;
}

/** A column that a row leaves out is null. */
export function batchesOf(rows: readonly object[]): RowBatch[] {
  const batches: RowBatch[] = [];
  for (let start = 0; start < rows.length; start += BATCH_ROWS) {
    const own = rows.slice(start, start + BATCH_ROWS) as Record<string, unknown>[];
    const values: Record<string, unknown[]> = {};
    own.forEach((row, i) => {
      for (const name in row)
        (values[name] ??= new Array<unknown>(own.length).fill(null))[i] = row[name];
    });
    const columns = Object.entries(values).map(([name, all]) => [name, arrayLiteral(all)]);
    batches.push({
      count: own.length,
      columns: Object.fromEntries(columns) as RowBatch['columns'],
    });
  }
  return batches;
}
