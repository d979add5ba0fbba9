import type { Month } from '../engine/calendar/month';
import { legible } from './cells/label';
import type { Dataset, Flag, InputRow } from './dataset';
import { describeFinding, type Finding } from './findings';
import { checkTogether } from './quality/check-together';
import { faultsThatMatter, type Holdings } from './quality/series-faults';
import type { Inspection } from './read-input-file';

interface DatasetReport {
  readonly kind: string;
  readonly title: string;
  readonly sheets: readonly string[];
  readonly months: readonly Month[];
  readonly factors: readonly string[];
  readonly banks: readonly string[];
  readonly rows: readonly InputRow[];
}

interface FileReport {
  readonly name: string;
  readonly madeUp: boolean;
  /** Empty when the file has a problem. */
  readonly datasets: readonly DatasetReport[];
  /** The titles of the tables that it was taken to hold. */
  readonly takenFor: readonly string[];
  readonly notes: readonly Finding[];
}

/** What `tailwatch check` finds, as `--json` prints it. */
export interface CheckReport {
  readonly ok: boolean;
  readonly files: readonly FileReport[];
  readonly problems: readonly Finding[];
  readonly flags: readonly Flag[];
}

export function checkReport(
  inspected: readonly Inspection[],
  historyMonths: number,
  proxies?: Holdings['proxies'],
): CheckReport {
  const faults = faultsThatMatter(inspected, { historyMonths, held: () => undefined, proxies });
  const inspections = inspected.map((file) => {
    const own = faults.filter((fault) => fault.file === file.name);
    return own.length > 0 && file.faults?.length ? { ...file, datasets: [], problems: own } : file;
  });
  const together = checkTogether(inspections, historyMonths);
  const problems = [...inspections.flatMap((file) => file.problems), ...together.problems];
  const files = inspections.map((file) => ({
    name: file.name,
    madeUp: file.madeUp,
    takenFor: [...new Set(file.tables.map(({ kind }) => kind.title))],
    datasets: file.datasets.map((dataset) => datasetReport(file, dataset)),
    notes: file.notes,
  }));
  const flags = [
    ...inspections.flatMap(({ datasets }) => datasets.flatMap((dataset) => dataset.flags ?? [])),
    ...together.flags,
  ];
  return { ok: problems.length === 0, files, problems, flags };
}

function datasetReport(file: Inspection, { kind, rows }: Dataset): DatasetReport {
  const distinct = (...keys: string[]): string[] => [
    ...new Set(
      rows.flatMap((row) => {
        const value = keys.map((key): unknown => Reflect.get(row, key)).find(Boolean);
        return typeof value === 'string' ? [value] : [];
      }),
    ),
  ];
  return {
    kind: kind.name,
    title: kind.title,
    sheets: file.tables.flatMap((table) => (table.kind === kind ? (table.sheet ?? []) : [])),
    months: distinct('month').sort() as Month[],
    factors: distinct('factor', 'currency'),
    banks: distinct('bank'),
    rows,
  };
}

/** All but the problems, which go to standard error. */
export function describeReport({ files, flags }: CheckReport): string {
  const lines = files.flatMap((file) => [
    `${file.name}${file.madeUp ? ' (made-up figures)' : ''}`,
    ...(file.datasets.length > 0
      ? file.datasets.flatMap(describeDataset)
      : [
          `  refused${file.takenFor.length > 0 ? `; taken for ${file.takenFor.join(' and ')}` : ''}`,
        ]),
    ...file.notes.map((note) => `  note: ${describeFinding(note)}`),
  ]);
  const flagged = flags.map(
    (flag) => `  ${flag.severity} (${flag.risk_class}, ${flag.code}): ${flag.message}`,
  );
  return [...lines, ...(flags.length > 0 ? ['', 'Flags', ...flagged] : [])]
    .map((line) => `${legible(line, Infinity)}\n`)
    .join('');
}

function describeDataset({ title, sheets, months, factors, banks, rows }: DatasetReport): string[] {
  const where =
    sheets.length > 1
      ? `, ${sheets.length} sheets`
      : sheets.map((name) => `, sheet ${name}`).join('');
  const span = months.length > 1 ? [`${months[0]} to ${months.at(-1)} (${months.length})`] : months;
  const lists = { months: span, factors, banks };
  return [
    `  ${title}${where}: ${rows.length} values`,
    ...Object.entries(lists)
      .filter(([, names]) => names.length > 0)
      .map(([label, names]) => `    ${label.padEnd(8)}${names.join(', ')}`),
  ];
}
