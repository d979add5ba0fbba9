import type { MonthStatus, StageProgress, Status } from '../../pipeline/audit/status';
import { type Cell, printable, printableLines, textTable } from './table';

const MONTHS_ACROSS = 6;

function indented(text: string): string[] {
  return printableLines(text).map((line) => `  ${line}`);
}

function progressCell(progress: StageProgress | undefined): string {
  if (!progress) return '';
  const { total, done, failed, blocked } = progress;
  if (failed > 0) return `${failed} FAILED`;
  if (blocked > 0) return 'blocked';
  return done === total ? 'ok' : `${done}/${total}`;
}

function detailsOf({ month, state, missing, deadline, failures, mend }: MonthStatus): string[] {
  const lines = failures.map(({ stage, subject, error }) => `${stage} ${subject}: ${error}`);
  if (missing.length > 0) {
    lines.push(
      `Missing: ${missing.join(', ')}${state === 'published' ? '' : ` (due ${deadline})`}`,
    );
  }
  if (state === 'ready')
    lines.push(`New files are in. To run them: tailwatch run --month ${month}`);
  if (mend) lines.push(mend.advice);
  return lines.length > 0 ? ['', `${month}:`, ...lines.flatMap(indented)] : [];
}

/** A column for each month and a row for each stage. */
function grid(months: readonly MonthStatus[]): string {
  const stages = [...new Set(months.flatMap((month) => month.stages.map(({ stage }) => stage)))];
  const row = (name: string, cellOf: (month: MonthStatus) => Cell): Cell[] => [
    name,
    ...months.map(cellOf),
  ];
  return textTable(
    ['', ...months.map(({ month }) => month)],
    [
      row('State', ({ state }) => state),
      row('Run', ({ runId }) => runId),
      ...stages.map((name) =>
        row(`  ${name}`, (month) => progressCell(month.stages.find(({ stage }) => stage === name))),
      ),
    ],
  );
}

/** Months by stages, then what is wrong with each and how to mend it. */
export function statusText(status: Status, all: boolean): string {
  const months = status.months.filter(
    ({ mend }, i) => all || mend || i >= status.months.length - MONTHS_ACROSS,
  );
  const grids = Array.from({ length: Math.ceil(months.length / MONTHS_ACROSS) }, (_, i) =>
    grid(months.slice(i * MONTHS_ACROSS, (i + 1) * MONTHS_ACROSS)),
  );
  return [
    grids.join('\n\n') || 'No month is loaded yet. To begin: tailwatch run DIR',
    ...months.flatMap(detailsOf),
    ...status.refusedFiles.flatMap(({ file, reason }) => [
      '',
      `Refused: ${printable(file)}`,
      ...indented(reason),
    ]),
  ].join('\n');
}
