import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Sql } from '../db/database';

/** The main page of a report in each language. */
export interface ReportPaths {
  readonly en: string;
  readonly zh: string;
}

/** Writes a run's report under `folder`, from the database alone. */
export async function writeReport(sql: Sql, runId: number, folder: string): Promise<ReportPaths> {
  const rows = await sql.query('SELECT * FROM risk.var_history WHERE run_id = $1', [runId]);
  const path = join(folder, `run-${runId}.json`);
  await mkdir(folder, { recursive: true });
  await writeFile(path, JSON.stringify(rows));
  return { en: path, zh: path };
}
