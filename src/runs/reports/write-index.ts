import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Sql } from '../../db/database';
import { monthAt } from '../../vocabulary/formats';
import { LANGUAGES } from '../../vocabulary/text';
import { type ListedRun, readHistory } from '../../measures/briefing/report/front-history';
import { writeWhole } from '../../publish/folder/drafts';
import { INDEX_PAGE, MONITOR_PAGE, runFolder } from '../../publish/folder/file-names';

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
 * Writes the front page, with a link where the folder holds a report. It looks again after writing, as
 * it may just have replaced a newer page from another process.
 */
export async function writeIndex(sql: Sql, folder: string): Promise<void> {
  const { indexPage } = await import('../../measures/briefing/report/front-page');
  let written = '';
  for (let rewrites = 0; rewrites < MOST_REWRITES; rewrites++) {
    const [runs, hasMonitor] = [
      await listRuns(sql, folder),
      existsSync(join(folder, MONITOR_PAGE.en)),
    ];
    const monitored = await sql
      .table('risk.monitor_markets')
      .orderBy('as_of', 'risk_class', 'factor');
    const state = JSON.stringify([runs, hasMonitor, monitored]);
    if (state === written) return;
    const index = indexPage(await readHistory(sql, runs), hasMonitor);
    for (const language of LANGUAGES) {
      await writeWhole(folder, INDEX_PAGE[language], (draft) =>
        writeFile(draft, index[language], { flush: true }),
      );
    }
    written = state;
  }
}
