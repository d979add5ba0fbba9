import type { Sql } from '../../db/database';
import type { ViewRow } from '../../db/rows';
import { addMonths, lastDayOf } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import type { MoneyUnit } from '../../vocabulary/money';
import { underHeirs } from '../../vocabulary/register';
import { byBank } from '../names';
import { rowsByAudience } from './audience';
import { type FileRow, readFiles, readRun, type Run } from './run';
import { type ReadingPlan, type ReportView, type Rows, viewsWith } from './view-reading';
import { type Markets, readMarkets, readOtherRuns, readRows } from './views';

/**
 * The results of one bank, or of the system, as plain data that can be passed to a thread. A bank's page
 * is made from its own results alone, and so cannot show another bank's figures.
 */
export interface Results {
  readonly run: Run;
  /** A bank's code, or ALL. */
  readonly bank: string;
  readonly unit: MoneyUnit;
  readonly rows: Rows;
  /**
   * The last published month's rows, as `ViewReading.before` selects them. Undefined when there is
   * no such month.
   */
  readonly before: Partial<Rows> | undefined;
  /** The rows of this run and of the published months before it, as `ViewReading.months` selects them. */
  readonly months: Partial<Rows>;
}

/** The system's results, with every bank's beside them. */
export interface SystemResults extends Results {
  readonly banks: readonly Results[];
  /** The banks that have no figures this month, and are asked why. They get a letter, and are in no ranking. */
  readonly absent: readonly Results[];
  readonly markets: Markets;
  readonly files: readonly FileRow[];
  readonly checkedCells: readonly ViewRow<'check_cells'>[];
}

/** Every bank's results on the system's page, and none on a bank's own. */
export function banksOf(results: Results | SystemResults): readonly Results[] {
  return 'banks' in results ? results.banks : [];
}

const MONTHS_READ = 120;

/** The run and the published months before it. A real run is not shown beside made-up months. */
async function runsUpTo(sql: Sql, run: Run): Promise<number[]> {
  const earlier = await sql
    .table('risk.runs')
    .where({ is_current: true })
    .where('as_of', '>', lastDayOf(addMonths(run.month, -MONTHS_READ)))
    .where('as_of', '<', run.as_of)
    .where('made_up', '<=', run.made_up)
    .pluck('run_id');
  return [...earlier, run.id];
}

export async function readResults(
  sql: Sql,
  plan: ReadingPlan,
  runId: number,
): Promise<SystemResults> {
  const run = await readRun(sql, runId);
  const all = await readRows(sql, plan, run);
  const banksIn = (property: 'givesPage' | 'followsMergers'): Set<string> =>
    new Set(
      viewsWith(plan, property).flatMap((view) =>
        (all[view] as readonly { bank: string }[]).map((row) => row.bank),
      ),
    );
  // A bank that has stopped reporting is still named in flags and changes, but gets no page.
  const withPages = banksIn('givesPage');
  // Not `withPages`: a bank that has merged away keeps a page for its past loans.
  const reporting = banksIn('followsMergers');
  const earlier = async (
    which: 'before' | 'months',
    runIds: readonly number[],
  ): Promise<(bank: string) => Partial<Rows>> => {
    const rows = await readOtherRuns(sql, plan, run, which, runIds);
    const views = Object.entries<readonly object[]>(rows).map(([view, own]) => [
      view,
      plan.views[view as ReportView]?.followsMergers
        ? underHeirs(own as readonly { bank: string }[], run.register, run.month, reporting)
        : own,
    ]);
    return rowsByAudience(Object.fromEntries(views) as Partial<Rows>, plan);
  };
  const { previous } = run;
  const beforeFor =
    previous && previous.madeUp <= run.made_up ? await earlier('before', [previous.id]) : undefined;
  const monthsFor = await earlier('months', await runsUpTo(sql, run));
  const rowsFor = rowsByAudience(all, plan);

  const resultsOf = (bank: string): Results => {
    const rows = rowsFor(bank);
    return {
      run,
      bank,
      unit: plan.unitOf(bank, rows),
      rows,
      before: beforeFor?.(bank),
      months: monthsFor(bank),
    };
  };
  return {
    ...resultsOf(ALL),
    banks: [...withPages]
      .filter((bank) => bank !== ALL)
      .sort(byBank)
      .map(resultsOf),
    absent: run.queried
      .filter(({ bank, run_id }) => run_id === run.id && !withPages.has(bank))
      .map(({ bank }) => resultsOf(bank)),
    markets: await readMarkets(sql, run),
    files: await readFiles(sql, run),
    // The view is slow to plan, and has rows only for a check that tripped.
    checkedCells: all.checks.some((row) => row.tripped)
      ? await sql.query('SELECT * FROM risk.check_cells c WHERE run_id = $1 ORDER BY c', [run.id])
      : [],
  };
}
