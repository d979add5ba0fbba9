import type { Row } from '../../db/rows';
import type { Month } from '../../engine/calendar/month';
import { legible } from '../../ingest/cells/label';

type Query = Pick<Row<'bank_queries'>, 'rule' | 'message' | 'file' | 'cell' | 'typed'>;

/** A line for each query, with the cell that is most in doubt. */
export function queryLines(queries: readonly Query[]): string[] {
  return queries.map(({ rule, message, file, cell, typed }) => {
    const place = [file, cell].filter(Boolean).join(', ');
    const where = place && ` (${place}${typed ? `: ${typed}` : ''})`;
    return `  ${legible(`${rule}: ${message}${where}`, Infinity)}`;
  });
}

/** A month's open queries, and how they are closed. */
export function openQueriesText(month: Month, queries: readonly Query[]): string {
  return [
    `Open queries (${queries.length}). These banks' pages are withheld:`,
    ...queryLines(queries),
    `Load a corrected file or, if the bank confirms its return: tailwatch confirm --bank CODE --month ${month} --reason "…"`,
  ].join('\n');
}
