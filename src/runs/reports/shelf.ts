import type { Stats } from 'node:fs';
import { stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Sql } from '../../db/database';
import { MAIN_PAGE, runFolder } from '../../publish/folder/file-names';
import type { PageComparison } from '../../publish/pages/standing-stamps';
import { readStandings, type Standing } from '../../publish/reading/standing';
import { monthAt } from '../../vocabulary/formats';
import { readReportBasis, type ReportBasis } from './basis';

/** A run that has ended, and its report as it lies in a folder. */
export interface ShelvedReport {
  readonly run: Standing;
  readonly folder: string;
  /** Undefined when the report is not there. */
  readonly mainPage: Stats | undefined;
  /** Undefined too for a report that an earlier release wrote. */
  readonly basis: ReportBasis | undefined;
}

export async function readShelf(sql: Sql, reports: string): Promise<ShelvedReport[]> {
  const shelf: ShelvedReport[] = [];
  for (const run of await readStandings(sql)) {
    const folder = resolve(reports, runFolder(monthAt(run.as_of), run.run_id));
    const mainPage = await stat(join(folder, MAIN_PAGE.en)).catch(() => undefined);
    shelf.push({ run, folder, mainPage, basis: mainPage && (await readReportBasis(folder)) });
  }
  return shelf;
}

type Figures = ReportBasis['figures'];

/** The banks whose page in `now` is new, or shows other figures than it did `before`. */
export function changedPages(before: Figures, now: Figures): string[] {
  const old = new Map(before);
  return now.flatMap(([bank, hash]) => (old.get(bank) === hash ? [] : bank));
}

/** Compares a run's pages for banks with those of the current run, and of the revision before. */
export function comparePages(
  run: Standing,
  figures: Figures,
  shelf: readonly ShelvedReport[],
): PageComparison {
  const figuresOf = (id: number | null | undefined): Figures | undefined =>
    id === run.run_id ? figures : shelf.find((one) => one.run.run_id === id)?.basis?.figures;
  const [own, current] = [new Map(figures), new Map(figuresOf(run.current_run_id))];
  const before = figuresOf(run.revision?.replaces_run_id);
  return {
    inCurrentRun: (bank) =>
      !current.has(bank) ? 'absent' : current.get(bank) === own.get(bank) ? 'same' : 'changed',
    changedByRevision: before && changedPages(before, figures),
  };
}
