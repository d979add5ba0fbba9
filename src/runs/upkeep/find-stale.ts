import type { Sql } from '../../db/database';
import type { Month } from '../../engine/calendar/month';
import { monthAt } from '../../vocabulary/formats';
import { staleAlertMonths } from '../alerts/update-alerts';
import { isFollowed, planMonitors } from '../monitor/due-monitors';
import { frontState } from '../reports/front-pages';
import { readShelf } from '../reports/shelf';
import { staleReports } from './stale-reports';

/** Something derived that no longer agrees with what it rests on. */
export interface Stale {
  readonly what: 'report' | 'front pages' | 'figures' | 'comparison' | 'monitor' | 'alerts';
  readonly month: Month | null;
  readonly runId: number | null;
  readonly message: string;
}

const REPORT_FAULTS = {
  unwritten: 'was not written',
  contents: 'no longer agrees with what is published',
  stamps: 'does not say what has become of the run',
} as const;

/**
 * What is out of date, found as `bringUpToDate` finds it, but with nothing changed. While a worker `isAlive`, a
 * report that is not yet written may be in hand, and is left out.
 */
export async function findStale(sql: Sql, reports: string, isAlive = false): Promise<Stale[]> {
  const shelf = await readShelf(sql, reports);
  const all = await staleReports(sql, shelf);
  const isBusy =
    isAlive &&
    (all.some(({ fault }) => fault === 'unwritten') ||
      (await sql.table('store.runs').where({ state: 'running' }).count()) > 0);
  const stale: Stale[] = [];
  for (const {
    as_of,
    run_id: runId,
    is_current,
    withdrawn_files: files,
    comparison_outdated,
  } of shelf.map(({ run }) => run)) {
    const month = monthAt(as_of);
    if (is_current && files.length > 0)
      stale.push({
        what: 'figures',
        month,
        runId,
        message: `Run ${runId} of ${month} rests on a withdrawn file: ${files.join(', ')}.`,
      });
    if (comparison_outdated)
      stale.push({
        what: 'comparison',
        month,
        runId,
        message: `Run ${runId} of ${month} is compared with figures that no longer stand.`,
      });
  }
  for (const plan of await planMonitors(sql, false)) {
    const { month, id: runId } = plan.published;
    if (!isFollowed(plan) || (plan.latest?.state === 'running' && !isAlive))
      stale.push({
        what: 'monitor',
        month,
        runId,
        message: `The monitor of ${month} is behind its positions or its daily files.`,
      });
  }
  for (const { month } of await staleAlertMonths(sql))
    stale.push({
      what: 'alerts',
      month,
      runId: null,
      message: `The alerts of ${month} are behind the monitor.`,
    });
  for (const {
    report: { run },
    fault,
  } of all) {
    if (fault === 'unwritten' && isAlive) continue;
    const month = monthAt(run.as_of);
    stale.push({
      what: 'report',
      month,
      runId: run.run_id,
      message: `The report of run ${run.run_id} (${month}) ${REPORT_FAULTS[fault]}.`,
    });
  }
  if (!isBusy && (await frontState(sql, reports)) === 'stale')
    stale.push({
      what: 'front pages',
      month: null,
      runId: null,
      message: "The index or the monitor's page is out of date.",
    });
  return stale;
}
