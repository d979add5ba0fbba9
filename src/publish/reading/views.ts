import { escapeIdentifier } from 'pg';
import type { Sql } from '../../db/database';
import type { ResultTable, View, ViewRow } from '../../db/rows';
import { RESULT_TABLES } from '../../db/schema';
import { addMonths, lastDayOf } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { CLASSES, RISK_CLASSES, type RiskClass } from '../../vocabulary/risk-classes';
import { HORIZON_DAYS } from '../../measures/var/report/figures';
import { parsedRows } from './parsed-rows';
import type { Run } from './run';

/** The report reads every table of results, so a new one needs no line here. */
const VIEWS = [...(Object.keys(RESULT_TABLES) as ResultTable[]), 'outcome_record'] as const;
export type ReportView = (typeof VIEWS)[number];

export type Rows = { readonly [V in ReportView]: readonly ViewRow<V>[] };

/** Each class's prices or yields, over the months to which the models are fitted. */
export type Markets = {
  readonly [Class in RiskClass]: readonly ViewRow<(typeof CLASSES)[Class]['market']>[];
};

/** Large views whose rows on a bank only its own page shows. The system's results leave those out. */
const DETAIL = [
  'capital_working',
  'contributions',
  'diversification',
  'frtb_working',
  'rate_sensitivities',
  'var_drift',
  'var_under_stress',
] as const satisfies readonly ReportView[];

/** Some banks' rows of those views, as JSON that is yet to be parsed. */
export type Detail = Readonly<Record<(typeof DETAIL)[number], string>>;

/** Of these large views the report needs only the rows that are like one of the patterns. */
function patterns({ as_of }: Run): { [V in ReportView]?: Partial<ViewRow<V>>[] } {
  const totalsOfBanks = [{ bank: ALL }, { factor: ALL }];
  return {
    parameters: [
      { sample: 'full', month: null },
      { sample: 'full', month: as_of },
    ],
    backtest_months: [{ purpose: 'backtest' }],
    var_changes: totalsOfBanks,
    outcomes: totalsOfBanks,
    outcome_record: totalsOfBanks,
    scenarios: [{ superseded_by: null }],
    book_scenarios: [{ superseded_by: null }],
    scenario_losses: [{ factor: ALL }],
    var_under_stress: [{ horizon_days: HORIZON_DAYS }],
    book_contributions: [{ position: ALL }, { method: 'delta_normal' }],
    book_backtest_days: [{ confidence: 0.99 }],
  };
}

/** A run's rows of a view as one JSON array, which Node reads several times faster than rows. */
async function readJson(
  sql: Sql,
  runId: number,
  view: View,
  condition: string,
  values: readonly unknown[],
): Promise<string> {
  const [{ rows }] = await sql.query<{ rows: string }>(
    `SELECT coalesce(json_agg(t), '[]')::text AS rows
     FROM risk.${view}_history t WHERE run_id = $1 AND (${condition})`,
    [runId, ...values],
  );
  return rows;
}

const readView = async (...query: Parameters<typeof readJson>): Promise<object[]> =>
  parsedRows(await readJson(...query));

/** What the report wants of a view, of these banks or of all. */
function readWanted(
  sql: Sql,
  run: Run,
  view: ReportView,
  banks?: readonly string[],
): Promise<string> {
  const values: unknown[] = [];
  const equals = ([column, value]: [string, unknown]): string =>
    `${escapeIdentifier(column)} ${value === null ? 'IS NULL' : `= $${values.push(value) + 1}`}`;
  const anyOf = patterns(run)[view]?.map((one: object) =>
    Object.entries(one).map(equals).join(' AND '),
  );
  const among = banks ? `bank = ANY ($${values.push(banks) + 1})` : 'true';
  return readJson(sql, run.id, view, `${among} AND (${anyOf?.join(' OR ') ?? 'true'})`, values);
}

export async function readRows(sql: Sql, run: Run): Promise<Rows> {
  const rows: Partial<Record<ReportView, readonly object[]>> = {};
  const read = (view: ReportView): Promise<string> =>
    readWanted(sql, run, view, DETAIL.some((name) => name === view) ? [ALL] : undefined);
  let next = read(VIEWS[0]);
  for (const [i, view] of VIEWS.entries()) {
    const json = await next;
    // The server works on the next view while this one is parsed.
    if (i + 1 < VIEWS.length) next = read(VIEWS[i + 1]);
    rows[view] = parsedRows(json);
  }
  return rows as Rows;
}

export async function readDetail(sql: Sql, run: Run, banks: readonly string[]): Promise<Detail> {
  const detail: Partial<Record<keyof Detail, string>> = {};
  for (const view of DETAIL) detail[view] = await readWanted(sql, run, view, banks);
  return detail as Detail;
}

/** Of each view that holds warnings, the rows that are one. */
const WARNINGS = {
  backtests: 'NOT passed',
  portfolio_backtests: "traffic_light <> 'green'",
  book_backtests: "zone <> 'green'",
  outcome_record: "factor = 'ALL' AND traffic_light = 'red'",
  model_notes: 'true',
  data_quality: "severity = 'warning'",
} satisfies Partial<Record<ReportView, string>>;

export type WarningView = keyof typeof WARNINGS;

export async function readWarnings(sql: Sql, runId: number): Promise<Pick<Rows, WarningView>> {
  const rows: Partial<Record<WarningView, readonly object[]>> = {};
  for (const [view, condition] of Object.entries(WARNINGS) as [WarningView, string][])
    rows[view] = await readView(sql, runId, view, condition, []);
  return rows as Pick<Rows, WarningView>;
}

export async function readMarkets(sql: Sql, run: Run): Promise<Markets> {
  const before = lastDayOf(addMonths(run.month, -run.settings.historyMonths));
  const markets: Partial<Record<RiskClass, readonly object[]>> = {};
  for (const riskClass of RISK_CLASSES) {
    markets[riskClass] = await readView(sql, run.id, CLASSES[riskClass].market, 'month > $2', [
      before,
    ]);
  }
  return markets as Markets;
}
