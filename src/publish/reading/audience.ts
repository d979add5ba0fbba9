import type { ViewRow } from '../../db/rows';
import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { banksMaySee } from '../../vocabulary/notes';
import { isSystemsOwn } from '../../measures/scenarios/judged-loss';
import { isLedger } from '../../vocabulary/subject';
import type { ReportView, Rows } from './views';

type AnyRow = ViewRow<ReportView>;

/** Their rows are about markets and models. Banks see no other row that lacks a bank. */
const OPEN_TO_BANKS: readonly ReportView[] = [
  'backtests',
  'scenarios',
  'market_moves',
  'model_notes',
  'capital_notes',
  'data_quality',
];

/** A note on a trading book or loans has its bank where the others have a factor. */
function bankOf(row: AnyRow): string | null {
  if ('bank' in row) return row.bank;
  return 'code' in row && 'factor' in row && isLedger(row.risk_class) ? row.factor : null;
}

/** Gives the rows that the system's page, or one bank's, may show. */
export function rowsByAudience<Some extends Partial<Rows>>(all: Some): (bank: string) => Some {
  const views = (Object.entries(all) as [ReportView, readonly AnyRow[]][]).map(([view, rows]) => {
    // A check sets one bank against the system or the others.
    const forBanks = groupBy(
      rows.filter((row) => view !== 'checks' && (!('code' in row) || banksMaySee(row))),
      bankOf,
    );
    const shared = OPEN_TO_BANKS.includes(view) ? (forBanks.get(null) ?? []) : [];
    // The system's page lists every bank's flags and checks; their other rows it takes from their results.
    const system =
      view === 'data_quality' || view === 'checks'
        ? rows
        : rows.filter((row) => (bankOf(row) ?? ALL) === ALL);
    return { view, system, forBanks, shared };
  });
  return (bank) => {
    const entries = views.map(({ view, system, forBanks, shared }) => {
      const own = forBanks.get(bank);
      return [view, bank === ALL ? system : own ? [...own, ...shared] : shared];
    });
    return Object.fromEntries(entries) as Some;
  };
}

/** A bank's rows as its own page may show them. The system's page shows them all. */
export function forBankItself(rows: Rows): Rows {
  const views = (Object.entries(rows) as [ReportView, readonly AnyRow[]][]).map(([view, own]) => [
    view,
    own.filter((row) => !('scenario' in row && isSystemsOwn(row.scenario))),
  ]);
  return Object.fromEntries(views) as Rows;
}
