import type * as Threads from './write-in-thread';
import { mkdir, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { Piscina } from 'piscina';
import type { Database, Sql } from '../../db/database';
import type { Month } from '../../engine/calendar/month';
import { once } from '../../engine/numerics/once';
import type { ReportContents } from '../../publish/contents';
import { clearAbandonedDrafts, writeWhole } from '../../publish/folder/drafts';
import { BANKS_FOLDER, MAIN_PAGE, runFolder, SUMMARY_PAGE } from '../../publish/folder/file-names';
import { allEnded, writeBoth } from '../../publish/folder/write-both';
import { html } from '../../publish/page/html';
import { readResults, type SystemResults } from '../../publish/reading/results';
import { readDetail } from '../../publish/reading/views';
import { packageRoot } from '../../settings/installation';
import { type ReportBasis, restsOn, writeBasis } from './basis';
import { markReport } from './mark-report';
import { readShelf } from './shelf';
import { readStandings } from '../../publish/reading/standing';
import { lockForTransaction } from '../../db/locks';

/** The main page of a report in each language. */
export interface ReportPaths {
  readonly en: string;
  readonly zh: string;
}

/**
 * Banks' pages are made in batches. Each batch costs a query of every `detail` view, and holds its
 * pages in memory.
 */
const [LEAST_BATCH, MOST_BATCHES] = [14, 16];
const IDLE_MS = 10_000;

const pool = once(() => {
  const threads = new Piscina({
    filename: join(packageRoot, 'dist/src/runs/reports/write-in-thread.js'),
    minThreads: 0,
    maxThreads: 2,
    idleTimeout: IDLE_MS,
  });
  // A thread that dies rejects its own job, which is where the error is handled.
  return threads.on('error', () => undefined);
});

function inThread<Name extends keyof typeof Threads>(
  name: Name,
  ...[job]: Parameters<(typeof Threads)[Name]>
): Promise<Awaited<ReturnType<(typeof Threads)[Name]>>> {
  const done = pool().run(job, { name }) as Promise<Awaited<ReturnType<(typeof Threads)[Name]>>>;
  // The caller awaits it later. Until then, a failure must not count as an unhandled rejection.
  done.catch(() => undefined);
  return done;
}

/** The banks' pages and the workbook are made in threads, while this one reads and makes the rest. */
async function writePages(
  sql: Sql,
  contents: ReportContents,
  results: SystemResults,
  folder: string,
): Promise<ReportBasis['figures']> {
  const [{ run }, banks] = [results, [...results.banks, ...results.absent]];
  await mkdir(folder);
  const jobs: Promise<ReportBasis['figures'] | void>[] = [];

  async function writeSystemPages(): Promise<void> {
    const { mainPage } = await import('../../publish/pages/main-page');
    const { summaryPage } = await import('../../measures/briefing/report/summary-page');
    const { document, sections } = await mainPage(results, contents);
    const sheets = sections.map(({ title, body }) => ({ title, tables: html`${body}`.tables }));
    jobs.push(inThread('writeWorkbooks', { folder, run, sheets }));
    await writeBoth(folder, MAIN_PAGE, document);
    await writeBoth(folder, SUMMARY_PAGE, summaryPage(results, sections));
  }

  async function queueBankPages(): Promise<void> {
    if (run.isDraft) return;
    await mkdir(join(folder, BANKS_FOLDER));
    const size = Math.max(LEAST_BATCH, Math.ceil(banks.length / MOST_BATCHES));
    for (let start = 0; start < banks.length; start += size) {
      const batch = banks.slice(start, start + size);
      const detail = await readDetail(
        sql,
        contents,
        run,
        batch.map(({ bank }) => bank),
      );
      jobs.push(
        inThread('writeBankPages', { folder: join(folder, BANKS_FOLDER), banks: batch, detail }),
      );
    }
  }

  await allEnded([queueBankPages(), writeSystemPages()]).finally(() => allEnded(jobs));
  return (await Promise.all(jobs)).flatMap((figures) => figures ?? []);
}

/**
 * Writes a run's report under `folder`, from the database alone. The slow part holds no lock. The run's
 * standing is read and stamped last, under the lock, so a decision made meanwhile is never written over.
 * `home` has the other reports of the month, with which the banks' pages are compared.
 */
export async function writeReport(
  db: Pick<Database, keyof Sql | 'transaction'>,
  runId: number,
  folder: string,
  home = folder,
): Promise<ReportPaths> {
  void inThread('loadBankPage');
  void inThread('loadWorkbook');
  const contents = await (await import('../../measures/report')).reportContents();
  // Read before the results. If something changes between the two, the report counts as out of date.
  const standings = await readStandings(db);
  const results = await readResults(db, contents, runId);
  const ended = standings.find(({ run_id }) => run_id === runId);
  const rests = ended ? restsOn(ended, standings) : { run: 'running', sources: '' };
  await mkdir(folder, { recursive: true });
  await clearAbandonedDrafts(folder);
  let figures: ReportBasis['figures'];
  await writeWhole(
    folder,
    runFolder(results.run.month, runId),
    async (draft) => void (figures = await writePages(db, contents, results, draft)),
    (draft, swap) =>
      db.transaction(async (sql) => {
        await lockForTransaction(sql, 'report');
        const shelf = await readShelf(sql, home);
        const run = shelf.find((one) => one.run.run_id === runId)?.run;
        const mainPage = await stat(join(draft, MAIN_PAGE.en));
        const basis = { ...rests, figures, marks: [], mainPageBytes: mainPage.size };
        await (run
          ? markReport(folder, { run, folder: resolve(draft), mainPage, basis }, shelf)
          : writeBasis(draft, basis));
        swap();
      }),
  );
  return reportPaths(folder, results.run.month, runId);
}

export function reportPaths(folder: string, month: Month, runId: number): ReportPaths {
  const own = resolve(folder, runFolder(month, runId));
  return { en: join(own, MAIN_PAGE.en), zh: join(own, MAIN_PAGE.zh) };
}
