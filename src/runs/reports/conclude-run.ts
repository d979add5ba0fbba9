import { existsSync } from 'node:fs';
import { lockForTransaction } from '../../db/locks';
import { type ReportPaths, reportPaths, writeReport } from './write-report';
import type { Workplace } from '../workplace';
import { findRuns, readRun, type RunRecord } from '../run-record';

type ReportPlace = Pick<Workplace, 'db' | 'environment' | 'log'>;

/**
 * Writes an ended run's report, unless it is there and up to date, and then refreshes other runs'
 * reports. The process that asked for the run does this, and not a task, because a worker may be on
 * a machine with another disk.
 */
export async function concludeRun(place: Workplace, run: RunRecord): Promise<ReportPaths> {
  try {
    return await writeIfNeeded(place, run, 'absent or stale');
  } finally {
    await refreshReports(place);
  }
}

/**
 * Rewrites each report that no longer shows its run's standing, as after a replacement, approval or
 * withdrawal.
 */
export async function refreshReports(place: Workplace): Promise<void> {
  const stale = (await endedRuns(place)).filter((run) => run.reportVersion !== run.standingVersion);
  for (const run of stale.toReversed()) await writeIfNeeded(place, run, 'stale');
}

/**
 * Writes the report of every run that has ended, current runs first. A restored database needs
 * this.
 */
export async function* rewriteReports(place: ReportPlace): AsyncGenerator<RunRecord> {
  const runs = await endedRuns(place);
  for (const run of runs.toReversed().sort((a, b) => Number(b.isCurrent) - Number(a.isCurrent))) {
    await writeIfNeeded(place, run, 'always');
    yield run;
  }
}

async function endedRuns({ db }: ReportPlace): Promise<RunRecord[]> {
  return (await findRuns(db)).filter(({ state }) => state !== 'running');
}

async function writeIfNeeded(
  { db, environment, log }: ReportPlace,
  { id, month }: RunRecord,
  when: 'always' | 'absent or stale' | 'stale',
): Promise<ReportPaths> {
  const pages = reportPaths(environment.reports, month, id);
  try {
    await db.transaction(async (sql) => {
      // Hold the lock, so that two processes cannot write the report's standing in the wrong order.
      await lockForTransaction(sql, 'report', id);
      const run = await readRun(sql, id);
      const there = existsSync(pages.en);
      const upToDate = run.reportPath === pages.en && run.reportVersion === run.standingVersion;
      if (there && upToDate && when !== 'always') return;
      // A stale report that has been deleted is not made again.
      const wanted = there || when !== 'stale';
      if (wanted) await writeReport(sql, id, environment.reports);
      await sql
        .table('store.runs')
        .where({ id, state: run.state })
        .update({
          report_path: wanted ? pages.en : run.reportPath,
          report_version: run.standingVersion,
        });
      if (when === 'absent or stale')
        log.info(`Run ended as ${run.state}`, { run: id, month, report: pages.en });
    });
    return pages;
  } catch (error) {
    const message =
      `The figures of run ${id} are stored, but its report could not be written to ` +
      `${environment.reports}: ${(error as Error).message}. Mend that and give the same command again.`;
    log.error(message, { run: id, stack: (error as Error).stack });
    throw new Error(message, { cause: error });
  }
}
