import type { Sql } from '../db/database';
import type { TaskState } from '../db/rows';
import type { Filter, Table } from '../db/table';
import type { Tables } from '../db/tables';
import type { Month } from '../engine/calendar/month';
import type { DailyQuote } from '../engine/daily/screen-quotes';
import { Refusal } from '../engine/refusal';
import type { Intake, RunVersions } from '../ingest/store/assemble-inputs';
import type { Selection } from '../ingest/store/choose-inputs';
import { kindNamed } from '../ingest/store/file-log';
import { type RunSettings, runSettings } from '../settings/settings';
import { METHOD_VERSION } from './method-version';

type RunRow = Tables['store.runs'];

/**
 * An `official` run may be published. A `trial` computes the same figures and never is. A `monitor`
 * revalues a published run's positions on each day since their month-end.
 */
export type RunKind = RunRow['kind'];

export interface RunRecord {
  readonly id: number;
  readonly kind: RunKind;
  readonly month: Month;
  readonly state: RunRow['state'];
  readonly madeUp: boolean;
  /** Whether it is the run that the views show for its month. */
  readonly isCurrent: boolean;
  readonly methodVersion: string;
  /** The current run of the last published month before its own, when it was created. */
  readonly previousRunId: number | null;
  /** The current run of its own month, when it was created. */
  readonly replacesRunId: number | null;
  /** A withdrawn or replaced run whose files or settings this one brings back. */
  readonly repeatsRunId: number | null;
  /** Counts the monitors in the order in which they were started. Null for the other kinds. */
  readonly monitorNumber: number | null;
  /** The setting `operations.approval` when it was created. */
  readonly approval: RunRow['approval'];
  /** Hash of all that determines its figures. A request with the same hash resumes this run. */
  readonly identity: string;
  /** Hash of its choice of files. Null for a monitor, and for a run of release 0.1.0. */
  readonly signature: string | null;
  /** Hash of the settings file when it was created. A corrected month runs on its old settings instead. */
  readonly offeredSettings: string | null;
  /** The number of the last load of files before it was created. */
  readonly latestLoad: number;
  readonly reportPath: string | null;
  /** For a monitor, the run whose positions it revalues. */
  readonly monitorsRunId: number | null;
}

/** A run with the settings and the versions of the inputs that it was created with. */
export interface RunDefinition extends RunRecord {
  readonly settings: RunSettings;
  readonly versions: RunVersions;
  readonly confirmedQuotes: readonly DailyQuote[];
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

const RECORD = {
  id: 'id',
  kind: 'kind',
  month: 'month',
  state: 'state',
  madeUp: 'made_up',
  isCurrent: 'is_current',
  methodVersion: 'method_version',
  previousRunId: 'previous_run_id',
  replacesRunId: 'replaces_run_id',
  repeatsRunId: 'repeats_run_id',
  monitorNumber: 'monitor_number',
  approval: 'approval',
  identity: 'identity',
  signature: 'signature',
  offeredSettings: 'offered_settings',
  latestLoad: 'latest_load',
  reportPath: 'report_path',
  monitorsRunId: 'monitors_run_id',
} as const;

const records = (sql: Sql, filter: Filter<'store.runs'>): Table<'store.runs', RunRecord> =>
  sql.table('store.runs').where(filter).select(RECORD);

async function theRun<Run>(runs: Table<'store.runs', Run>, id: number): Promise<Run> {
  const [run] = await runs.where({ id });
  if (!run) throw new Refusal(`There is no run ${id}. \`tailwatch status\` lists the runs.`);
  return run;
}

export function readRun(sql: Sql, id: number): Promise<RunRecord> {
  return theRun(records(sql, {}), id);
}

/** The official runs and trials that have these values, oldest first. */
export async function findRuns(sql: Sql, filter: Filter<'store.runs'> = {}): Promise<RunRecord[]> {
  return records(sql, filter).where('kind', '<>', 'monitor').orderBy('id');
}

/** The monitors that are kept, oldest first. */
export async function findMonitors(sql: Sql): Promise<RunRecord[]> {
  return records(sql, { kind: 'monitor' }).orderBy('monitor_number');
}

/** The run that the views show for a month. */
export function currentRun(sql: Sql, month: Month): Promise<RunRecord | undefined> {
  return records(sql, { month, is_current: true }).first();
}

/** The current run of each published month, oldest month first. */
export async function currentRuns(sql: Sql): Promise<RunRecord[]> {
  return records(sql, { is_current: true }).orderBy('month');
}

/** Whether a run is current or may yet become so: it has been neither withdrawn nor replaced. */
export function isLive({ state, isCurrent }: RunRecord): boolean {
  return state === 'published' ? isCurrent : state !== 'withdrawn';
}

/** The month's newest official run that is live. */
export async function latestRun(sql: Sql, month: Month): Promise<RunRecord | undefined> {
  return (await findRuns(sql, { month, kind: 'official' })).findLast(isLive);
}

/** The current run of the last published month before this one. Real and made-up figures are not compared. */
export function previousRun(
  sql: Sql,
  month: Month,
  madeUp: boolean,
): Promise<RunRecord | undefined> {
  return records(sql, { is_current: true, made_up: madeUp })
    .where('month', '<', month)
    .orderByDescending('month')
    .first();
}

/** The names of the withdrawn files that a run read. */
export async function withdrawnFilesOf(sql: Sql, runId: number): Promise<string[]> {
  const files = await sql.query<{ name: string }>(
    `SELECT DISTINCT f.name FROM store.run_inputs i JOIN store.datasets d ON d.id = i.dataset_id
     JOIN store.files f ON f.id = d.file_id
     WHERE i.run_id = $1 AND NOT i.earlier AND f.withdrawn_at IS NOT NULL ORDER BY 1`,
    [runId],
  );
  return files.map(({ name }) => name);
}

/** A setting added since the run was made takes its default. */
export async function readRunSettings(sql: Sql, id: number): Promise<RunSettings> {
  return runSettings.parse((await theRun(sql.table('store.runs').select('settings'), id)).settings);
}

export async function readRunDefinition(sql: Sql, id: number): Promise<RunDefinition> {
  const { settings, intake, confirmed, ...run } = await theRun(
    sql
      .table('store.runs')
      .select({ ...RECORD, settings: 'settings', intake: 'intake', confirmed: 'confirmed_quotes' }),
    id,
  );
  const rows = await sql.query<Omit<Selection, 'kind'> & { kind: string; earlier: boolean }>(
    `SELECT i.dataset_id AS "datasetId", d.kind, i.series, i.first_month AS "firstMonth",
            i.last_month AS "lastMonth", i.earlier
     FROM store.run_inputs i JOIN store.datasets d ON d.id = i.dataset_id
     WHERE i.run_id = $1 ORDER BY i.rank, i.dataset_id`,
    [id],
  );
  const selections = (wanted: boolean): Selection[] =>
    rows.flatMap(({ earlier, kind, ...selection }) =>
      earlier === wanted ? { ...selection, kind: kindNamed(kind) } : [],
    );
  const versions = {
    inputs: selections(false),
    earlier: selections(true),
    madeUp: run.madeUp,
    latestLoad: run.latestLoad,
    intake: intake as Intake | null,
  };
  return {
    ...run,
    settings: runSettings.parse(settings),
    versions,
    confirmedQuotes: (confirmed ?? []) as DailyQuote[],
  };
}

/** The tasks that the run was given. Those that a migration added to an earlier release's run are left out. */
export async function readTasks(sql: Sql, runId: number): Promise<TaskRecord[]> {
  return sql
    .table('store.tasks')
    .where({ run_id: runId, backfilled: false })
    .orderBy('position')
    .select({
      id: 'id',
      position: 'position',
      stageId: 'stage_id',
      stage: 'stage',
      subject: 'subject',
      needs: 'needs',
      state: 'state',
      resultId: 'result_id',
      reused: 'reused',
      refused: 'refused',
      error: 'error',
    });
}

/** The official runs that have not ended, and that this version can finish. */
export function unfinishedRuns(sql: Sql): Promise<RunRecord[]> {
  return findRuns(sql, { kind: 'official', state: 'running', method_version: METHOD_VERSION });
}

/**
 * The run that chose a run's files. That is the run itself, unless it only renews an earlier one's
 * comparisons with the same files. `runs` are its month's, oldest first.
 */
export function originalOf(run: RunRecord, runs: readonly RunRecord[]): RunRecord {
  const isSameChoice = ({ kind, signature, latestLoad }: RunRecord): boolean =>
    kind === run.kind && signature === run.signature && latestLoad === run.latestLoad;
  return runs.find(isSameChoice) ?? run;
}
