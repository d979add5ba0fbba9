import type { Sql } from '../../db/database';
import type { InputTable, ViewRow } from '../../db/rows';
import type { Month } from '../../engine/calendar/month';
import { Refusal } from '../../engine/refusal';
import { monthAt } from '../../vocabulary/formats';
import { type LeadMethod, leadOf } from '../../vocabulary/methods';
import type { Register } from '../../vocabulary/register';
import { type ClassOrAll, RISK_CLASSES, type RiskClass } from '../../vocabulary/risk-classes';
import { parseSubject, subjectParts } from '../../vocabulary/subject';
import { isDraft } from './standing';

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
  readonly isDraft: boolean;
  /** The run of the last published month, with which this run is compared. */
  readonly previous:
    | {
        readonly id: number;
        readonly month: Month;
        readonly madeUp: boolean;
        readonly classes: readonly RiskClass[];
      }
    | undefined;
  readonly tasks: readonly Pick<ViewRow<'tasks'>, 'stage' | 'subject' | 'state' | 'error'>[];
  /** Whether every task was done. */
  readonly complete: boolean;
  /** The method that gives the headline VaR. */
  readonly lead: LeadMethod;
  /** The classes that the run set out to measure, finished or not. */
  readonly classes: readonly RiskClass[];
  readonly register: Register;
  /** The banks with a query that is not confirmed: in this run, the one before it, or an earlier month's current run. */
  readonly queried: readonly Pick<ViewRow<'bank_queries'>, 'bank' | 'run_id' | 'as_of'>[];
  /** The banks and classes whose positions were carried forward from an earlier month, oldest first. */
  readonly carried: readonly {
    readonly bank: string;
    readonly risk_class: ClassOrAll;
    readonly positions_as_of: string;
  }[];
}

export function isDone({ tasks }: Run, stage: string, subject: string): boolean {
  return tasks.some(
    (task) => task.stage === stage && task.subject === subject && task.state === 'done',
  );
}

async function readWithTasks(
  sql: Sql,
  id: number,
): Promise<ViewRow<'runs'> & Pick<Run, 'tasks' | 'classes'>> {
  const row = await sql.table('risk.runs').where({ run_id: id }).first();
  if (!row) throw new Refusal(`There is no run ${id}. \`tailwatch status\` lists the runs.`);
  const tasks = await sql
    .table('risk.tasks')
    .where({ run_id: id })
    .orderBy('subject', 'stage')
    .select('stage', 'subject', 'state', 'error');
  const areas = tasks.map(({ subject }) => subjectParts(parseSubject(subject))[0]);
  return { ...row, tasks, classes: RISK_CLASSES.filter((name) => areas.includes(name)) };
}

export async function readRun(sql: Sql, id: number): Promise<Run> {
  const row = await readWithTasks(sql, id);
  const previous =
    row.previous_run_id === null ? undefined : await readWithTasks(sql, row.previous_run_id);
  return {
    ...row,
    isDraft: isDraft(row),
    id,
    month: monthAt(row.as_of),
    previous: previous && {
      id: previous.run_id,
      month: monthAt(previous.as_of),
      madeUp: previous.made_up,
      classes: previous.classes,
    },
    complete: row.state !== 'running' && row.tasks.every(({ state }) => state === 'done'),
    lead: leadOf(row.settings),
    register: await sql.table('risk.bank_register_history').where({ run_id: id }),
    queried: await sql.query(
      `SELECT DISTINCT q.bank, run_id, q.as_of FROM risk.bank_queries_history q JOIN risk.runs r USING (run_id)
       WHERE q.state <> 'confirmed' AND (run_id IN ($1, $2) OR r.is_current AND r.as_of < $3) ORDER BY 3, 1`,
      [id, row.previous_run_id, row.as_of],
    ),
    carried: await sql.query(
      `SELECT DISTINCT bank, risk_class, positions_as_of FROM risk.var_history
       WHERE run_id = $1 AND positions_as_of < as_of ORDER BY positions_as_of, risk_class, bank`,
      [id],
    ),
  };
}

export function readFiles(sql: Sql, run: Run): Promise<FileRow[]> {
  return sql.query(
    `SELECT file, array_agg(DISTINCT kind ORDER BY kind) AS kinds, sha256, bytes, made_up, loaded_at
     FROM risk.run_files WHERE run_id = $1
     GROUP BY file, sha256, bytes, made_up, loaded_at ORDER BY file, sha256`,
    [run.id],
  );
}
