import { mkdir } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Sql } from '../../db/database';
import type { ViewRow } from '../../db/rows';
import { MONITOR_PAGE } from '../../publish/folder/file-names';
import { replacePage } from '../../publish/folder/write-both';
import { writeIndex } from './write-index';
import { readRun } from '../../publish/reading/run';
import type { ReportPaths } from './write-report';

/** Writes the page of the latest positions that the monitor has revalued, and then the index. */
export async function writeMonitorPage(
  sql: Sql,
  folder: string,
  ownFundsShare: number,
): Promise<ReportPaths> {
  const { monitorPage } = await import('../../measures/monitor/report/monitor-page');
  const markets = await sql.query<ViewRow<'monitor_markets'>>(
    'SELECT * FROM risk.monitor_markets WHERE as_of = (SELECT max(as_of) FROM risk.monitor_markets)',
  );
  const runId = markets.at(0)?.run_id;
  const page = monitorPage(
    runId === undefined
      ? undefined
      : {
          run: await readRun(sql, runId),
          days: await sql
            .table('risk.monitor')
            .where({ run_id: runId })
            .orderBy('day', 'bank', 'risk_class'),
          markets,
          ownFundsShare,
        },
  );
  await mkdir(folder, { recursive: true });
  await replacePage(folder, MONITOR_PAGE, page);
  await writeIndex(sql, folder);
  return { en: resolve(folder, MONITOR_PAGE.en), zh: resolve(folder, MONITOR_PAGE.zh) };
}
