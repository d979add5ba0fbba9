import type { Sql } from '../../../db/database';
import type { ViewRow } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import { parsedRows } from '../../../publish/reading/parsed-rows';
import { monthAt } from '../../../vocabulary/formats';
import { type Register, underHeirs } from '../../../vocabulary/register';
import { type Headline, merged, type Scored } from '../../headline/report/trend';

export interface ListedRun extends Pick<
  ViewRow<'runs'>,
  'run_id' | 'as_of' | 'state' | 'is_current' | 'trial' | 'made_up' | 'created_at'
> {
  readonly overtaken_by: number | null;
  /** It is current, but rests on a withdrawn file or is compared with figures that no longer stand. */
  readonly stale: boolean;
  /** Whether its report is in the folder. */
  readonly written: boolean;
}

/** What the front page shows. Made-up months have figures only until a real one is published. */
export interface History {
  /** Every run, newest first. */
  readonly runs: readonly ListedRun[];
  /** The published runs whose figures are shown, newest first. */
  readonly shown: readonly ListedRun[];
  readonly register: Register;
  /** The share of own funds past which the latest run flags a VaR. */
  readonly threshold: number;
  readonly headlines: readonly Headline[];
  /** The system's headline VaR in each class and month. */
  readonly classes: readonly (Scored & Pick<ViewRow<'headline_classes'>, 'risk_class'>)[];
  readonly findings: readonly ViewRow<'findings'>[];
  /** The runs that looked for findings. */
  readonly briefed: ReadonlySet<number>;
  /**
   * The monitor's latest day: the system's rows, total first, then each bank's row whose ten-day loss is
   * past its VaR.
   */
  readonly monitor: readonly ViewRow<'monitor'>[];
  readonly monitorFailed: boolean;
}

export async function readHistory(sql: Sql, runs: readonly ListedRun[]): Promise<History> {
  const published = runs.filter((run) => run.is_current);
  const real = published.filter((run) => !run.made_up);
  const shown = real.length > 0 ? real : published;
  const ids = shown.map((run) => run.run_id);
  const latest = ids.slice(0, 1);
  const register = await sql.table('risk.bank_register_history').whereIn('run_id', latest);
  const [own] = await sql.table('risk.runs').whereIn('run_id', latest).select('settings');
  const headlines = sql
    .table('risk.headline_history')
    .whereIn('run_id', ids)
    .select(
      'as_of',
      'bank',
      'method',
      'confidence',
      'var',
      'loss',
      'scored_var',
      'own_funds',
      'flagged',
      'queried',
    );
  const all = parsedRows(await headlines.json()) as Headline[];
  const reporting = new Set(all.flatMap((row) => (row.as_of === shown[0].as_of ? row.bank : [])));
  const briefed = await sql
    .table('risk.tasks')
    .where({ stage: 'findings' })
    .whereIn('run_id', ids)
    .pluck('run_id');
  return {
    runs,
    shown,
    register,
    threshold: own?.settings.capital.watch.var ?? 1,
    headlines:
      shown.length > 0 ? merged(underHeirs(all, register, monthAt(shown[0].as_of), reporting)) : [],
    classes: await sql
      .table('risk.headline_classes')
      .where({ bank: ALL })
      .whereIn('run_id', ids)
      .orderBy('as_of'),
    findings: await sql.table('risk.findings').where({ bank: ALL }).whereIn('run_id', ids),
    briefed: new Set(briefed),
    monitorFailed:
      (await sql.table('risk.alerts').where({ event: 'monitor.failed', state: 'open' }).count()) >
      0,
    monitor: await sql.query(
      `SELECT * FROM risk.monitor
       WHERE run_id = $1 AND day = (SELECT max(day) FROM risk.monitor WHERE run_id = $1)
         AND (bank = 'ALL' OR loss_10_day > published_var)
       ORDER BY bank <> 'ALL', risk_class <> 'ALL', risk_class`,
      [latest.at(0) ?? null],
    ),
  };
}
