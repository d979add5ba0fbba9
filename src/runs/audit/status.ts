import { existsSync } from 'node:fs';
import type { Sql } from '../../db/database';
import { type Month, monthRange } from '../../engine/calendar/month';
import {
  adviceOnQuote,
  describeQuote,
  type NamedQuote,
} from '../../measures/monitor/report/suspect-quote';
import type { Environment } from '../../settings/environment';
import type { Settings } from '../../settings/load-settings';
import { METHOD_VERSION } from '../method-version';
import { liveWorkers } from '../queue/live-workers';
import { reportPaths } from '../reports/write-report';
import { readTasks, type RunRecord, type TaskRecord, withdrawnFilesOf } from '../run-record';
import { readSchedulerState, type SchedulerState } from '../schedule/heartbeat';
import { refusedFiles, waitingFiles } from '../schedule/inbox';
import { type MonthSurvey, surveyMonths } from '../schedule/survey-months';
import {
  type Mend,
  MEND_FOR_LOST_REPORTS,
  MEND_FOR_MONITOR,
  MEND_FOR_STALE,
  mendByRunning,
  mendFor,
  mendForHeld,
  mendForOutdated,
} from '../standing/mend';
import { reasonsToHold } from '../standing/publish-run';
import { openQueries, type OpenQuery } from '../standing/queries';
import { findStale, type Stale } from '../upkeep/find-stale';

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
  /** The open queries of its current run, and of a run that is held. They need a bank's answer, and not an operator. */
  readonly queries: readonly OpenQuery[];
  readonly report: string | null;
  /** The report of its latest or current run was written, but is not in this TAILWATCH_HOME. */
  readonly reportLost: boolean;
  /** Null when the month needs nothing from an operator. */
  readonly mend: Mend | null;
}

export interface Status {
  /** False when some month or the monitor needs an operator, anything is stale, or files wait with no scheduler to take them. */
  readonly ok: boolean;
  readonly methodVersion: string;
  readonly workers: number;
  readonly months: readonly MonthStatus[];
  /** The months between published ones for which the banks filed nothing and no run was made. */
  readonly skippedMonths: readonly Month[];
  /** What `tailwatch refresh` would bring up to date, or cannot. */
  readonly stale: readonly Stale[];
  /** Why the monitor can raise no loss alerts, in all or some markets. */
  readonly monitor: readonly {
    readonly event: string;
    readonly month: Month;
    readonly message: string;
    readonly mend: Mend;
  }[];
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
  const workers = (await liveWorkers(sql)).length;
  const stale = await findStale(sql, reports, workers > 0);
  const monitor = await monitorTroubles(sql);
  const isLost = (run: RunRecord | undefined): boolean =>
    Boolean(run?.reportPath && !existsSync(reportPaths(reports, run.month, run.id).en));
  const months: MonthStatus[] = [];
  for (const survey of await surveyMonths(sql, settings, now)) {
    const { month, run, missing, deadline } = survey;
    const tasks = run ? await readTasks(sql, run.id) : [];
    const state = stateOf(survey, workers);
    const holds = run && state === 'held' ? await reasonsToHold(sql, run.id) : [];
    const withdrawn = survey.current ? await withdrawnFilesOf(sql, survey.current.id) : [];
    const own = stale.filter((one) => one.month === month).map(({ what }) => what);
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
      queries: await openQueries(sql, survey.current?.id, state === 'held' ? run?.id : undefined),
      report: run?.reportPath ?? null,
      reportLost,
      mend:
        mendOf(survey, state, tasks) ??
        (withdrawn.length > 0 && state !== 'running'
          ? mendByRunning(
              month,
              `The published figures rest on ${withdrawn.join(', ')}, which is withdrawn. To go without it`,
            )
          : state === 'published' && own.includes('comparison')
            ? mendForOutdated(month)
            : reportLost
              ? MEND_FOR_LOST_REPORTS
              : own.length > 0 && state !== 'running'
                ? MEND_FOR_STALE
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
    ok:
      !unattended &&
      stale.length + monitor.length === 0 &&
      months.every(({ mend }) => mend === null),
    methodVersion: METHOD_VERSION,
    workers,
    months,
    skippedMonths: span.filter((month) => !months.some((one) => one.month === month)),
    stale,
    monitor,
    scheduler,
    waitingFiles: waiting,
    refusedFiles: await refusedFiles(inbox),
  };
}

async function monitorTroubles(sql: Sql): Promise<Status['monitor']> {
  const open = await sql
    .table('store.alerts')
    .where({ retraction_id: null })
    .where('event', '<>', 'monitor.alert')
    .orderBy('id');
  return open.map(({ event, month, detail }) => {
    if (event === 'monitor.failed')
      return {
        event,
        month,
        message: `The monitor of ${month} has failed: ${(detail as { error: string }).error}`,
        mend: MEND_FOR_MONITOR,
      };
    const { command, en: advice } = adviceOnQuote(detail as NamedQuote);
    return {
      event,
      month,
      message: `Suspect quote. ${describeQuote(detail as NamedQuote).en}`,
      mend: { command, advice },
    };
  });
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
): Mend | null {
  if (run && (state === 'failed' || state === 'stalled')) return mendFor(run, tasks);
  if (run && state === 'held') return mendForHeld(run);
  if (state === 'withdrawn')
    return mendByRunning(month, 'Its run was withdrawn. Load the corrected files, then');
  if (state === 'overdue')
    return mendByRunning(month, 'Put the missing files in the inbox, or go without them');
  return null;
}
