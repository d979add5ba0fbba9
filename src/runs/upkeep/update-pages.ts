import { lockForTransaction } from '../../db/locks';
import { bankFile, BANKS_FOLDER } from '../../publish/folder/file-names';
import { join } from 'node:path';
import { readReportBasis } from '../reports/basis';
import { frontState, writeFrontPages } from '../reports/front-pages';
import { isMarked, markReport } from '../reports/mark-report';
import { changedPages, comparePages, readShelf, type ShelvedReport } from '../reports/shelf';
import { type ReportPaths, reportPaths, writeReport } from '../reports/write-report';
import { readRun, type RunRecord } from '../run-record';
import type { Workplace } from '../workplace';
import { staleReports } from './stale-reports';

export type ReportPlace = Pick<Workplace, 'db' | 'environment' | 'log' | 'settings'>;

/** The banks' pages of one run that show other figures than the pages that may have been sent. */
export interface PagesToSend {
  readonly runId: number;
  readonly pages: readonly string[];
}

function pagesOf({ run, folder }: ShelvedReport, banks: readonly string[]): PagesToSend {
  return {
    runId: run.run_id,
    pages: banks.map((bank) => join(folder, BANKS_FOLDER, bankFile(bank).en)),
  };
}

/** Adds to a failure what the operator needs to know. */
async function writing<T>(
  { environment, log }: ReportPlace,
  what: string,
  work: () => Promise<T>,
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const message =
      `The figures are stored, but ${what} could not be written to ` +
      `${environment.reports}: ${(error as Error).message}. Mend that and give the same command again.`;
    log.error(message, { stack: (error as Error).stack });
    throw new Error(message, { cause: error });
  }
}

/**
 * Writes a run's report in this home, and records that it has one. The process that asked for the run does
 * this, and not a task, because a worker may be on a machine with another disk.
 */
export function shelveReport(place: ReportPlace, runId: number): Promise<ReportPaths> {
  const { db, environment, log } = place;
  return writing(place, `the report of run ${runId}`, async () => {
    const { state, month, reportPath } = await readRun(db, runId);
    const pages = await writeReport(db, runId, environment.reports);
    if (state === 'running') return pages;
    await db
      .table('store.runs')
      .where({ id: runId })
      .where('state', '<>', 'running')
      .update({ report_path: pages.en });
    if (reportPath === null)
      log.info(`Run ended as ${state}`, { run: runId, month, report: pages.en });
    return pages;
  });
}

/** Writes an ended run's report, unless this home has it with the right contents. */
export async function ensureReport(
  place: ReportPlace,
  { id, month }: RunRecord,
): Promise<ReportPaths> {
  const { db, environment } = place;
  const shelf = await readShelf(db, environment.reports);
  const pages = reportPaths(environment.reports, month, id);
  const own = shelf.find(({ run }) => run.run_id === id);
  const fault = (await staleReports(db, shelf)).find(({ report }) => report === own)?.fault;
  const isThere =
    own?.mainPage && own.run.report_path === pages.en && (!fault || fault === 'stamps');
  return isThere ? pages : shelveReport(place, id);
}

/** Gives every report the stamps of its run's standing. This is quick, since no page is made again. */
export function markReports(place: ReportPlace): Promise<void> {
  const { reports } = place.environment;
  return writing(place, "the older reports' stamps", () =>
    place.db.transaction(async (sql) => {
      await lockForTransaction(sql, 'report');
      const shelf = await readShelf(sql, reports);
      for (const report of shelf)
        if (!isMarked(report, shelf)) await markReport(reports, report, shelf);
    }),
  );
}

/** Makes again the reports whose contents are out of date, then stamps them all, then writes the front pages. */
export async function updatePages(
  place: ReportPlace,
  { rewriteFront = false } = {},
): Promise<PagesToSend[]> {
  const { db, environment, settings } = place;
  const toSend: PagesToSend[] = [];
  const failures: unknown[] = [];
  const stale = await staleReports(db, await readShelf(db, environment.reports));
  // Current runs first: people read those, and the others' stamps depend on them.
  for (const { report, fault } of stale.toSorted(
    (a, b) => Number(b.report.run.is_current) - Number(a.report.run.is_current),
  )) {
    if (fault === 'stamps') continue;
    await shelveReport(place, report.run.run_id).catch((error) => failures.push(error));
    const now = report.run.is_current && (await readReportBasis(report.folder));
    // A draft had no pages for banks, so none of them can have been sent.
    if (now && report.basis?.figures.length)
      toSend.push(pagesOf(report, changedPages(report.basis.figures, now.figures)));
  }
  if (stale.length > 0) await markReports(place).catch((error) => failures.push(error));
  await writing(place, 'the front pages', () =>
    db.transaction(async (sql) => {
      await lockForTransaction(sql, 'report');
      if (rewriteFront || (await frontState(sql, environment.reports)) !== 'current')
        await writeFrontPages(sql, environment.reports, settings.operations.monitor.ownFundsShare);
    }),
  ).catch((error) => failures.push(error));
  if (failures.length > 0) throw failures[0];
  return toSend.filter(({ pages }) => pages.length > 0);
}

/** For each of these runs that is current and a revision, the pages that differ from the revision before. */
export async function revisedPages(
  { db, environment }: ReportPlace,
  runs: readonly Pick<RunRecord, 'id'>[],
): Promise<PagesToSend[]> {
  const shelf = await readShelf(db, environment.reports);
  return shelf.flatMap((report) => {
    const { run, basis } = report;
    if (!run.revision || !basis || !runs.some(({ id }) => id === run.run_id)) return [];
    // When the older report is gone, the stored figures are all that can be compared.
    const stored = basis.figures.flatMap(([bank]) =>
      (run.revision!.changed_banks?.includes(bank) ?? true) ? bank : [],
    );
    return pagesOf(report, comparePages(run, basis.figures, shelf).changedByRevision ?? stored);
  });
}
