import type { Sql } from '../../db/database';
import type { InputTable, ViewRow } from '../../db/rows';
import type { Month } from '../../engine/calendar/month';
import { Refusal } from '../../engine/refusal';
import { monthAt } from '../../vocabulary/formats';
import { RISK_CLASSES, type RiskClass } from '../../vocabulary/risk-classes';
import { parseSubject, subjectParts } from '../../vocabulary/subject';

/** A file with the kinds that the run took from it. */
export interface FileRow extends Pick<
  ViewRow<'run_files'>,
  'file' | 'sha256' | 'bytes' | 'made_up' | 'loaded_at'
> {
  readonly kinds: readonly InputTable[];
}

/** What every page knows of its run. */
export interface Run extends ViewRow<'runs'> {
  readonly id: number;
  readonly month: Month;
  /** Whether every task was done. */
  readonly complete: boolean;
  /** The method whose figures lead. */
  readonly lead: 'univariate' | 'challenger';
  /** The classes that it set out to measure, finished or not. */
  readonly classes: readonly RiskClass[];
}

export async function readRun(
  sql: Sql,
  id: number,
): Promise<{ run: Run; tasks: ViewRow<'tasks'>[] }> {
  const [row] = await sql.query<ViewRow<'runs'>>('SELECT * FROM risk.runs WHERE run_id = $1', [id]);
  if (!row) throw new Refusal(`There is no run ${id}. \`tailwatch status\` lists the runs.`);
  const tasks = await sql.query<ViewRow<'tasks'>>(
    'SELECT * FROM risk.tasks WHERE run_id = $1 ORDER BY subject, stage',
    [id],
  );
  const areas = tasks.map(({ subject }) => subjectParts(parseSubject(subject))[0]);
  const run: Run = {
    ...row,
    id,
    month: monthAt(row.as_of),
    complete: row.state === 'published' || row.state === 'trial',
    lead: row.settings.headline === 'challenger' ? 'challenger' : 'univariate',
    classes: RISK_CLASSES.filter((name) => areas.includes(name)),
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
