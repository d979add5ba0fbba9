// Which rows may appear on which page.
import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { isLedger } from '../../vocabulary/subject';
import type { ReadingPlan, ReportView, Rows } from './view-reading';

/** The columns, in any view, that say whom a row concerns. */
interface AnyRow {
  readonly bank?: string | null;
  /** Present only on notes and flags. */
  readonly code?: string;
  readonly risk_class?: string | null;
  readonly factor?: string | null;
}

/** A note on a trading book or on loans keeps the bank's code in its column `factor`. */
function bankOf({ bank, code, risk_class, factor }: AnyRow): string | null {
  if (bank !== undefined) return bank;
  return code !== undefined && isLedger(risk_class ?? '') ? (factor ?? null) : null;
}

/** Gives the rows that the system's page, or one bank's, may show. */
export function rowsByAudience<Some extends Partial<Rows>>(
  all: Some,
  { views, codesForBanks }: Omit<ReadingPlan, 'unitOf'>,
): (bank: string) => Some {
  const dealt = (Object.entries(all) as [ReportView, readonly AnyRow[]][]).map(([view, rows]) => {
    const { supervisorsOnly, sharedWithBanks, listsEveryBank } = views[view] ?? {};
    const forBanks = groupBy(
      supervisorsOnly
        ? []
        : rows.filter(({ code }) => code === undefined || codesForBanks.has(code)),
      bankOf,
    );
    const shared = (sharedWithBanks && forBanks.get(null)) || [];
    const system = listsEveryBank ? rows : rows.filter((row) => (bankOf(row) ?? ALL) === ALL);
    return { view, system, forBanks, shared };
  });
  return (bank) => {
    const entries = dealt.map(({ view, system, forBanks, shared }) => {
      const own = forBanks.get(bank);
      return [view, bank === ALL ? system : own ? [...own, ...shared] : shared];
    });
    return Object.fromEntries(entries) as Some;
  };
}

/** The rows of every view that pass a test. */
export function rowsWhere(rows: Rows, isKept: (row: object) => boolean): Rows {
  const views = Object.entries<readonly object[]>(rows).map(([view, own]) => [
    view,
    own.filter(isKept),
  ]);
  return Object.fromEntries(views) as Rows;
}
