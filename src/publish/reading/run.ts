import type { Sql } from '../../db/database';
import type { Month } from '../../engine/calendar/month';
import { RISK_CLASSES, type RiskClass } from '../../engine/codes';
import { Refusal } from '../../engine/refusal';
import type { RunSettings } from '../../settings/settings';
import { monthAt } from '../wording/formats';

export interface RunRow {
  readonly run_id: number;
  readonly as_of: string;
  readonly state: string;
  readonly is_current: boolean;
  readonly trial: boolean;
  readonly made_up: boolean;
  readonly method_version: string;
  readonly settings: RunSettings;
  readonly previous_run_id: number | null;
  readonly created_at: Date;
  readonly finished_at: Date | null;
}

export interface TaskRow {
  readonly stage: string;
  readonly subject: string;
  readonly state: string;
  readonly error: string | null;
}

export interface FileRow {
  readonly file: string;
  readonly kinds: readonly string[];
  readonly sha256: string;
  readonly bytes: number;
  readonly made_up: boolean;
  readonly loaded_at: Date;
}

/** What every page knows of its run. */
export interface Run extends RunRow {
  readonly id: number;
  readonly month: Month;
  /** Whether every task was done. */
  readonly complete: boolean;
  /** The method whose figures lead. */
  readonly lead: 'univariate' | 'challenger';
  /** The classes that it set out to measure, finished or not. */
  readonly classes: readonly RiskClass[];
}

export async function readRun(sql: Sql, id: number): Promise<{ run: Run; tasks: TaskRow[] }> {
  const [row] = await sql.query<RunRow>('SELECT * FROM risk.runs WHERE run_id = $1', [id]);
  if (!row) throw new Refusal(`There is no run ${id}. \`tailwatch status\` lists the runs.`);
  const tasks = await sql.query<TaskRow>(
    'SELECT stage, subject, state, error FROM risk.tasks WHERE run_id = $1 ORDER BY subject, stage',
    [id],
  );
  const run: Run = {
    ...row,
    id,
    month: monthAt(row.as_of),
    complete: row.state === 'published' || row.state === 'trial',
    lead: row.settings.headline === 'challenger' ? 'challenger' : 'univariate',
    classes: RISK_CLASSES.filter((name) => tasks.some((t) => t.subject.startsWith(`${name}/`))),
  };
  return { run, tasks };
}

export function readFiles(sql: Sql, run: Run): Promise<FileRow[]> {
  return sql.query(
    `SELECT file, array_agg(DISTINCT kind ORDER BY kind) AS kinds, sha256, bytes, made_up, loaded_at
     FROM risk.run_files WHERE run_id = $1
     GROUP BY file, sha256, bytes, made_up, loaded_at ORDER BY file, sha256`,
    [run.id],
  );
}
