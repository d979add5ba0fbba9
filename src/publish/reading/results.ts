import type { Sql } from '../../db/database';
import { addMonths, lastDayOf, type Month } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { monthAt } from '../wording/formats';
import { byBank } from '../wording/names';
import { Figures, HORIZON_DAYS } from './figures';
import { distinct } from './lists';
import type { VarRow } from './rows';
import { type FileRow, readFiles, readRun, type Run, type TaskRow } from './run';
import { type BankRows, type MarketRows, readBankRows, readMarketRows } from './views';

/**
 * The results of one bank, or of the system. A bank's page is made from its portfolio alone, and so
 * cannot show another bank's figures.
 */
export interface Portfolio {
  readonly run: Run;
  readonly market: MarketRows;
  /** A bank's code, or ALL. */
  readonly bank: string;
  readonly rows: BankRows;
  readonly figures: Figures;
  /** The totals of the month before, when it was published at the same level. */
  readonly before: Figures | undefined;
  /** The totals of each published month, oldest first, ending with this run's. */
  readonly history: ReadonlyMap<Month, Figures>;
}

/** All that a run stored, as the system's portfolio with every bank's beside it. */
export interface Results extends Portfolio {
  readonly banks: readonly Portfolio[];
  readonly tasks: readonly TaskRow[];
  readonly files: readonly FileRow[];
}

const SYSTEM_HISTORY_MONTHS = 120;
const BANK_HISTORY_MONTHS = 12;

/** The notes known to name no bank and to give no figure of the system. Banks see no others. */
const NOTES_FOR_BANKS = new Set(
  `backtest_failed backtest_model classes_absent collinear common_history ols_fallback one_group
  pinned pinned_stress proxy replaced short_backtest short_history short_stress stress_model
  var_floored`.split(/\s+/),
);

/** Totals of earlier months. The month before is the one that the run itself was compared with. */
function readEarlierTotals(sql: Sql, run: Run): Promise<VarRow[]> {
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
      since(run.previous_run_id === null ? 0 : 1),
      HORIZON_DAYS,
      run.settings.confidence,
      run.made_up,
      since(BANK_HISTORY_MONTHS),
      run.lead,
    ],
  );
}

/** Deals one month's rows out to the banks. */
function figuresByBank(
  rows: readonly VarRow[],
  planned?: readonly string[],
): (bank: string) => Figures {
  const banks = groupBy(rows, (row) => row.bank);
  const totals = (banks.get(ALL) ?? []).filter((r) => r.factor === ALL && r.risk_class !== ALL);
  const classes = new Map(
    (planned ?? distinct(totals.map((row) => row.risk_class))).map((name) => [
      name,
      totals.filter((row) => row.risk_class === name).map((row) => row.method),
    ]),
  );
  return (bank) => new Figures(banks.get(bank) ?? [], classes);
}

export async function readResults(sql: Sql, runId: number): Promise<Results> {
  const { run, tasks } = await readRun(sql, runId);
  const market = await readMarketRows(sql, runId);
  const all = await readBankRows(sql, runId);
  const earlier = groupBy(await readEarlierTotals(sql, run), (row) => monthAt(row.as_of));

  const months = [...earlier].map(([month, rows]) => [month, figuresByBank(rows)] as const);
  const thisMonth = figuresByBank(all.var, run.classes);
  const views = Object.entries(all).map(
    ([view, rows]: [string, { bank?: string | null }[]]) =>
      [view, groupBy(rows, (row) => row.bank ?? ALL)] as const,
  );
  const marketWarnings = all.quality.filter(
    (row) => row.bank === null && row.severity === 'warning',
  );
  const modelNotes = market.modelNotes.filter((row) => NOTES_FOR_BANKS.has(row.code));
  const portfolioOf = (bank: string): Portfolio => {
    const figures = thisMonth(bank);
    const history = new Map(
      [
        ...months.map(([month, of]) => [month, of(bank)] as const),
        [run.month, figures] as const,
      ].filter(([, totals]) => totals.rows.length > 0),
    );
    const own = views.map(([view, banks]) => [view, banks.get(bank) ?? []]);
    const dealt = Object.fromEntries(own) as BankRows;
    const quality = bank === ALL ? all.quality : [...dealt.quality, ...marketWarnings];
    const rows = { ...dealt, quality };
    return {
      run,
      market: bank === ALL ? market : { ...market, modelNotes },
      bank,
      rows,
      figures,
      history,
      before: history.get(addMonths(run.month, -1)),
    };
  };

  // A bank that has stopped reporting is still named in flags and changes, but gets no page.
  const measured = views.filter(([view]) =>
    ['var', 'bookSummary', 'loanPerformance'].includes(view),
  );
  const codes = distinct(measured.flatMap(([, banks]) => [...banks.keys()]));
  return {
    ...portfolioOf(ALL),
    banks: codes
      .filter((code) => code !== ALL)
      .sort(byBank)
      .map(portfolioOf),
    tasks,
    files: await readFiles(sql, run),
  };
}
