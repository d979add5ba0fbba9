import { existsSync } from 'node:fs';
import { reportPaths, type ReportPaths, writeReport } from '../../publish/write-report';
import type { Workplace } from '../workplace';
import type { RunRecord } from './run-record';

/**
 * Writes an ended run's report from the database, unless it is there. It is done by the process
 * that asked for the run and not by a task, because a worker may be on a machine with another disk.
 */
export async function concludeRun(
  { db, environment, log }: Workplace,
  run: RunRecord,
): Promise<ReportPaths> {
  const written = reportPaths(environment.reports, run.month, run.id);
  if (run.reportPath === written.en && existsSync(written.en)) return written;
  try {
    const pages = await writeReport(db, run.id, environment.reports);
    await db.query('UPDATE store.runs SET report_path = $2 WHERE id = $1 AND state = $3', [
      run.id,
      pages.en,
      run.state,
    ]);
    log.info(`Run ended as ${run.state}`, { run: run.id, month: run.month, report: pages.en });
    return pages;
  } catch (error) {
    const message =
      `The figures of run ${run.id} are stored, but its report could not be written to ` +
      `${environment.reports}: ${(error as Error).message}. Mend that and give the same command again.`;
    log.error(message, { run: run.id, stack: (error as Error).stack });
    throw new Error(message, { cause: error });
  }
}
