import type { NewRow } from '../../../db/rows';
import { monthsBetween } from '../../../engine/calendar/month';
import type { LoanSettings } from '../../../settings/sections/loans';
import { note, raised } from '../../../vocabulary/notes';
import { notesOn, type TableRows } from '../../stage';
import type { BankReturns } from './measures';

/** Loans seldom grow or shrink this much in a month but by a merger, a sale or a slip. */
const SUSPECT_GROWTH = 0.25;
/** A lending rate of 3% written as 0.03 falls below this, a year. */
const LOWEST_RATE = 0.002;

export function loanNotes(
  banks: readonly BankReturns[],
  performance: readonly NewRow<'loan_performance'>[],
  { fewestMonths }: LoanSettings,
): TableRows[] {
  const spans = banks.flatMap(({ months }) => months.map(({ month }) => month)).sort();
  const longest = spans.length > 0 ? monthsBetween(spans[0], spans[spans.length - 1]) + 1 : 0;
  return banks.map(({ bank, months }) => {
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
      performance.some((row) => row.bank === bank && (row.beta ?? 0) < 0) && note('negative_beta'),
    );
    return notesOn({ ledger: 'loans', bank }, notes);
  });
}
