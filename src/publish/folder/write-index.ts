import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Sql } from '../../db/database';
import { monthAt } from '../../vocabulary/formats';
import { LANGUAGES } from '../../vocabulary/text';
import { indexPage, type ListedRun } from '../pages/index-page';
import { writeWhole } from './drafts';
import { INDEX_PAGE, MONITOR_PAGE, runFolder } from './file-names';

const MOST_REWRITES = 5;

async function listRuns(sql: Sql, folder: string): Promise<ListedRun[]> {
  const runs = await sql.query<Omit<ListedRun, 'written'>>(
    `SELECT run_id, as_of, state, is_current, trial, made_up, created_at
     FROM risk.runs ORDER BY as_of DESC, run_id DESC`,
  );
  return runs.map((run) => ({
    ...run,
    written: existsSync(join(folder, runFolder(monthAt(run.as_of), run.run_id))),
  }));
}

/**
 * Lists every run, with a link where the folder holds its report. It looks again after writing, as
 * it may just have replaced a newer index from another process.
 */
export async function writeIndex(sql: Sql, folder: string): Promise<void> {
  let written = '';
  for (let rewrites = 0; rewrites < MOST_REWRITES; rewrites++) {
    const index = indexPage(await listRuns(sql, folder), existsSync(join(folder, MONITOR_PAGE.en)));
    if (index.en === written) return;
    for (const language of LANGUAGES) {
      await writeWhole(folder, INDEX_PAGE[language], (draft) =>
        writeFile(draft, index[language], { flush: true }),
      );
    }
    written = index.en;
  }
}
