import { existsSync } from 'node:fs';
import type { Sql } from '../../db/database';
import { type Month, monthRange } from '../../engine/calendar/month';
import { reportPaths } from '../reports/write-report';
import type { Environment } from '../../settings/environment';
import type { Settings } from '../../settings/load-settings';
import { METHOD_VERSION } from '../method-version';
import {
  type Mend,
  MEND_FOR_LOST_REPORTS,
  mendByRunning,
  mendFor,
  mendForHeld,
  mendForOutdated,
} from '../standing/mend';
import { outdatedMonths } from '../standing/outdated-months';
import { readTasks, type RunRecord, type TaskRecord, withdrawnFilesOf } from '../run-record';
import { reasonsToHold } from '../standing/publish-run';
import { readSchedulerState, type SchedulerState } from '../schedule/heartbeat';
import { refusedFiles, waitingFiles } from '../schedule/inbox';
import { type MonthSurvey, surveyMonths } from '../schedule/survey-months';

export const MONTH_STATES = [
  'published',
  'running',
  'ready',
  'waiting',
  'overdue',
  'stalled',
  'failed',
  'held',
  'withdrawn',
] as const;
export type MonthState = (typeof MONTH_STATES)[number];

export interface StageProgress {
  readonly stage: string;
  readonly total: number;
  readonly done: number;
  readonly failed: number;
  readonly blocked: number;
}

export interface MonthStatus {
  readonly month: Month;
  readonly state: MonthState;
  readonly runId: number | null;
  /** The month's current run. It differs from `runId` while a later run is running, held or failed. */
  readonly publishedRunId: number | null;
  readonly stages: readonly StageProgress[];
  readonly missing: readonly string[];
  readonly deadline: string;
  readonly failures: readonly Pick<TaskRecord, 'stage' | 'subject' | 'error'>[];
  /** Why its run is held. */
  readonly holds: readonly { readonly check: string; readonly message: string }[];
  readonly report: string | null;
  /** The report of its latest or current run was written, but is not in this TAILWATCH_HOME. */
  readonly reportLost: boolean;
  /** Null when the month needs nothing from an operator. */
  readonly mend: Mend | null;
}

export interface Status {
  /** False when some month needs an operator, or files wait with no scheduler to take them. */
  readonly ok: boolean;
  readonly methodVersion: string;
  readonly workers: number;
  readonly months: readonly MonthStatus[];
  /** The months between published ones for which the banks filed nothing and no run was made. */
  readonly skippedMonths: readonly Month[];
  readonly scheduler: SchedulerState;
  readonly waitingFiles: readonly { readonly file: string; readonly since: string }[];
  readonly refusedFiles: readonly { readonly file: string; readonly reason: string }[];
}

/**
 * How long files may wait in the inbox with no scheduler service. Cron may run `schedule --once`
 * only hourly.
 */
const LONGEST_WAIT_MS = 3_600_000;

export async function readStatus(
  sql: Sql,
  settings: Settings,
  { inbox, reports }: Environment,
  now: Date,
): Promise<Status> {
  const [{ workers }] = await sql.query<{ workers: number }>(
    `SELECT count(*) AS workers FROM store.workers
     WHERE application IN (SELECT application_name FROM pg_stat_activity)
       AND seen_at > now() - interval '30 seconds'`,
  );
  const outdated = await outdatedMonths(sql);
  const isLost = (run: RunRecord | undefined): boolean =>
    Boolean(run?.reportPath && !existsSync(reportPaths(reports, run.month, run.id).en));
  const months: MonthStatus[] = [];
  for (const survey of await surveyMonths(sql, settings, now)) {
    const { month, run, missing, deadline } = survey;
    const tasks = run ? await readTasks(sql, run.id) : [];
    const state = stateOf(survey, workers);
    const holds = run && state === 'held' ? await reasonsToHold(sql, run.id) : [];
    const withdrawn = survey.current ? await withdrawnFilesOf(sql, survey.current.id) : [];
    const reportLost = [run, survey.current].some(isLost);
    months.push({
      month,
      state,
      runId: run?.id ?? null,
      publishedRunId: survey.current?.id ?? null,
      stages: progressOf(tasks),
      missing,
      deadline,
      failures: tasks
        .filter((task) => task.state === 'failed')
        .map(({ stage, subject, error }) => ({ stage, subject, error })),
      holds: holds.map(({ name, message }) => ({ check: name, message })),
      report: run?.reportPath ?? null,
      reportLost,
      mend:
        mendOf(survey, state, tasks, workers) ??
        (withdrawn.length > 0 && state !== 'running'
          ? mendByRunning(
              month,
              `The published figures rest on ${withdrawn.join(', ')}, which is withdrawn. To go without it`,
            )
          : state === 'published' && outdated.includes(month)
            ? mendForOutdated(month)
            : reportLost
              ? MEND_FOR_LOST_REPORTS
              : null),
    });
  }
  const [scheduler, waiting] = [await readSchedulerState(sql), await waitingFiles(inbox)];
  const unattended =
    !scheduler.running &&
    waiting.some(({ since }) => now.getTime() - Date.parse(since) > LONGEST_WAIT_MS);
  const published = months
    .filter(({ publishedRunId }) => publishedRunId !== null)
    .map(({ month }) => month);
  const span =
    published.length > 0 ? monthRange(published[0], published[published.length - 1]) : [];
  return {
    ok: !unattended && months.every(({ mend }) => mend === null),
    methodVersion: METHOD_VERSION,
    workers,
    months,
    skippedMonths: span.filter((month) => !months.some((one) => one.month === month)),
    scheduler,
    waitingFiles: waiting,
    refusedFiles: await refusedFiles(inbox),
  };
}

function stateOf({ run, newest, due, overdue }: MonthSurvey, workers: number): MonthState {
  if (run?.state === 'running') {
    return workers > 0 && run.methodVersion === METHOD_VERSION ? 'running' : 'stalled';
  }
  if (run?.state === 'held') return due ? 'ready' : 'held';
  if (run && run.state !== 'published') return 'failed';
  if (due) return 'ready';
  if (run) return 'published';
  if (newest?.state === 'withdrawn' && !overdue) return 'withdrawn';
  return overdue ? 'overdue' : 'waiting';
}

function progressOf(tasks: readonly TaskRecord[]): StageProgress[] {
  return [...new Set(tasks.map((task) => task.stage))].map((stage) => {
    const own = tasks.filter((task) => task.stage === stage);
    const count = (state: string): number => own.filter((task) => task.state === state).length;
    const [done, failed, blocked] = ['done', 'failed', 'blocked'].map(count);
    return { stage, total: own.length, done, failed, blocked };
  });
}

function mendOf(
  { month, run }: MonthSurvey,
  state: MonthState,
  tasks: readonly TaskRecord[],
  workers: number,
): Mend | null {
  if (run && (state === 'failed' || state === 'stalled')) return mendFor(run, tasks);
  if (run && state === 'held') return mendForHeld(run);
  if (state === 'withdrawn')
    return mendByRunning(month, 'Its run was withdrawn. Load the corrected files, then');
  if (state === 'overdue')
    return mendByRunning(month, 'Put the missing files in the inbox, or go without them');
  // While a worker is alive, its process may be writing the report just now.
  if (
    state === 'published' &&
    run &&
    (run.reportPath === null || run.reportVersion !== run.standingVersion) &&
    workers === 0
  ) {
    const command = `tailwatch rerun --month ${month}`;
    return { command, advice: `The report was not written. Make room for it, then: ${command}` };
  }
  return null;
}
