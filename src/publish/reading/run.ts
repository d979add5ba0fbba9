import type { Sql } from '../../db/database';
import type { InputTable, ViewRow } from '../../db/rows';
import type { Month } from '../../engine/calendar/month';
import { Refusal } from '../../engine/refusal';
import { monthAt } from '../../vocabulary/formats';
import { type LeadMethod, leadOf } from '../../vocabulary/methods';
import type { Register } from '../../vocabulary/register';
import { RISK_CLASSES, type RiskClass } from '../../vocabulary/risk-classes';
import { parseSubject, subjectParts } from '../../vocabulary/subject';
import { readStanding, type Standing } from './standing';

/** A file with the kinds that the run took from it. */
export interface FileRow extends Pick<
  ViewRow<'run_files'>,
  'file' | 'sha256' | 'bytes' | 'made_up' | 'loaded_at'
> {
  readonly kinds: readonly InputTable[];
}

/** What every page knows of its run. */
export interface Run extends ViewRow<'runs'>, Standing {
  readonly id: number;
  readonly month: Month;
  /** The published month with which it is compared. */
  readonly previousMonth: Month | undefined;
  /** Whether every task was done. */
  readonly complete: boolean;
  /** Whether its findings were worked out, which release 0.1.0 did not do. */
  readonly isBriefed: boolean;
  /** The method whose figures lead. */
  readonly lead: LeadMethod;
  /** The classes that it set out to measure, finished or not. */
  readonly classes: readonly RiskClass[];
  readonly register: Register;
  /** Where positions are older than the run's month. */
  readonly carried: readonly Pick<ViewRow<'var'>, 'bank' | 'risk_class' | 'positions_as_of'>[];
}

export async function readRun(
  sql: Sql,
  id: number,
): Promise<{ run: Run; tasks: ViewRow<'tasks'>[] }> {
  const [found] = await sql.query<ViewRow<'runs'> & { previous: string | null }>(
    `SELECT r.*, p.as_of AS previous FROM risk.runs r
     LEFT JOIN risk.runs p ON p.run_id = r.previous_run_id WHERE r.run_id = $1`,
    [id],
  );
  if (!found) throw new Refusal(`There is no run ${id}. \`tailwatch status\` lists the runs.`);
  const { previous, ...row } = found;
  const tasks = await sql.query<ViewRow<'tasks'>>(
    'SELECT * FROM risk.tasks WHERE run_id = $1 ORDER BY subject, stage',
    [id],
  );
  const areas = tasks.map(({ subject }) => subjectParts(parseSubject(subject))[0]);
  const run: Run = {
    ...row,
    ...(await readStanding(sql, row)),
    id,
    month: monthAt(row.as_of),
    previousMonth: previous === null ? undefined : monthAt(previous),
    complete: row.state !== 'running' && tasks.every(({ state }) => state === 'done'),
    isBriefed: tasks.some(({ stage, state }) => stage === 'findings' && state === 'done'),
    lead: leadOf(row.settings),
    classes: RISK_CLASSES.filter((name) => areas.includes(name)),
    register: await sql.query('SELECT * FROM risk.bank_register_history WHERE run_id = $1', [id]),
    carried: await sql.query(
      `SELECT DISTINCT bank, risk_class, positions_as_of FROM risk.var_history
       WHERE run_id = $1 AND positions_as_of < as_of ORDER BY positions_as_of, risk_class, bank`,
      [id],
    ),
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
