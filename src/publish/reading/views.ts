import type { Sql } from '../../db/database';
import type { InputTable, ViewRow } from '../../db/rows';
import { RESULT_TABLES } from '../../db/schema';
import { addMonths, lastDayOf } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { CLASSES, RISK_CLASSES, type RiskClass } from '../../vocabulary/risk-classes';
import { distinct } from './lists';
import { parsedRows } from './parsed-rows';
import type { Run } from './run';
import { EVERY_ROW, type ReadingPlan, type ReportView, type Rows, viewsWith } from './view-reading';

/** Each class's prices or yields, over the months to which the models are fitted. */
export type Markets = {
  readonly [Class in RiskClass]: readonly ViewRow<(typeof CLASSES)[Class]['market']>[];
};

/** Some banks' rows of the views marked `detail`, as JSON that the thread which makes their pages parses. */
export type Detail = Readonly<Partial<Record<ReportView, string>>>;

interface Wanted {
  readonly runIds: readonly number[];
  readonly patterns: readonly object[];
  readonly banks?: readonly string[];
  readonly monthsAfter?: string;
}

/** The rows as one JSON array, which Node reads several times faster than separate rows. */
async function readJson(
  sql: Sql,
  view: ReportView | InputTable,
  { runIds, patterns, banks, monthsAfter }: Wanted,
): Promise<string> {
  if (patterns.length === 0) return '[]';
  // The cast only satisfies the query builder: the patterns were type-checked where they were
  // declared.
  let rows = sql.table(`risk.${view}_history` as 'risk.fx_exposures_history').whereAny(patterns);
  rows = runIds.length === 1 ? rows.where({ run_id: runIds[0] }) : rows.whereIn('run_id', runIds);
  if (banks) rows = rows.whereIn('bank', banks);
  return (monthsAfter ? rows.where('month', '>', monthsAfter) : rows).json();
}

/** Reads each view in turn. The server works on the next one while the last is parsed. */
async function readViews(
  sql: Sql,
  views: readonly ReportView[],
  wantedOf: (view: ReportView) => Wanted,
): Promise<Partial<Rows>> {
  const rows: Partial<Record<ReportView, readonly object[]>> = {};
  const read = (i: number): Promise<string> | undefined =>
    views[i] && readJson(sql, views[i], wantedOf(views[i]));
  let next = read(0);
  for (const [i, view] of views.entries()) {
    const json = await next!;
    next = read(i + 1);
    rows[view] = parsedRows(json);
  }
  return rows as Partial<Rows>;
}

function ownRows({ views }: ReadingPlan, run: Run, view: ReportView): Wanted {
  return { runIds: [run.id], patterns: (views[view]?.rows ?? EVERY_ROW)(run) };
}

/** The run's rows. Of a view marked `detail` it reads only the system's. */
export async function readRows(sql: Sql, plan: ReadingPlan, run: Run): Promise<Rows> {
  const views = distinct([
    ...Object.keys(RESULT_TABLES),
    ...Object.keys(plan.views),
  ]) as ReportView[];
  return (await readViews(sql, views, (view) => ({
    ...ownRows(plan, run, view),
    banks: plan.views[view]?.detail && [ALL],
  }))) as Rows;
}

/** The rows of other runs that `ViewReading.before` or `ViewReading.months` selects. */
export function readOtherRuns(
  sql: Sql,
  plan: ReadingPlan,
  run: Run,
  which: 'before' | 'months',
  runIds: readonly number[],
): Promise<Partial<Rows>> {
  return readViews(sql, viewsWith(plan, which), (view) => ({
    runIds,
    patterns: plan.views[view]![which]!(run),
  }));
}

export async function readDetail(
  sql: Sql,
  plan: ReadingPlan,
  run: Run,
  banks: readonly string[],
): Promise<Detail> {
  const detail: Partial<Record<ReportView, string>> = {};
  for (const view of viewsWith(plan, 'detail'))
    detail[view] = await readJson(sql, view, { ...ownRows(plan, run, view), banks });
  return detail;
}

export async function readMarkets(sql: Sql, run: Run): Promise<Markets> {
  const monthsAfter = lastDayOf(addMonths(run.month, -run.settings.historyMonths));
  const markets: Partial<Record<RiskClass, readonly object[]>> = {};
  for (const riskClass of RISK_CLASSES) {
    const wanted = { runIds: [run.id], patterns: EVERY_ROW(), monthsAfter };
    markets[riskClass] = parsedRows(await readJson(sql, CLASSES[riskClass].market, wanted));
  }
  return markets as Markets;
}
