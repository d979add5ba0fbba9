import type { Sql } from '../../db/database';
import type { Month } from '../../engine/calendar/month';
import type { ScheduleSettings } from '../../settings/sections/operations';
import { METHOD_VERSION } from '../method-version';
import { type Mend, mendFor, mendForOutdated } from '../runs/mend';
import { outdatedMonths } from '../runs/outdated-months';
import { readTasks, type TaskRecord } from '../runs/run-record';
import { refusedFiles } from '../schedule/inbox';
import { type MonthSurvey, surveyMonths } from '../schedule/survey-months';

export type MonthState =
  'published' | 'running' | 'ready' | 'waiting' | 'overdue' | 'stalled' | 'failed';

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
  readonly stages: readonly StageProgress[];
  readonly missing: readonly string[];
  readonly deadline: string;
  readonly failures: readonly Pick<TaskRecord, 'stage' | 'subject' | 'error'>[];
  readonly report: string | null;
  /** Null when the month needs nothing from an operator. */
  readonly mend: Mend | null;
}

export interface Status {
  /** False when some month needs an operator. */
  readonly ok: boolean;
  readonly methodVersion: string;
  readonly workers: number;
  readonly months: readonly MonthStatus[];
  readonly refusedFiles: readonly { readonly file: string; readonly reason: string }[];
}

export async function readStatus(
  sql: Sql,
  schedule: ScheduleSettings,
  inbox: string,
  now: Date,
): Promise<Status> {
  const [{ workers }] = await sql.query<{ workers: number }>(
    `SELECT count(*) AS workers FROM store.workers
     WHERE application IN (SELECT application_name FROM pg_stat_activity)
       AND seen_at > now() - interval '30 seconds'`,
  );
  const outdated = await outdatedMonths(sql);
  const months: MonthStatus[] = [];
  for (const survey of await surveyMonths(sql, schedule, now)) {
    const { month, run, missing, deadline } = survey;
    const tasks = run ? await readTasks(sql, run.id) : [];
    const state = stateOf(survey, workers);
    months.push({
      month,
      state,
      runId: run?.id ?? null,
      stages: progressOf(tasks),
      missing,
      deadline,
      failures: tasks
        .filter((task) => task.state === 'failed')
        .map(({ stage, subject, error }) => ({ stage, subject, error })),
      report: run?.reportPath ?? null,
      mend:
        state === 'published' && outdated.includes(month)
          ? mendForOutdated(month)
          : mendOf(survey, state, tasks, workers),
    });
  }
  return {
    ok: months.every(({ mend }) => mend === null),
    methodVersion: METHOD_VERSION,
    workers,
    months,
    refusedFiles: await refusedFiles(inbox),
  };
}

function stateOf({ run, due, overdue }: MonthSurvey, workers: number): MonthState {
  if (run?.state === 'running') {
    return workers > 0 && run.methodVersion === METHOD_VERSION ? 'running' : 'stalled';
  }
  if (run && run.state !== 'published') return 'failed';
  if (due) return 'ready';
  if (run) return 'published';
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
  if (state === 'overdue') {
    const command = `tailwatch run --month ${month}`;
    return {
      command,
      advice: `Put the missing files in the inbox, or go without them: ${command}`,
    };
  }
  // While a worker is alive, its process may be writing the report just now.
  if (state === 'published' && run?.reportPath === null && workers === 0) {
    const command = `tailwatch rerun --month ${month}`;
    return { command, advice: `The report was not written. Make room for it, then: ${command}` };
  }
  return null;
}
