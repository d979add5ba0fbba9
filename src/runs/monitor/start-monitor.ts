import type { Sql } from '../../db/database';
import { lockForTransaction } from '../../db/locks';
import { addMonths, lastDayOf } from '../../engine/calendar/month';
import { bankRegister, exposureKind, marketKind, ownFunds } from '../../ingest/dataset-kinds';
import { dailySelections, describeInputs } from '../../ingest/store/choose-inputs';
import { lastMonthOf, readFileLog, sha256 } from '../../ingest/store/file-log';
import { RISK_CLASSES } from '../../vocabulary/risk-classes';
import { METHOD_VERSION } from '../method-version';
import { advanceRun } from '../queue/advance-run';
import { insertRun } from '../planning/insert-run';
import { planRun } from '../planning/plan';
import {
  currentRuns,
  latestMonitor,
  readRun,
  readRunDefinition,
  type RunRecord,
} from '../run-record';
import { loadRunInputs } from '../stored-run';

/** The inputs that a monitor takes from the published run. */
const OF_THE_MONTH = [
  ...RISK_CLASSES.flatMap((name) => [marketKind(name), exposureKind(name)]),
  ownFunds,
  bankRegister,
];

/**
 * The current run of the last published month. A made-up month counts only if no real one is
 * published.
 */
export async function lastPublished(sql: Sql): Promise<RunRecord | undefined> {
  const runs = await currentRuns(sql);
  return runs.findLast(({ madeUp }) => !madeUp) ?? runs.at(-1);
}

/**
 * Queues a monitor of a published run's positions, or returns the latest monitor if it has the same
 * run, daily files and method version. Undefined when there are no quotes after the month-end, or
 * no positions to revalue. Call it in a transaction.
 */
export async function startMonitor(sql: Sql, published: RunRecord): Promise<RunRecord | undefined> {
  await lockForTransaction(sql, 'intake');
  const { month, madeUp } = published;
  const log = await readFileLog(sql);
  const quotes = log.filter(
    (one) => one.kind.merge === 'day' && !one.trial && one.madeUp === madeUp,
  );
  const lastMonth = lastMonthOf(quotes) ?? month;
  if (lastMonth <= month) return undefined;

  const { settings, versions } = await readRunDefinition(sql, published.id);
  const firstMonth = addMonths(month, 1 - settings.historyMonths);
  const daily = dailySelections(quotes, lastMonth).map((one) => ({ ...one, firstMonth }));
  const identity = sha256(JSON.stringify([published.id, describeInputs(daily), METHOD_VERSION]));
  const latest = await latestMonitor(sql);
  if (latest?.identity === identity) return latest;

  const own = versions.inputs.filter(({ kind }) => OF_THE_MONTH.includes(kind));
  const steps = planRun(await loadRunInputs(sql, month, settings, own), 'monitor');
  if (steps.length === 0) return undefined;
  const monitorNumber = (latest?.monitorNumber ?? 0) + 1;
  const id = await insertRun(
    sql,
    {
      // Negative, to leave no gaps in the numbers of official runs and trials, which users see.
      id: -monitorNumber,
      kind: 'monitor',
      monitor_number: monitorNumber,
      monitors_run_id: published.id,
      month,
      as_of: lastDayOf(month),
      made_up: madeUp,
      settings: JSON.stringify(settings),
      method_version: METHOD_VERSION,
      identity,
      latest_load: log.at(-1)!.load,
    },
    { inputs: [...own, ...daily], earlier: [] },
    steps,
  );
  await advanceRun(sql, id);
  return readRun(sql, id);
}
