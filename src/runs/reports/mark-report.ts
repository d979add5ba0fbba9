import { readFile, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { ALL } from '../../engine/codes';
import { writeWhole } from '../../publish/folder/drafts';
import {
  bankFile,
  BANKS_FOLDER,
  MAIN_PAGE,
  SUMMARY_PAGE,
  within,
  WORKBOOK,
} from '../../publish/folder/file-names';
import { allEnded } from '../../publish/folder/write-both';
import { type Stamp, withStanding } from '../../publish/page/page';
import { standingStamps } from '../../publish/pages/standing-stamps';
import type { Standing } from '../../publish/reading/standing';
import { type Language, LANGUAGES, type Text } from '../../vocabulary/text';
import { type ReportBasis, writeBasis } from './basis';
import { hashOf } from './hash-of';
import { comparePages, type ShelvedReport } from './shelf';

/** A file in both languages, and the stamps that it should carry. */
interface Mark {
  readonly file: Text;
  readonly stamps: readonly Stamp[];
}

const FILES_AT_ONCE = 16;

function marksOf(run: Standing, { figures }: ReportBasis, shelf: readonly ShelvedReport[]): Mark[] {
  const pages = comparePages(run, figures, shelf);
  const stamps = standingStamps(run, ALL, pages);
  return [
    { file: MAIN_PAGE, stamps },
    { file: SUMMARY_PAGE, stamps },
    { file: WORKBOOK, stamps: stamps.map(({ label, explanation }) => ({ label, explanation })) },
    ...figures.map(([bank]) => ({
      file: within(BANKS_FOLDER, bankFile(bank)),
      stamps: standingStamps(run, bank, pages),
    })),
  ];
}

/** A file with no stamps has no entry. */
function hashesOf(marks: readonly Mark[]): [string, string][] {
  return marks.flatMap(({ file, stamps }): [string, string][] =>
    stamps.length > 0 ? [[file.en, hashOf(stamps)]] : [],
  );
}

/** Whether a report's stamps say what has become of its run. */
export function isMarked(
  { run, basis, mainPage }: ShelvedReport,
  shelf: readonly ShelvedReport[],
): boolean {
  return (
    basis !== undefined &&
    basis.mainPageBytes === mainPage?.size &&
    JSON.stringify(basis.marks) === JSON.stringify(hashesOf(marksOf(run, basis, shelf)))
  );
}

async function markFile(
  reports: string,
  path: string,
  { file, stamps }: Mark,
  language: Language,
): Promise<void> {
  const old = await readFile(path).catch((error: NodeJS.ErrnoException) => {
    // Somebody has removed the page, so it can mislead nobody.
    if (error.code !== 'ENOENT') throw error;
  });
  if (!old) return;
  const marked =
    file === WORKBOOK
      ? (await import('../../publish/folder/mark-workbook')).workbookWithStanding(
          old,
          stamps,
          language,
        )
      : withStanding(old.toString(), stamps, language);
  await writeWhole(reports, path, (draft) => writeFile(draft, marked, { flush: true }));
}

/**
 * Changes the stamps on those of a report's files that need it, and nothing else. Call it under the
 * report lock. `reports` is the folder of all reports, where the temporary files are kept.
 */
export async function markReport(
  reports: string,
  { run, folder, basis, mainPage }: ShelvedReport,
  shelf: readonly ShelvedReport[],
): Promise<void> {
  if (!basis) return;
  const marks = marksOf(run, basis, shelf);
  const wanted = new Map(hashesOf(marks));
  const had =
    basis.marks && basis.mainPageBytes === mainPage?.size ? new Map(basis.marks) : undefined;
  const due = marks.filter(({ file }) => !had || had.get(file.en) !== wanted.get(file.en));
  // If this process dies half-way, the next must not trust the old list.
  if (due.length > 0) await writeBasis(folder, { ...basis, marks: null });
  for (let start = 0; start < due.length; start += FILES_AT_ONCE) {
    await allEnded(
      due
        .slice(start, start + FILES_AT_ONCE)
        .flatMap((mark) =>
          LANGUAGES.map((language) =>
            markFile(reports, join(folder, mark.file[language]), mark, language),
          ),
        ),
    );
  }
  const { size } = await stat(join(folder, MAIN_PAGE.en));
  await writeBasis(folder, { ...basis, marks: [...wanted], mainPageBytes: size });
}
