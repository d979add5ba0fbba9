import type { Sql } from '../../db/database';
import { addMonths, lastDayOf, type Month } from '../../engine/calendar/month';
import type { DailyQuote } from '../../engine/daily/screen-quotes';
import type { Flag } from '../../ingest/dataset';
import { exposureKind } from '../../ingest/dataset-kinds';
import { dailySelections, describeInputs, type Selection } from '../../ingest/store/choose-inputs';
import { type FileLog, lastMonthOf, readFileLog, sha256 } from '../../ingest/store/file-log';
import { RISK_CLASSES } from '../../vocabulary/risk-classes';
import {
  currentRuns,
  findMonitors,
  readRunDefinition,
  type RunRecord,
  withdrawnFilesOf,
} from '../run-record';
import { confirmedQuotes } from './confirm-quotes';

/**
 * The current run of the last published month. A made-up month counts only if no real one is
 * published.
 */
export async function lastPublished(sql: Sql): Promise<RunRecord | undefined> {
  const runs = await currentRuns(sql);
  return runs.findLast(({ madeUp }) => !madeUp) ?? runs.at(-1);
}

/** What a monitor of one month should rest on now. */
export interface MonitorPlan {
  readonly published: RunRecord;
  readonly daily: readonly Selection[];
  readonly confirmed: readonly DailyQuote[];
  readonly latestLoad: number;
  /** The month's latest monitor, whatever it rests on. */
  readonly latest: RunRecord | undefined;
}

export function identityOf(
  { published, daily, confirmed }: MonitorPlan,
  methodVersion: string,
): string {
  return sha256(JSON.stringify([published.id, describeInputs(daily), methodVersion, ...confirmed]));
}

/** Whether the month's latest monitor rests on what the plan has. Another version may have computed it. */
export function isFollowed(plan: MonitorPlan): boolean {
  return (
    plan.latest !== undefined &&
    plan.latest.identity === identityOf(plan, plan.latest.methodVersion)
  );
}

/**
 * Whether a former month's monitor is touched by what has happened since. Each day's download of a whole history
 * is a new file, and must not send every former month through the queue again.
 */
async function isDisturbed(
  sql: Sql,
  { published, confirmed }: MonitorPlan,
  monitor: RunRecord,
  quotes: FileLog,
  until: Month,
): Promise<boolean> {
  if (monitor.monitorsRunId !== published.id || monitor.state === 'running') return true;
  const isInside = (month: Month | null | undefined): boolean =>
    !!month && month >= published.month && month <= until;
  const newer = quotes.filter(({ load }) => load > monitor.latestLoad);
  const flags = await sql
    .table('store.datasets')
    .whereIn(
      'id',
      newer.map(({ datasetId }) => datasetId),
    )
    .pluck('flags');
  const [given] = await sql.table('store.runs').where({ id: monitor.id }).pluck('confirmed_quotes');
  return (
    newer.some((one) => isInside(lastMonthOf([one]))) ||
    (flags.flat() as Flag[]).some(
      ({ code, month }) => code === 'restated_history' && isInside(month),
    ) ||
    confirmed.length > ((given ?? []) as DailyQuote[]).length ||
    (await withdrawnFilesOf(sql, monitor.id)).length > 0
  );
}

/**
 * The months that should have a monitor which they may lack, oldest first: the last published one, and any former one whose
 * monitor has been disturbed. Until somebody has `asked` for a monitor, none is kept. A month has no plan when no
 * daily quote comes after it, or when it has no positions to revalue.
 */
export async function planMonitors(sql: Sql, asked: boolean): Promise<MonitorPlan[]> {
  const last = await lastPublished(sql);
  const monitors = (await findMonitors(sql)).filter(({ madeUp }) => madeUp === last?.madeUp);
  if (!last || (!asked && monitors.length === 0)) return [];
  const log = await readFileLog(sql);
  const quotes = log.filter(
    (one) => one.kind.merge === 'day' && !one.trial && one.madeUp === last.madeUp,
  );
  const lastQuoted = lastMonthOf(quotes);
  const months = (await currentRuns(sql)).filter(({ madeUp }) => madeUp === last.madeUp);
  const allConfirmed = await confirmedQuotes(sql);
  const plans: MonitorPlan[] = [];
  for (const [i, published] of months.entries()) {
    const { month } = published;
    const latest = monitors.findLast((one) => one.month === month);
    const next = months.at(i + 1)?.month;
    if (!lastQuoted || lastQuoted <= month || (next && !latest)) continue;
    const until = next && next < lastQuoted ? next : lastQuoted;
    const { settings, versions } = await readRunDefinition(sql, published.id);
    if (
      !RISK_CLASSES.some((name) => versions.inputs.some(({ kind }) => kind === exposureKind(name)))
    )
      continue;
    const firstMonth = addMonths(month, 1 - settings.historyMonths);
    const plan = {
      published,
      daily: dailySelections(quotes, until).map((one) => ({ ...one, firstMonth })),
      confirmed: allConfirmed.filter(({ day }) => day > month && day <= lastDayOf(until)),
      latestLoad: log.at(-1)!.load,
      latest,
    };
    if (!next || (await isDisturbed(sql, plan, latest!, quotes, until))) plans.push(plan);
  }
  return plans;
}
