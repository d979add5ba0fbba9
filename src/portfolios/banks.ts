import type { Row } from '../db/rows';
import { ALL } from '../engine/codes';
import { sum } from '../engine/numerics/moments';
import type { DatasetKind, HeldRow, InputRow } from '../ingest/dataset';
import { bankRegister, exposureKind, ownFunds } from '../ingest/dataset-kinds';
import { hasEnded, successorsOf, underHeirs } from '../vocabulary/register';
import { RISK_CLASSES } from '../vocabulary/risk-classes';
import { perRun, type RunInputs } from './run-inputs';

/** The banks that have exposures in any class. */
export const reportingBanks = perRun((run): ReadonlySet<string> => {
  const banks = RISK_CLASSES.flatMap((riskClass) =>
    run.input<HeldRow>(exposureKind(riskClass)).map(({ bank }) => bank),
  );
  return new Set(banks.filter((bank) => bank !== ALL));
});

/** Relabels an earlier month's rows of renamed or merged banks with their successors' codes. */
export function asHeirs<R extends { readonly bank: string }>(
  run: RunInputs,
  rows: readonly R[],
): R[] {
  return underHeirs(rows, run.input(bankRegister), run.month, reportingBanks(run));
}

/** Each renamed or merged bank, with the bank that has its business now. */
export function predecessorsOf(run: RunInputs): Row<'predecessors'>[] {
  const own = run
    .input(bankRegister)
    .map(({ bank, last_month }) => ({ bank, predecessor: bank, last_month: last_month! }));
  return asHeirs(run, own).filter(({ bank, predecessor }) => bank !== predecessor);
}

/** `asHeirs` for an earlier month's input rows. It also drops the banks that closed with no successor. */
export function asSucceeded<R extends InputRow>(
  run: RunInputs,
  kind: DatasetKind<R>,
  rows: readonly R[],
): readonly R[] {
  const register = run.input(bankRegister);
  if (kind.span !== 'snapshot' || register.length === 0) return rows;
  return asHeirs(run, rows as readonly (R & { bank: string })[]).filter(
    ({ bank }) => reportingBanks(run).has(bank) || !hasEnded(register, bank, run.month),
  );
}

/**
 * Each bank's latest own funds, or risk-weighted assets, in NT$ thousands. A successor's include its
 * predecessors', until it reports a figure that is undated or later than the merger. The system's
 * figure is the file's if it has one; otherwise it is the sum over banks, and absent if any of
 * `banks` has none.
 */
export function ownFundsOf(
  run: RunInputs,
  banks: readonly string[],
  column: 'amount' | 'risk_weighted_assets' = 'amount',
): Map<string, number> {
  const register = run.input(bankRegister);
  const rows = run.input(ownFunds).toSorted((a, b) => (a.month ?? '').localeCompare(b.month ?? ''));
  const latest = new Map(rows.map((row) => [row.bank, row]));
  const funds = new Map<string, number>();
  const heirs = asHeirs(
    run,
    [...latest.values()].map((row) => ({ ...row, own: row.bank })),
  );
  for (const { bank, own, [column]: amount } of heirs) {
    const isCounted = (successor: string): boolean => {
      const theirs = latest.get(successor);
      return theirs !== undefined && hasEnded(register, own, theirs.month ?? run.month);
    };
    const closed = !reportingBanks(run).has(bank) && hasEnded(register, bank, run.month);
    if (closed || (own !== bank && successorsOf(register, own, run.month).some(isCounted)))
      continue;
    funds.set(bank, (funds.get(bank) ?? 0) + (amount ?? NaN));
  }
  if (!funds.has(ALL) && funds.size > 0 && banks.every((bank) => bank === ALL || funds.has(bank))) {
    funds.set(ALL, sum([...funds.values()]));
  }
  return new Map([...funds].filter(([, amount]) => !Number.isNaN(amount)));
}
