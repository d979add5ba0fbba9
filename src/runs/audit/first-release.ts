import { unlessRefused } from '../../engine/refusal';
import { currencyOf, marketOf } from '../../ingest/cells/factor';
import { ownName, seriesName } from '../../ingest/cells/series-name';
import type { BookPositionRow, PriceRow } from '../../ingest/dataset';
import { describeFinding } from '../../ingest/findings';
import { readSheets } from '../../ingest/grid/read-sheets';
import { textOf } from '../../ingest/grid/sheet';
import { inspectFile } from '../../ingest/read-input-file';
import { kindNamed } from '../../ingest/store/file-log';

// Release 0.1.0 stored a name as it was typed: `^TWII`, where today's readers store TW. That is
// translated here, and nothing else is. Where it took a figure otherwise, such as pence for
// pounds, its rows do differ from the file, and `verify` lists them.

/** A file's rows of one kind, as stored and as read again. */
export interface RowsToCompare {
  readonly kind: string;
  readonly stored: readonly Partial<PriceRow & BookPositionRow>[];
  readonly again: readonly object[];
}

/**
 * Reads a file that 0.1.0 loaded, and puts both sets of rows under the same names. If today's
 * readers refuse the file, or find other kinds of table in it, returns the reason instead.
 */
export function readFirstReleaseFile(
  name: string,
  bytes: Uint8Array,
  datasets: readonly Omit<RowsToCompare, 'again'>[],
): RowsToCompare[] | string {
  const typed = unlessRefused(() => typedNames(bytes)) ?? [];
  const factors = new Set(datasets.flatMap(({ stored }) => stored.map(({ factor }) => factor)));
  // A rule of `sources` gives each such series a number for a name, so that no reader takes its
  // heading for a publisher's code, a tenor or a field.
  const headings = typed.filter((text) => factors.has(ownName(text)));
  const rules = headings.map((heading, i) => ({ heading, series: `#${i}` }));
  const storedNames = new Map(rules.map(({ heading, series }) => [series, ownName(heading)]));
  const todaysNames = new Map(typed.map((text) => [ownName(text), seriesName(text)]));

  let reason = '';
  // The rules come from the stored rows. An altered row must not be able to get a file refused, and
  // so escape the comparison: the second reading has no rules.
  for (const sources of [rules, []]) {
    const file = inspectFile(name, bytes, sources);
    const found = new Map<string, readonly object[]>(
      file.datasets.map(({ kind, rows }) => [kind.name, rows]),
    );
    const lost = datasets.find(({ kind }) => !found.has(kind));
    if (lost === undefined) {
      return datasets.map(({ kind, stored }) => ({
        kind,
        stored: renamed(stored, ['underlying', 'proxy', 'market_index'], todaysNames),
        again: renamed(found.get(kind)!, ['factor'], storedNames),
      }));
    }
    reason ||= file.problems.length
      ? `refuses it: ${describeFinding(file.problems[0]).split('\n')[0]}`
      : `finds no ${kindNamed(lost.kind).title} in it.`;
  }
  return reason;
}

/** The file's texts that may be names. Markets and currencies are left out: 0.1.0 stored their codes too. */
function typedNames(bytes: Uint8Array): string[] {
  const texts = readSheets(bytes).flatMap(({ rows }) =>
    rows.flatMap(({ cells }) => cells.map(textOf).filter((text) => /\p{L}/u.test(text))),
  );
  return [...new Set(texts)].filter((text) => !marketOf(text) && !currencyOf(text));
}

function renamed(
  rows: readonly object[],
  columns: readonly string[],
  names: ReadonlyMap<unknown, string>,
): object[] {
  return rows.map((row) => {
    const copy: Record<string, unknown> = { ...row };
    for (const column of columns)
      if (names.has(copy[column])) copy[column] = names.get(copy[column]);
    return copy;
  });
}
