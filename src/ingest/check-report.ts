import type { Month } from '../engine/calendar/month';
import { legible } from './cells/label';
import type { Dataset, DatasetKind, Flag, InputRow } from './dataset';
import { describeFinding, type Finding } from './findings';
import { checkTogether } from './quality/check-together';
import { futureProblems } from './quality/future-months';
import { faultsThatMatter, type Holdings, marketClassOf } from './quality/series-faults';
import type { Inspection } from './read-input-file';
import { rivalVersions } from './store/rival-versions';

const ROWS_AT_ONCE = 500;

type Labelled = InputRow & Partial<Record<'factor' | 'currency' | 'bank', string>>;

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
  /** The kinds of table recognised in the file, such as `FX rates`, even if it was refused. */
  readonly takenFor: readonly string[];
  readonly notes: readonly Finding[];
  /** What was neither used nor harmless by a rule. With `holds` it could change what the figures mean. */
  readonly unread: readonly {
    readonly where: string;
    readonly text: string;
    readonly holds: boolean;
  }[];
}

/** What `tailwatch check` finds, as `--json` prints it. */
interface CheckReport {
  readonly ok: boolean;
  readonly files: readonly FileReport[];
  readonly problems: readonly Finding[];
  readonly flags: readonly Flag[];
}

export function checkReport(
  inspected: readonly Inspection[],
  historyMonths: number,
  proxies?: Holdings['proxies'],
  thisMonth?: Month,
): CheckReport {
  const faults = faultsThatMatter(inspected, { historyMonths, held: () => undefined, proxies });
  const inspections = inspected.map((file) => {
    const own = faults.filter((fault) => fault.file === file.name);
    return own.length > 0 && file.faults?.length ? { ...file, datasets: [], problems: own } : file;
  });
  const together = checkTogether(inspections, historyMonths);
  const rivalsAmong = (chosen: (kind: DatasetKind) => boolean): Finding[] =>
    rivalVersions(
      inspections.map((file) => ({
        ...file,
        datasets: file.datasets.filter(({ kind }) => chosen(kind)),
      })),
    );
  // People give `check` two versions of a monthly history to see what was restated, so a difference
  // between those is only a note. Between any other files it is a problem.
  const compared = rivalsAmong((kind) => Boolean(marketClassOf(kind)));
  const problems = [
    ...inspections.flatMap((file) => file.problems),
    ...together.problems,
    ...rivalsAmong((kind) => !marketClassOf(kind)),
    ...(thisMonth ? futureProblems(inspections, thisMonth) : []),
  ];
  const files = inspections.map((file) => ({
    name: file.name,
    madeUp: file.madeUp,
    takenFor: [...new Set(file.tables.map(({ kind }) => kind.title))],
    datasets: file.datasets.map((dataset) => datasetReport(file, dataset)),
    notes: [...file.notes, ...compared.filter((one) => one.file === file.name)],
    unread: (file.layout?.unread ?? []).map(({ where, text, topic }) => ({
      where,
      text,
      holds: topic !== undefined,
    })),
  }));
  const flags = [
    ...inspections.flatMap(({ datasets }) => datasets.flatMap((dataset) => dataset.flags ?? [])),
    ...together.flags,
  ];
  return { ok: problems.length === 0, files, problems, flags };
}

function datasetReport(file: Inspection, { kind, rows }: Dataset): DatasetReport {
  const distinct = (valueOf: (row: Labelled) => string | null | undefined): string[] => {
    const values = new Set<string | null | undefined>();
    for (const row of rows) values.add(valueOf(row));
    return [...values].filter((value) => typeof value === 'string');
  };
  return {
    kind: kind.name,
    title: kind.title,
    sheets: file.tables.flatMap((table) => (table.kind === kind ? (table.sheet ?? []) : [])),
    months: distinct((row) => row.month).sort() as Month[],
    factors: distinct((row) => row.factor ?? row.currency),
    banks: distinct((row) => row.bank),
    rows,
  };
}

/** The report as JSON, a piece at a time: a long history's would not fit in one string. */
export function* reportAsJson(report: CheckReport): Generator<string> {
  const held: (readonly InputRow[])[] = [];
  // Put a NUL in place of each list of rows, and write the rows there in batches. No text in a
  // report contains a NUL.
  const outline = JSON.stringify(
    report,
    (key, value: unknown) => (key === 'rows' && held.push(value as InputRow[]) ? '\0' : value),
    2,
  );
  for (const [i, piece] of outline.split('"rows": "\\u0000"').entries()) {
    yield piece;
    const rows = held.at(i);
    if (rows === undefined) break;
    const indent = /\n( *)$/.exec(piece.slice(-100))![1];
    for (let at = 0; at < rows.length; at += ROWS_AT_ONCE) {
      const list = JSON.stringify(rows.slice(at, at + ROWS_AT_ONCE), null, 2).slice(1, -2);
      yield (at === 0 ? '"rows": [' : ',') + list.replaceAll('\n', `\n${indent}`);
    }
    yield `\n${indent}]`;
  }
  yield '\n';
}

/** The report as text, without its problems, which the command prints to standard error. */
export function describeReport({ files, flags }: CheckReport): string {
  const lines = files.flatMap((file) => [
    `${file.name}${file.madeUp ? ' (made-up figures)' : ''}`,
    ...(file.datasets.length > 0
      ? file.datasets.flatMap(describeDataset)
      : [
          `  refused${file.takenFor.length > 0 ? `; taken for ${file.takenFor.join(' and ')}` : ''}`,
        ]),
    // A column that was not read is listed once, with its values.
    ...file.notes
      .filter(
        ({ cell, message }) =>
          !(
            message.startsWith('Column ') && file.unread.some(({ where }) => where.endsWith(cell!))
          ),
      )
      .map((note) => `  note: ${describeFinding(note)}`),
    ...file.unread.map(
      ({ where, text, holds }) =>
        `  unread${holds ? ', and holds a run until it is confirmed' : ''}: ${where}: "${text}"`,
    ),
  ]);
  const flagged = flags.map(
    (flag) =>
      `  ${flag.severity} (${[flag.risk_class, flag.code].filter(Boolean).join(', ')}): ${flag.message}`,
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
