import type { Sql } from '../../db/database';
import type { Standing } from '../../publish/reading/standing';
import { restsOn } from '../reports/basis';
import { isMarked } from '../reports/mark-report';
import type { ShelvedReport } from '../reports/shelf';

export interface StaleReport {
  readonly report: ShelvedReport;
  /** It was never written; its contents must be made again; or only its stamps must change. */
  readonly fault: 'unwritten' | 'contents' | 'stamps';
}

/** Whether people may still act on a run: it is current, or it is a draft that awaits a decision. */
function isInUse({ is_current, state, overtaken_by }: Standing): boolean {
  return is_current || (state === 'held' && overtaken_by === null);
}

/**
 * The reports that do not show what the database now says, oldest month first. A report that somebody
 * has deleted is not among them.
 */
export async function staleReports(
  sql: Sql,
  shelf: readonly ShelvedReport[],
): Promise<StaleReport[]> {
  const all = shelf.map(({ run }) => run);
  const newest = new Map(
    all.flatMap(({ as_of, run_id, trial }) => (trial ? [] : [[as_of, run_id]])),
  );
  const changes = shelf.some(({ mainPage, basis }) => mainPage && !basis)
    ? await sql.table('risk.audit_log').whereIn('event', ['publication', 'withdrawal', 'hold'])
    : [];

  function faultOf(report: ShelvedReport): StaleReport['fault'] | undefined {
    const { run, mainPage, basis } = report;
    const isWanted =
      run.is_current || (run.state !== 'withdrawn' && newest.get(run.as_of) === run.run_id);
    if (run.report_path === null && isWanted) return 'unwritten';
    if (!mainPage) return undefined;
    if (!basis) {
      // An earlier release wrote it, with no basis and no place for new stamps. It stays until
      // something is decided that it would have to show.
      const isOvertaken = changes.some(
        ({ logged_at, as_of, event }) =>
          logged_at > mainPage.mtime &&
          (event !== 'hold' || run.state === 'held') &&
          (as_of === null
            ? run.withdrawn_files.length > 0
            : as_of === run.as_of || (isInUse(run) && as_of < run.as_of)),
      );
      return isOvertaken && !run.trial ? 'contents' : undefined;
    }
    const now = restsOn(run, all);
    if (basis.run !== now.run || (isInUse(run) && basis.sources !== now.sources)) return 'contents';
    return isMarked(report, shelf) ? undefined : 'stamps';
  }

  return shelf.flatMap((report) => {
    const fault = faultOf(report);
    return fault ? { report, fault } : [];
  });
}
