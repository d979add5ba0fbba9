import type { Sql } from '../../db/database';
import type { ViewRow } from '../../db/rows';
import { addMonths, lastDayOf, type Month } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { sumOf } from '../../engine/numerics/moments';
import { monthAt } from '../../vocabulary/formats';
import { underHeirs } from '../../vocabulary/register';
import { isRiskClass, type RiskClass } from '../../vocabulary/risk-classes';
import { byBank } from '../names';
import { rowsByAudience } from './audience';
import { Figures, HORIZON_DAYS } from './figures';
import { distinct } from './lists';
import { type FileRow, readFiles, readRun, type Run } from './run';
import { type Markets, readMarkets, readRows, type Rows } from './views';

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
  /** The totals of each published month, oldest first, ending with this run's. */
  readonly history: ReadonlyMap<Month, Figures>;
}

/** All that a run stored, the system's results, with every bank's beside them. */
export interface SystemResults extends Results {
  readonly banks: readonly Results[];
  readonly markets: Markets;
  readonly tasks: readonly ViewRow<'tasks'>[];
  readonly files: readonly FileRow[];
  readonly checkedCells: readonly ViewRow<'check_cells'>[];
}

const SYSTEM_HISTORY_MONTHS = 120;
const BANK_HISTORY_MONTHS = 12;

/** Totals of earlier months. The last of them is the one that the run itself was compared with. */
function readEarlierTotals(sql: Sql, run: Run): Promise<ViewRow<'var'>[]> {
  const since = (months: number): string => lastDayOf(addMonths(run.month, -months));
  return sql.query(
    `SELECT v.* FROM (
       SELECT * FROM risk.var_history WHERE run_id = $1
       UNION ALL
       SELECT * FROM risk.var WHERE as_of > $2 AND as_of < $3
     ) v JOIN risk.runs r USING (run_id)
     WHERE factor = 'ALL' AND horizon_days = $4 AND confidence = $5 AND (r.made_up <= $6)
       AND (bank = 'ALL' OR (v.as_of > $7 AND method = $8))
     ORDER BY v.as_of`,
    [
      run.previous_run_id,
      since(SYSTEM_HISTORY_MONTHS),
      lastDayOf(run.previousMonth ?? run.month),
      HORIZON_DAYS,
      run.settings.confidence,
      run.made_up,
      since(BANK_HISTORY_MONTHS),
      run.lead,
    ],
  );
}

/** The same figure of banks that have since merged is their sum. */
function addedUp(rows: readonly ViewRow<'var'>[]): ViewRow<'var'>[] {
  const alike = groupBy(rows, (row) =>
    JSON.stringify([row.as_of, row.bank, row.risk_class, row.method]),
  );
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
  const totals = underHeirs(await readEarlierTotals(sql, run), run.register, run.month, reporting);
  const earlier = groupBy(addedUp(totals), (row) => monthAt(row.as_of));

  const months = [...earlier].map(([month, rows]) => [month, figuresByBank(rows)] as const);
  const thisMonth = figuresByBank(all.var, run.classes);
  const rowsFor = rowsByAudience(all);
  const resultsOf = (bank: string): Results => {
    const figures = thisMonth(bank);
    const history = new Map(
      [
        ...months.map(([month, of]) => [month, of(bank)] as const),
        [run.month, figures] as const,
      ].filter(([, totals]) => totals.rows.length > 0),
    );
    return {
      run,
      bank,
      rows: rowsFor(bank),
      figures,
      history,
      before: run.previousMonth && history.get(run.previousMonth),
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
    checkedCells: await sql.query('SELECT * FROM risk.check_cells c WHERE run_id = $1 ORDER BY c', [
      run.id,
    ]),
  };
}
