import { addMonths, type Month } from '../../engine/calendar/month';
import type { FileInUse, MonthFiles } from '../../runs/audit/month-files';
import type { MonthStatus, StageProgress, Status } from '../../runs/audit/status';
import { MEND_FOR_LOST_REPORTS, MEND_FOR_STALE } from '../../runs/standing/mend';
import { inputName } from '../../vocabulary/inputs';
import { counted } from '../../vocabulary/text';
import { openQueriesText } from './queries-text';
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

/** Whether a month needs its own advice. Lost reports and stale pages are listed once, for all months together. */
function hasOwnTrouble({ mend }: MonthStatus): boolean {
  return mend !== null && mend !== MEND_FOR_LOST_REPORTS && mend !== MEND_FOR_STALE;
}

function lostReportLines(months: readonly MonthStatus[]): string[] {
  const lost = months.filter(({ reportLost }) => reportLost).map(({ month }) => month);
  if (lost.length === 0) return [];
  return [
    '',
    `Reports that are gone from this home: ${spans(lost)}`,
    `  ${MEND_FOR_LOST_REPORTS.advice}`,
  ];
}

function staleLines({ stale, monitor, months }: Status): string[] {
  const isRefreshed =
    stale.some(({ month }) => !months.some((one) => one.month === month && hasOwnTrouble(one))) ||
    stale.some(({ what }) => what === 'report');
  const advice = [...new Set(monitor.map(({ mend }) => mend.advice))];
  const under = (heading: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? ['', heading, ...lines.flatMap(indented)] : [];
  return [
    ...under('Out of date:', [
      ...stale.map(({ message }) => message),
      ...(isRefreshed ? [MEND_FOR_STALE.advice] : []),
    ]),
    ...under('Monitor:', [...monitor.map(({ message }) => message), ...advice]),
  ];
}

function detailsOf(status: MonthStatus): string[] {
  const { month, state, runId, publishedRunId, missing, deadline, failures, holds, mend } = status;
  const lines = [
    ...failures.map(({ stage, subject, error }) => `${stage} ${subject}: ${error}`),
    ...holds.map(({ message }) => `Held: ${message}`),
  ];
  if (publishedRunId !== null && publishedRunId !== runId)
    lines.push(`Run ${publishedRunId} is still the published one.`);
  if (missing.length > 0) {
    lines.push(
      `Missing: ${missing.join(', ')}${state === 'published' ? '' : ` (due ${deadline})`}`,
    );
  }
  if (state === 'ready')
    lines.push(`New files are in. To run them: tailwatch run --month ${month}`);
  if (mend && hasOwnTrouble(status)) lines.push(mend.advice);
  if (status.queries.length > 0) lines.push(openQueriesText(month, status.queries));
  return lines.length > 0 ? ['', `${month}:`, ...lines.flatMap(indented)] : [];
}

/** A column for each month and a row for each stage. */
function grid(months: readonly MonthStatus[]): string {
  // Order the rows by the month with the most stages. Others may have no trading book, or come from
  // an older version.
  const fullest = months.toSorted((a, b) => b.stages.length - a.stages.length);
  const stages = [...new Set(fullest.flatMap((month) => month.stages.map(({ stage }) => stage)))];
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
        row(`  ${name}`, (month) =>
          name === 'publish' && month.state === 'held'
            ? 'held'
            : progressCell(month.stages.find(({ stage }) => stage === name)),
        ),
      ),
    ],
  );
}

/** Months by stages, then what is wrong with each and how to mend it. */
export function statusText(status: Status, all: boolean): string {
  const months = status.months.filter(
    (month, i) =>
      all ||
      hasOwnTrouble(month) ||
      month.queries.length > 0 ||
      i >= status.months.length - MONTHS_ACROSS,
  );
  const grids = Array.from({ length: Math.ceil(months.length / MONTHS_ACROSS) }, (_, i) =>
    grid(months.slice(i * MONTHS_ACROSS, (i + 1) * MONTHS_ACROSS)),
  );
  return [
    grids.join('\n\n') || 'No month is loaded yet. To begin: tailwatch run DIR',
    ...months.flatMap(detailsOf),
    ...lostReportLines(status.months),
    ...staleLines(status),
    ...(status.skippedMonths.length > 0
      ? ['', `Skipped, with no returns: ${spans(status.skippedMonths)}`]
      : []),
    ...schedulerLines(status),
    ...status.refusedFiles.flatMap(({ file, reason }) => [
      '',
      `Refused: ${printable(file)}`,
      ...indented(reason),
    ]),
  ].join('\n');
}

/** Lists months, with more than three in a row shortened to "first to last". */
function spans(months: readonly Month[]): string {
  const runs: Month[][] = [];
  for (const month of months) {
    if (runs.at(-1)?.at(-1) === addMonths(month, -1)) runs.at(-1)!.push(month);
    else runs.push([month]);
  }
  return runs
    .map((run) => (run.length > 3 ? `${run[0]} to ${run.at(-1)}` : run.join(', ')))
    .join(', ');
}

function schedulerLines({ scheduler: { lastTick, running }, waitingFiles }: Status): string[] {
  if (!lastTick && waitingFiles.length === 0) return [];
  const time = (moment: string): string => `${moment.slice(0, 19)}Z`;
  const state = `${running ? 'running' : 'not running'}; ${lastTick ? `last tick at ${time(lastTick)}` : 'it has never ticked'}`;
  const waiting = waitingFiles.map(
    ({ file, since }) => `  Waiting since ${time(since)}: ${printable(file)}`,
  );
  const advice =
    waiting.length > 0 && !running ? ['  To take them: tailwatch schedule --once'] : [];
  return ['', `Scheduler: ${state}`, ...waiting, ...advice];
}

function fileTable(heading: string, files: readonly FileInUse[]): string {
  const rows = files.map(({ kind, series, file, sha256, asOf, olderFiles }) => [
    inputName(kind).en,
    series,
    file,
    sha256.slice(0, 8),
    [asOf && `as of ${asOf}`, olderFiles > 0 && `and ${counted(olderFiles, 'older file')}`]
      .filter(Boolean)
      .join(', '),
  ]);
  return textTable(['Input', 'Bank or series', heading, 'SHA-256', ''], rows);
}

/** One month's status, and the file that it uses for each bank and series. */
export function monthText(month: Month, status: Status, { files, nextFiles }: MonthFiles): string {
  const { months } = status;
  return [
    months.length > 0 ? grid(months) : `${month} has no exposures and no run.`,
    ...months.flatMap(detailsOf),
    ...lostReportLines(months),
    ...staleLines(status),
    '',
    files.length > 0 ? fileTable('File in use', files) : 'No file serves it.',
    ...(nextFiles.length > 0
      ? [
          '',
          `Run ${months[0].publishedRunId} is published with those. A new run would read these in their place:`,
          '',
          fileTable('File', nextFiles),
        ]
      : []),
  ].join('\n');
}
