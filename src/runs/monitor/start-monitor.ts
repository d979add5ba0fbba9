import type { Sql } from '../../db/database';
import { lastDayOf } from '../../engine/calendar/month';
import { bankRegister, exposureKind, marketKind, ownFunds } from '../../ingest/dataset-kinds';
import { RISK_CLASSES } from '../../vocabulary/risk-classes';
import { METHOD_VERSION } from '../method-version';
import { insertRun } from '../planning/insert-run';
import { planRun } from '../planning/plan';
import { advanceRun } from '../queue/advance-run';
import { readRun, readRunDefinition, type RunRecord } from '../run-record';
import { loadRunInputs } from '../stored-run';
import { identityOf, type MonitorPlan } from './due-monitors';

/** The inputs that a monitor takes from the published run. */
const OF_THE_MONTH = [
  ...RISK_CLASSES.flatMap((name) => [marketKind(name), exposureKind(name)]),
  ownFunds,
  bankRegister,
];

/**
 * Queues a monitor, unless the month's latest already follows the plan under this version. Undefined when there
 * is nothing to revalue. Call it under the intake lock.
 */
export async function startMonitor(
  sql: Sql,
  plan: MonitorPlan,
  ownFundsShare: number,
): Promise<RunRecord | undefined> {
  const { published, daily, confirmed, latest, latestLoad } = plan;
  const identity = identityOf(plan, METHOD_VERSION);
  if (latest?.identity === identity) return latest;
  const { month, madeUp } = published;
  const { settings, versions } = await readRunDefinition(sql, published.id);
  const own = versions.inputs.filter(({ kind }) => OF_THE_MONTH.includes(kind));
  const steps = planRun(await loadRunInputs(sql, month, settings, own), 'monitor');
  if (steps.length === 0) return undefined;
  const monitorNumber = ((await sql.table('store.runs').max('monitor_number')) ?? 0) + 1;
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
      latest_load: latestLoad,
      confirmed_quotes: JSON.stringify(confirmed),
      own_funds_share: ownFundsShare,
    },
    { inputs: [...own, ...daily], earlier: [] },
    steps,
  );
  await advanceRun(sql, id);
  return readRun(sql, id);
}
