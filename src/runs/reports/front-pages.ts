import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Sql } from '../../db/database';
import { type ListedRun, readHistory } from '../../measures/briefing/report/front-history';
import { readMonitored } from '../../measures/monitor/report/monitored';
import { INDEX_PAGE, MAIN_PAGE, MONITOR_PAGE, runFolder } from '../../publish/folder/file-names';
import { replacePage } from '../../publish/folder/write-both';
import { monthAt } from '../../vocabulary/formats';
import type { Text } from '../../vocabulary/text';
import { readFrontBasis, writeBasis } from './basis';
import { hashOf } from './hash-of';
import type { ReportPaths } from './write-report';

// The two pages that belong to no one run: the index of all months, and the monitor's page.

export function frontPaths(folder: string, page: Text): ReportPaths {
  return { en: resolve(folder, page.en), zh: resolve(folder, page.zh) };
}

async function listRuns(sql: Sql, folder: string): Promise<ListedRun[]> {
  const runs = await sql.query<Omit<ListedRun, 'written'>>(
    `SELECT run_id, r.as_of, state, is_current, trial, made_up, created_at, overtaken_by,
       is_current AND (comparison_outdated OR cardinality(withdrawn_files) > 0) AS stale
     FROM risk.runs r JOIN risk.standings USING (run_id) WHERE state <> 'running' ORDER BY r.as_of DESC, run_id DESC`,
  );
  return runs.map((run) => ({
    ...run,
    written: existsSync(join(folder, runFolder(monthAt(run.as_of), run.run_id), MAIN_PAGE.en)),
  }));
}

/** A monitor's figures never change, and every change to what is shown of them shows in the alerts' basis. */
async function basisOf(sql: Sql, runs: readonly ListedRun[]): Promise<string> {
  const monitors = await sql.table('store.due_alert_bases').orderBy('month');
  const alerts = await sql
    .table('store.alerts')
    .where({ retraction_id: null })
    .orderBy('id')
    .pluck('id');
  const confirmations = await sql.table('store.query_confirmations').count();
  return hashOf([runs, monitors, alerts, confirmations]);
}

async function hasMonitor(sql: Sql): Promise<boolean> {
  return (
    (await sql
      .table('store.runs')
      .where({ kind: 'monitor' })
      .where('state', '<>', 'running')
      .count()) > 0
  );
}

/** `unknown` is for pages that an earlier release wrote. A folder with no report needs no front pages. */
export async function frontState(
  sql: Sql,
  folder: string,
): Promise<'current' | 'stale' | 'unknown'> {
  const runs = await listRuns(sql, folder);
  const pages = (await hasMonitor(sql)) ? [INDEX_PAGE, MONITOR_PAGE] : [INDEX_PAGE];
  if (!pages.every(({ en }) => existsSync(join(folder, en))))
    return runs.some(({ written }) => written) ? 'stale' : 'current';
  const basis = await readFrontBasis(folder);
  if (!basis) return 'unknown';
  return basis.front === (await basisOf(sql, runs)) ? 'current' : 'stale';
}

/** Writes an index of the reports in a folder. It reads only what an analyst may read. */
export async function writeIndex(sql: Sql, folder: string): Promise<void> {
  const { indexPage } = await import('../../measures/briefing/report/front-page');
  const history = await readHistory(sql, await listRuns(sql, folder));
  await replacePage(
    folder,
    INDEX_PAGE,
    indexPage(history, existsSync(join(folder, MONITOR_PAGE.en))),
  );
}

/** Call it under the report lock. `ownFundsShare` serves a monitor that an earlier release stored without it. */
export async function writeFrontPages(
  sql: Sql,
  folder: string,
  ownFundsShare: number,
): Promise<void> {
  // Read before the pages' rows. If something changes between the two, they count as out of date.
  const front = await basisOf(sql, await listRuns(sql, folder));
  await mkdir(folder, { recursive: true });
  await writeBasis(folder, { front: 'being written' });
  if (await hasMonitor(sql)) {
    const { monitorPage } = await import('../../measures/monitor/report/monitor-page');
    await replacePage(folder, MONITOR_PAGE, monitorPage(await readMonitored(sql, ownFundsShare)));
  }
  await writeIndex(sql, folder);
  await writeBasis(folder, { front });
}
