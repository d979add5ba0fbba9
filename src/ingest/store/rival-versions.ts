import type { Dataset, InputFile } from '../dataset';
import type { Finding } from '../findings';
import { codesWithoutZeros } from '../tables/bank-rows';
import { coverageOf } from './coverage';
import { dayKey } from './daily-history';

interface Claim {
  readonly file: string;
  readonly dataset: Dataset;
}

/**
 * Finds files of one load that give different figures for the same series, up to the same month or
 * on the same day. They have no order, so neither can be taken as the correction. At most one
 * finding a file.
 */
export function rivalVersions(files: readonly InputFile[]): Finding[] {
  if (files.length < 2) return [];
  const claims = new Map<string, Claim[]>();
  const found = new Map<string, Finding>();
  for (const { name: file, datasets } of files) {
    for (const dataset of datasets) {
      const { kind } = dataset;
      for (const { last, series } of coverageOf(dataset)) {
        for (const name of series) {
          const key = JSON.stringify([kind.name, kind.merge === 'day' || last, name]);
          const rivals = claims.get(key) ?? [];
          claims.set(key, [...rivals, { file, dataset }]);
          for (const rival of found.has(file) ? [] : rivals) {
            const when =
              kind.merge === 'day'
                ? differingDay(rival.dataset, dataset, name)
                : differingTable(rival.dataset, dataset, name, last);
            if (when === undefined) continue;
            const message = `${rival.file} and ${file} both give ${kind.title} for ${name}${when}, and they differ. Keep the right one and remove the other.`;
            found.set(file, { file, sheet: null, cell: null, message });
          }
        }
      }
    }
  }
  return [...found.values(), ...rivalCodes(files)];
}

/** Finds a bank that one file calls `4` and another `004`, which would count as two. */
function rivalCodes(files: readonly InputFile[]): Finding[] {
  const fileOf = new Map<string, string>();
  for (const { name, datasets } of files) {
    for (const { kind, rows } of datasets.filter((one) => one.kind.merge === 'bank'))
      for (const row of rows) fileOf.set(kind.seriesOf(row), name);
  }
  return [...codesWithoutZeros(fileOf.keys())].map(([short, whole]) => ({
    file: fileOf.get(short)!,
    sheet: null,
    cell: null,
    message: `Bank ${short} is ${whole} in ${fileOf.get(whole)}, and would count as another bank. Write its code as text, with its zeros.`,
  }));
}

const rowsOf = ({ kind, rows }: Dataset, series: string): Dataset['rows'] =>
  rows.filter((row) => kind.seriesOf(row) === series);

function differingDay(a: Dataset, b: Dataset, series: string): string | undefined {
  const first = new Map(rowsOf(a, series).map((row) => [dayKey(a.kind, row), row]));
  const other = rowsOf(b, series).find(
    (row) => JSON.stringify(first.get(dayKey(b.kind, row)) ?? row) !== JSON.stringify(row),
  );
  return other && ` on ${other.day}`;
}

function differingTable(
  a: Dataset,
  b: Dataset,
  series: string,
  last: string | null,
): string | undefined {
  const [first, second] = [a, b].map((dataset) =>
    rowsOf(dataset, series)
      .filter((row) => dataset.kind.span !== 'snapshot' || row.month === last)
      .map((row) => JSON.stringify(row))
      .sort()
      .join(),
  );
  return first === second ? undefined : last ? ` up to ${last}` : '';
}
