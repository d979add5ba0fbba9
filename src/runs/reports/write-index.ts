import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Sql } from '../../db/database';
import { monthAt } from '../../vocabulary/formats';
import { type ListedRun, readHistory } from '../../measures/briefing/report/front-history';
import { INDEX_PAGE, MONITOR_PAGE, runFolder } from '../../publish/folder/file-names';
import { replacePage } from '../../publish/folder/write-both';

const MOST_REWRITES = 5;

async function listRuns(sql: Sql, folder: string): Promise<ListedRun[]> {
  const runs = await sql
    .table('risk.runs')
    .select('run_id', 'as_of', 'state', 'is_current', 'trial', 'made_up', 'created_at')
    .orderByDescending('as_of', 'run_id');
  return runs.map((run) => ({
    ...run,
    written: existsSync(join(folder, runFolder(monthAt(run.as_of), run.run_id))),
  }));
}

/**
 * Writes the front page, which links to each report in the folder. It may overwrite a newer page
 * from another process, so it reads the runs again afterwards, and rewrites the page if they have
 * changed.
 */
export async function writeIndex(sql: Sql, folder: string): Promise<void> {
  const { indexPage } = await import('../../measures/briefing/report/front-page');
  let written = '';
  for (let rewrites = 0; rewrites < MOST_REWRITES; rewrites++) {
    const runs = await listRuns(sql, folder);
    const hasMonitor = existsSync(join(folder, MONITOR_PAGE.en));
    const monitored = await sql
      .table('risk.monitor_markets')
      .orderBy('as_of', 'risk_class', 'factor');
    const state = JSON.stringify([runs, hasMonitor, monitored]);
    if (state === written) return;
    const index = indexPage(await readHistory(sql, runs), hasMonitor);
    await replacePage(folder, INDEX_PAGE, index);
    written = state;
  }
}
