import type { NewRow } from '../../db/rows';
import { monthsBetween } from '../../engine/calendar/month';
import { loanVarMethods } from '../../engine/loans/loan-var';
import { groupBy } from '../../engine/numerics/group-by';
import type { LoanSettings } from '../../settings/sections/loans';
import { type Note, raised } from '../../vocabulary/note';
import { notesOn, type TableRows } from '../contract/stage';
import type { BankReturns } from './measures';
import { note } from './notes';

/** Loans seldom change by this share in a month, except by a merger, a sale or a typing error. */
const SUSPECT_GROWTH = 0.25;
/** An annual rate below this was probably typed as a fraction: 0.03 for 3%. */
const LOWEST_RATE = 0.002;

type Performance = NewRow<'loan_performance'>;

/** The banks that have a β, by basis. It is the same under every VaR method. */
function betasByBasis(performance: readonly Performance[]): [string, Performance[]][] {
  const rows = performance.filter(
    (row) => row.method === loanVarMethods[0] && row.beta_is_noise !== null,
  );
  return [...groupBy(rows, (row) => row.basis)];
}

const isRanked = (row: Performance): boolean => row.beta_rank !== null;

/** One note for each basis on which no bank is ranked by β, in place of one for each bank. */
export function unrankedBetas(performance: readonly Performance[]): Note[] {
  return betasByBasis(performance).flatMap(([basis, rows]) =>
    rows.some(isRanked)
      ? []
      : note(
          'betas_not_ranked',
          basis,
          rows.filter((row) => row.beta_is_noise).length,
          rows.length,
        ),
  );
}

export function loanNotes(
  banks: readonly BankReturns[],
  performance: readonly Performance[],
  { fewestMonths }: LoanSettings,
): TableRows[] {
  const spans = banks.flatMap(({ months }) => months.map(({ month }) => month)).sort();
  const longest = spans.length > 0 ? monthsBetween(spans[0], spans[spans.length - 1]) + 1 : 0;
  const ranked = betasByBasis(performance).flatMap(([, rows]) => (rows.some(isRanked) ? rows : []));
  return banks.map(({ bank, months }) => {
    const betas = ranked.filter((row) => row.bank === bank);
    const own = months.map(({ month }) => month);
    const jumps = own.filter((_, t) => Math.abs(months[t].growth) > SUSPECT_GROWTH);
    const notes = raised(
      own.length < fewestMonths
        ? note('too_few_months', own.length, fewestMonths)
        : own.length < longest && note('own_months', own, longest),
      jumps.length > 0 && note('suspect_jump/loans', jumps),
      months.some(
        ({ interestOnly, market }) => 12 * Math.min(interestOnly, market) < LOWEST_RATE,
      ) && note('suspect_rates'),
      betas.some((row) => isRanked(row) && row.beta! < 0) && note('negative_beta'),
      ...betas.map((row) => !isRanked(row) && note('noisy_beta', row.basis)),
    );
    return notesOn({ ledger: 'loans', bank }, notes);
  });
}
