import type { Sql } from '../../db/database';
import type { ViewRow } from '../../db/rows';
import { addMonths, lastDayOf } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { sumOf } from '../../engine/numerics/moments';
import { underHeirs } from '../../vocabulary/register';
import { isRiskClass, type RiskClass } from '../../vocabulary/risk-classes';
import { byBank } from '../names';
import { rowsByAudience } from './audience';
import { Figures, HORIZON_DAYS } from '../../measures/var/report/figures';
import { type Headline, merged, readHeadlines } from '../../measures/headline/report/trend';
import { distinct } from './lists';
import { type FileRow, readFiles, readRun, type Run } from './run';
import {
  type Markets,
  readMarkets,
  readRows,
  readWarnings,
  type Rows,
  type WarningView,
} from './views';

/**
 * The results of one bank, or of the system. A bank's page is made from its own results alone, and so
 * cannot show another bank's figures.
 */
export interface Results {
  readonly run: Run;
  /** A bank's code, or ALL. */
  readonly bank: string;
  readonly rows: Rows;
  readonly figures: Figures;
  /** The totals of the last published month, when it was published at the same level. */
  readonly before: Figures | undefined;
  /** The last published month's rows of the views that hold warnings. */
  readonly warningsBefore: Pick<Rows, WarningView> | undefined;
  /** The headline of each published month, oldest first, ending with this run's. */
  readonly trend: readonly Headline[];
}

/** All that a run stored, the system's results, with every bank's beside them. */
export interface SystemResults extends Results {
  readonly banks: readonly Results[];
  readonly markets: Markets;
  readonly tasks: readonly ViewRow<'tasks'>[];
  readonly files: readonly FileRow[];
  readonly checkedCells: readonly ViewRow<'check_cells'>[];
}

const TREND_MONTHS = 120;

/** The totals of the run with which this one was compared. */
function readTotalsBefore(sql: Sql, run: Run): Promise<ViewRow<'var'>[]> {
  return sql.query(
    `SELECT v.* FROM risk.var_history v JOIN risk.runs r USING (run_id)
     WHERE run_id = $1 AND factor = 'ALL' AND horizon_days = $2 AND confidence = $3
       AND r.made_up <= $4 AND (bank = 'ALL' OR method = $5)`,
    [run.previous_run_id, HORIZON_DAYS, run.settings.confidence, run.made_up, run.lead],
  );
}

async function readTrend(sql: Sql, run: Run): Promise<Headline[]> {
  const runs = await sql.query<{ run_id: number }>(
    `SELECT run_id FROM risk.runs
     WHERE run_id = $1 OR (is_current AND as_of > $2 AND as_of < $3 AND made_up <= $4)`,
    [run.id, lastDayOf(addMonths(run.month, -TREND_MONTHS)), run.as_of, run.made_up],
  );
  const headlines = await readHeadlines(
    sql,
    runs.map(({ run_id }) => run_id),
  );
  return headlines.filter(({ confidence }) => confidence === run.settings.confidence);
}

/** The same figure of banks that have since merged is their sum. */
function addedUp(rows: readonly ViewRow<'var'>[]): ViewRow<'var'>[] {
  const alike = groupBy(rows, (row) => JSON.stringify([row.bank, row.risk_class, row.method]));
  return [...alike.values()].map((parts) =>
    parts.length === 1
      ? parts[0]
      : {
          ...parts[0],
          exposure: sumOf(parts, (part) => part.exposure),
          var: sumOf(parts, (part) => part.var),
          es: null,
        },
  );
}

/** Deals one month's rows out to the banks. */
function figuresByBank(
  rows: readonly ViewRow<'var'>[],
  planned?: readonly RiskClass[],
): (bank: string) => Figures {
  const banks = groupBy(rows, (row) => row.bank);
  const totals = (banks.get(ALL) ?? []).filter((r) => r.factor === ALL && r.risk_class !== ALL);
  const classes = new Map(
    (planned ?? distinct(totals.map((row) => row.risk_class).filter(isRiskClass))).map((name) => [
      name,
      totals.filter((row) => row.risk_class === name).map((row) => row.method),
    ]),
  );
  return (bank) => new Figures(banks.get(bank) ?? [], classes);
}

export async function readResults(sql: Sql, runId: number): Promise<SystemResults> {
  const { run, tasks } = await readRun(sql, runId);
  const all = await readRows(sql, run);
  const reporting = new Set(all.var.map((row) => row.bank));
  const asHeirs = <R extends { readonly bank: string }>(rows: readonly R[]): R[] =>
    underHeirs(rows, run.register, run.month, reporting);
  const lastMonth = figuresByBank(addedUp(asHeirs(await readTotalsBefore(sql, run))));
  const trends = groupBy(merged(asHeirs(await readTrend(sql, run))), (row) => row.bank);
  const warned =
    run.previous_run_id !== null && rowsByAudience(await readWarnings(sql, run.previous_run_id));

  const thisMonth = figuresByBank(all.var, run.classes);
  const rowsFor = rowsByAudience(all);
  const resultsOf = (bank: string): Results => {
    const before = lastMonth(bank);
    return {
      run,
      bank,
      rows: rowsFor(bank),
      figures: thisMonth(bank),
      before: before.rows.length > 0 ? before : undefined,
      warningsBefore: warned ? warned(bank) : undefined,
      trend: trends.get(bank) ?? [],
    };
  };

  // A bank that has stopped reporting is still named in flags and changes, but gets no page.
  const codes = distinct(
    [...all.var, ...all.book_summary, ...all.loan_performance].map((row) => row.bank),
  );
  return {
    ...resultsOf(ALL),
    banks: codes
      .filter((code) => code !== ALL)
      .sort(byBank)
      .map(resultsOf),
    markets: await readMarkets(sql, run),
    tasks,
    files: await readFiles(sql, run),
    // The view is slow to plan, and has rows only for a check that tripped.
    checkedCells: all.checks.some((row) => row.tripped)
      ? await sql.query('SELECT * FROM risk.check_cells c WHERE run_id = $1 ORDER BY c', [run.id])
      : [],
  };
}
