import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';

import { writeWhole } from '../../publish/folder/drafts';
import { isDraft, type Standing } from '../../publish/reading/standing';
import { hashOf } from './hash-of';

// A folder of pages has a file that says what they were made from. The pages are out of date when
// the database would give another answer.

const BASIS_FILE = 'basis.json';

/** Pairs of a bank's code, or of another name, and a hash. */
const hashes = z.array(z.tuple([z.string(), z.string()]));

const reportBasis = z.object({
  /** See `restsOn`. */
  run: z.string(),
  sources: z.string(),
  /** A hash of the figures on each bank's page. */
  figures: hashes,
  /** A hash of the standing stamps on each page. Null while they are being changed. */
  marks: hashes.nullable(),
  /** Shows that the main page is still the one that was marked. */
  mainPageBytes: z.number(),
});
export type ReportBasis = z.infer<typeof reportBasis>;

const frontBasis = z.object({ front: z.string() });
export type FrontBasis = z.infer<typeof frontBasis>;

/**
 * What a report's contents rest on. `run` is the run itself. `sources` is what can change around it:
 * the earlier months in its trend, and the states of their queries and of its own. A report follows its sources only while it is current or awaits a decision.
 */
export function restsOn(
  run: Standing,
  all: readonly Standing[],
): Pick<ReportBasis, 'run' | 'sources'> {
  const earlier = all.filter(
    (one) => one.is_current && one.as_of < run.as_of && one.made_up <= run.made_up,
  );
  return {
    run: hashOf([run.run_id, run.created_at, run.finished_at, isDraft(run)]),
    sources: hashOf([
      earlier.map(({ run_id }) => run_id),
      [...earlier, run].flatMap(({ queries }) => queries),
    ]),
  };
}

/** Undefined for a folder that has none, or a damaged one. */
async function read<Basis>(folder: string, schema: z.ZodType<Basis>): Promise<Basis | undefined> {
  try {
    return schema.parse(JSON.parse(await readFile(join(folder, BASIS_FILE), 'utf8')));
  } catch {
    return undefined;
  }
}

export const readReportBasis = (folder: string): Promise<ReportBasis | undefined> =>
  read(folder, reportBasis);
export const readFrontBasis = (folder: string): Promise<FrontBasis | undefined> =>
  read(folder, frontBasis);

export function writeBasis(folder: string, basis: ReportBasis | FrontBasis): Promise<void> {
  return writeWhole(folder, BASIS_FILE, (draft) =>
    writeFile(draft, JSON.stringify(basis), { flush: true }),
  );
}
