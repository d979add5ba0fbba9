import { escapeIdentifier } from 'pg';
import type { Sql } from '../../db/database';
import type { ResultTable, View, ViewRow } from '../../db/rows';
import { RESULT_TABLES } from '../../db/schema';
import { addMonths, lastDayOf } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { CLASSES, RISK_CLASSES, type RiskClass } from '../../vocabulary/risk-classes';
import { HORIZON_DAYS } from './figures';
import type { Run } from './run';

/** The report reads every table of results, so a new one needs no line here. */
const VIEWS = [...(Object.keys(RESULT_TABLES) as ResultTable[]), 'outcome_record'] as const;
export type ReportView = (typeof VIEWS)[number];

export type Rows = { readonly [V in ReportView]: readonly ViewRow<V>[] };

/** Each class's prices or yields, over the months to which the models are fitted. */
export type Markets = {
  readonly [Class in RiskClass]: readonly ViewRow<(typeof CLASSES)[Class]['market']>[];
};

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

/**
 * A run's rows of a view as one JSON array, which Node reads several times faster than rows. They are
 * ordered by every column, so that a report does not depend on the plan of a query.
 */
async function readView(
  sql: Sql,
  runId: number,
  view: View,
  condition: string,
  values: readonly unknown[],
): Promise<object[]> {
  const [{ rows }] = await sql.query<{ rows: AnyRow[] }>(
    `SELECT coalesce(json_agg(t), '[]') AS rows
     FROM risk.${view}_history t WHERE run_id = $1 AND (${condition})`,
    [runId, ...values],
  );
  return rows.sort(byEveryColumn(Object.keys(rows.at(0) ?? {})));
}

type AnyRow = Readonly<Record<string, string | number | boolean | null>>;

function byEveryColumn(columns: readonly string[]): (a: AnyRow, b: AnyRow) => number {
  return (a, b) => {
    for (const column of columns) {
      const x = a[column];
      const y = b[column];
      if (x !== y) return x === null || (y !== null && x > y) ? 1 : -1;
    }
    return 0;
  };
}

export async function readRows(sql: Sql, run: Run): Promise<Rows> {
  const rows: Partial<Record<ReportView, readonly object[]>> = {};
  for (const view of VIEWS) {
    const values: unknown[] = [];
    const equals = ([column, value]: [string, unknown]): string =>
      `${escapeIdentifier(column)} ${value === null ? 'IS NULL' : `= $${values.push(value) + 1}`}`;
    const anyOf = patterns(run)[view]?.map((one: object) =>
      Object.entries(one).map(equals).join(' AND '),
    );
    rows[view] = await readView(sql, run.id, view, anyOf?.join(' OR ') ?? 'true', values);
  }
  return rows as Rows;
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
