import type { Sql } from '../db/database';
import type { RunState, TaskState } from '../db/rows';
import type { Month } from '../engine/calendar/month';
import { Refusal } from '../engine/refusal';
import type { Intake, RunVersions } from '../ingest/store/assemble-inputs';
import type { Selection } from '../ingest/store/choose-inputs';
import { kindNamed } from '../ingest/store/file-log';
import type { Settings } from '../settings/load-settings';
import { type RunSettings, runSettings } from '../settings/settings';

export interface RunRecord {
  readonly id: number;
  readonly month: Month;
  readonly state: RunState;
  readonly trial: boolean;
  readonly madeUp: boolean;
  readonly isCurrent: boolean;
  readonly methodVersion: string;
  readonly previousRunId: number | null;
  readonly replacesRunId: number | null;
  readonly repeatsRunId: number | null;
  readonly approval: Settings['operations']['approval'];
  readonly identity: string;
  /** Of its choice of files. Null for a run of release 0.1.0. */
  readonly signature: string | null;
  readonly offeredSettings: string | null;
  readonly latestLoad: number;
  readonly reportPath: string | null;
  /** Its report is out of date while these differ. */
  readonly standingVersion: number;
  readonly reportVersion: number;
}

export interface TaskRecord {
  readonly id: number;
  readonly position: number;
  readonly stageId: string;
  readonly stage: string;
  readonly subject: string;
  readonly needs: readonly number[];
  readonly state: TaskState;
  readonly resultId: number | null;
  readonly reused: boolean;
  readonly refused: boolean;
  readonly error: string | null;
}

/** The runs that meet an SQL condition, oldest first. */
export function findRuns(sql: Sql, condition: string, values?: unknown[]): Promise<RunRecord[]> {
  return sql.query<RunRecord>(
    `SELECT id, month, state, trial, made_up AS "madeUp", is_current AS "isCurrent",
            method_version AS "methodVersion", previous_run_id AS "previousRunId", identity,
            latest_load AS "latestLoad", report_path AS "reportPath", approval,
            replaces_run_id AS "replacesRunId", repeats_run_id AS "repeatsRunId",
            intake ->> 'signature' AS signature, offered_settings AS "offeredSettings",
            standing_version AS "standingVersion", report_version AS "reportVersion"
     FROM store.runs WHERE ${condition} ORDER BY id`,
    values,
  );
}

export async function readRun(sql: Sql, id: number): Promise<RunRecord> {
  const [run] = await findRuns(sql, 'id = $1::bigint', [id]);
  if (!run) throw new Refusal(`There is no run ${id}. \`tailwatch status\` lists the runs.`);
  return run;
}

/** Whether it stands or may yet: it has been neither withdrawn nor replaced. */
export function isLive({ state, isCurrent }: RunRecord): boolean {
  return state === 'published' ? isCurrent : state !== 'withdrawn';
}

/** The month's newest live run that is not a trial. */
export async function latestRun(sql: Sql, month: Month): Promise<RunRecord | undefined> {
  return (await findRuns(sql, 'month = $1 AND NOT trial', [month])).findLast(isLive);
}

/** The run of the last published month before this one. Real and made-up figures are not compared. */
export async function previousRun(
  sql: Sql,
  month: Month,
  madeUp: boolean,
): Promise<RunRecord | undefined> {
  const earlier = await findRuns(sql, 'is_current AND month < $1 AND made_up = $2', [
    month,
    madeUp,
  ]);
  return earlier.sort((a, b) => a.month.localeCompare(b.month)).at(-1);
}

/** The names of the withdrawn files that a run read. */
export async function withdrawnFilesOf(sql: Sql, runId: number): Promise<string[]> {
  const files = await sql.query<{ name: string }>(
    `SELECT DISTINCT f.name FROM store.run_inputs i JOIN store.datasets d ON d.id = i.dataset_id
     JOIN store.files f ON f.id = d.file_id WHERE i.run_id = $1 AND NOT i.earlier AND f.withdrawn_at IS NOT NULL ORDER BY 1`,
    [runId],
  );
  return files.map(({ name }) => name);
}

export async function publishedRun(sql: Sql, month: Month): Promise<RunRecord | undefined> {
  return (await findRuns(sql, 'month = $1 AND is_current', [month])).at(-1);
}

/** A setting added since the run was made takes its default. */
export async function readRunSettings(sql: Sql, runId: number): Promise<RunSettings> {
  const [{ settings }] = await sql.query<{ settings: unknown }>(
    'SELECT settings FROM store.runs WHERE id = $1',
    [runId],
  );
  return runSettings.parse(settings);
}

export async function readRunVersions(sql: Sql, run: RunRecord): Promise<RunVersions> {
  const rows = await sql.query<Omit<Selection, 'kind'> & { kind: string; earlier: boolean }>(
    `SELECT i.dataset_id AS "datasetId", d.kind, i.series, i.first_month AS "firstMonth",
            i.last_month AS "lastMonth", i.earlier
     FROM store.run_inputs i JOIN store.datasets d ON d.id = i.dataset_id
     WHERE i.run_id = $1 ORDER BY i.rank, i.dataset_id`,
    [run.id],
  );
  const part = (wanted: boolean): Selection[] =>
    rows.flatMap(({ earlier, kind, ...selection }) =>
      earlier === wanted ? { ...selection, kind: kindNamed(kind) } : [],
    );
  const [{ intake }] = await sql.query<{ intake: Intake | null }>(
    'SELECT intake FROM store.runs WHERE id = $1',
    [run.id],
  );
  return {
    inputs: part(false),
    earlier: part(true),
    madeUp: run.madeUp,
    latestLoad: run.latestLoad,
    intake,
  };
}

export function readTasks(sql: Sql, runId: number): Promise<TaskRecord[]> {
  return sql.query<TaskRecord>(
    `SELECT id, position, stage_id AS "stageId", stage, subject, needs, state,
            result_id AS "resultId", reused, refused, error
     FROM store.tasks WHERE run_id = $1 ORDER BY position`,
    [runId],
  );
}
