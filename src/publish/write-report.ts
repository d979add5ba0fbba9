import { mkdir, writeFile } from 'node:fs/promises';
import { setImmediate } from 'node:timers/promises';
import { join, resolve } from 'node:path';
import type { Sql } from '../db/database';
import type { Month } from '../engine/calendar/month';
import { LANGUAGES, type Text } from '../vocabulary/text';
import { clearAbandonedDrafts, writeWhole } from './folder/drafts';
import {
  bankFile,
  BANKS_FOLDER,
  MAIN_PAGE,
  runFolder,
  SUMMARY_PAGE,
  WORKBOOK,
} from './folder/file-names';
import { writeIndex } from './folder/write-index';
import { workbookThread } from './pages/workbook-in-thread';
import { readResults, type SystemResults } from './reading/results';

/** The main page of a report in each language. */
export interface ReportPaths {
  readonly en: string;
  readonly zh: string;
}

/** Flushed, so that a power cut after the rename cannot leave empty files. */
async function writeBoth(
  folder: string,
  file: Text,
  content: Record<keyof Text, string | Uint8Array>,
): Promise<void> {
  const writes = LANGUAGES.map((language) =>
    writeFile(join(folder, file[language]), content[language], { flush: true }),
  );
  // Both have ended before a failure has the draft removed.
  await Promise.allSettled(writes);
  await Promise.all(writes);
}

/** Pages are made while those before them are being flushed, up to this many. */
const PAGES_IN_FLIGHT = 8;

async function writePages(
  results: SystemResults,
  folder: string,
  workbooks: ReturnType<typeof workbookThread>,
): Promise<void> {
  await mkdir(folder);

  // A worker never needs these.
  const { mainPage } = await import('./pages/main-page');
  const { bankPage } = await import('./pages/bank-page');
  const { summaryPage } = await import('./pages/summary-page');

  const writes: Promise<void>[] = [];
  const start = (write: Promise<void>): void => {
    writes.push(write);
    write.catch(() => undefined);
  };
  try {
    const { document, sections } = await mainPage(results);
    start(workbooks(results.run, sections).then((books) => writeBoth(folder, WORKBOOK, books)));
    start(writeBoth(folder, MAIN_PAGE, document));
    start(writeBoth(folder, SUMMARY_PAGE, summaryPage(results, sections)));
    if (!results.run.isDraft) await mkdir(join(folder, BANKS_FOLDER));
    for (const bank of results.run.isDraft ? [] : results.banks) {
      start(writeBoth(join(folder, BANKS_FOLDER), bankFile(bank.bank), bankPage(bank)));
      await writes.slice(1).at(-PAGES_IN_FLIGHT);
      // A worker's heartbeat shares this thread.
      await setImmediate();
    }
  } finally {
    // All have ended before a failure has the draft removed.
    await Promise.allSettled(writes);
  }
  await Promise.all(writes);
}

/** Writes a run's report under `folder`, from the database alone, and then the index of all runs. */
export async function writeReport(sql: Sql, runId: number, folder: string): Promise<ReportPaths> {
  const workbooks = workbookThread();
  const results = await readResults(sql, runId);
  const name = runFolder(results.run.month, runId);
  await mkdir(folder, { recursive: true });
  await clearAbandonedDrafts(folder);
  await writeWhole(folder, name, (draft) => writePages(results, draft, workbooks));
  await writeIndex(sql, folder);
  return reportPaths(folder, results.run.month, runId);
}

export function reportPaths(folder: string, month: Month, runId: number): ReportPaths {
  const own = resolve(folder, runFolder(month, runId));
  return { en: join(own, MAIN_PAGE.en), zh: join(own, MAIN_PAGE.zh) };
}
