import type { Sql } from '../../../db/database';
import type { ViewRow } from '../../../db/rows';
import { monthAt } from '../../../vocabulary/formats';
import { type Register, underHeirs } from '../../../vocabulary/register';
import { type Headline, merged, type Scored } from '../../headline/report/trend';

export interface ListedRun extends Pick<
  ViewRow<'runs'>,
  'run_id' | 'as_of' | 'state' | 'is_current' | 'trial' | 'made_up' | 'created_at'
> {
  /** Whether its report is in the folder. */
  readonly written: boolean;
}

/** What the front page shows. Made-up months have figures only until a real one is published. */
export interface History {
  /** Every run, newest first. */
  readonly runs: readonly ListedRun[];
  /** The published runs whose figures follow, newest first. */
  readonly shown: readonly ListedRun[];
  readonly register: Register;
  /** The share of own funds past which the latest run flags a VaR. */
  readonly threshold: number;
  readonly headlines: readonly Headline[];
  /** The system's. */
  readonly classes: readonly (Scored & Pick<ViewRow<'headline_classes'>, 'risk_class'>)[];
  readonly findings: readonly ViewRow<'findings'>[];
  /** The runs that looked for findings. */
  readonly briefed: ReadonlySet<number>;
  /** On the monitor's latest day: the system, its total first, and each bank's portfolio that has lost more than its VaR. */
  readonly monitor: readonly ViewRow<'monitor'>[];
}

export async function readHistory(sql: Sql, runs: readonly ListedRun[]): Promise<History> {
  const published = runs.filter((run) => run.is_current);
  const real = published.filter((run) => !run.made_up);
  const shown = real.length > 0 ? real : published;
  const ids = shown.map((run) => run.run_id);
  const latest = ids.at(0) ?? null;
  const register = await sql.query<Register[number]>(
    'SELECT * FROM risk.bank_register_history WHERE run_id = $1',
    [latest],
  );
  const [own] = await sql.query<Pick<ViewRow<'runs'>, 'settings'>>(
    'SELECT settings FROM risk.runs WHERE run_id = $1',
    [latest],
  );
  const all = await readHeadlines(sql, ids);
  const reporting = new Set(all.flatMap((row) => (row.as_of === shown[0].as_of ? row.bank : [])));
  const briefed = await sql.query<{ run_id: number }>(
    `SELECT run_id FROM risk.tasks WHERE stage = 'findings' AND run_id = ANY ($1)`,
    [ids],
  );
  return {
    runs,
    shown,
    register,
    threshold: own?.settings.capital.watch.var ?? 1,
    headlines:
      shown.length > 0 ? merged(underHeirs(all, register, monthAt(shown[0].as_of), reporting)) : [],
    classes: await sql.query(
      `SELECT * FROM risk.headline_classes WHERE bank = 'ALL' AND run_id = ANY ($1) ORDER BY as_of`,
      [ids],
    ),
    findings: await sql.query(
      `SELECT * FROM risk.findings WHERE bank = 'ALL' AND run_id = ANY ($1)`,
      [ids],
    ),
    briefed: new Set(briefed.map((row) => row.run_id)),
    monitor: await sql.query(
      `SELECT * FROM risk.monitor
       WHERE run_id = $1 AND day = (SELECT max(day) FROM risk.monitor WHERE run_id = $1)
         AND (bank = 'ALL' OR loss_since_month_end > published_var)
       ORDER BY bank <> 'ALL', risk_class <> 'ALL', risk_class`,
      [latest],
    ),
  };
}

/** Oldest first. */
async function readHeadlines(sql: Sql, runIds: readonly number[]): Promise<Headline[]> {
  const [{ rows }] = await sql.query<{ rows: Headline[] }>(
    `SELECT coalesce(json_agg(h ORDER BY as_of, bank), '[]') AS rows FROM (
       SELECT as_of, bank, method, confidence, var, loss, scored_var, own_funds, flagged
       FROM risk.headline_history WHERE run_id = ANY ($1)) h`,
    [runIds],
  );
  return rows;
}
