import type { Month } from '../../engine/calendar/month';
import { loanBalances } from '../../ingest/dataset-kinds';
import type { RunInputs } from '../../portfolios/run-inputs';
import type { LedgerSubject } from '../../vocabulary/subject';
import { notesOn, type Stage } from '../contract/stage';
import { note } from './notes';
import { ALL_LOANS } from './performance';

function lastBalanceMonth(run: RunInputs): Month | undefined {
  return run
    .input(loanBalances)
    .map(({ month }) => month)
    .sort()
    .at(-1);
}

/** Warns that the loan balances end before the run's month. */
export const staleLoans: Stage<LedgerSubject, { month: Month; last: Month }, null> = {
  id: 'stale-loans',
  name: 'quality',
  plan: (run) =>
    (lastBalanceMonth(run) ?? run.month) < run.month ? [{ subject: ALL_LOANS, needs: [] }] : [],
  read: (run) => ({ month: run.month, last: lastBalanceMonth(run)! }),
  compute: ({ month, last }) => ({
    output: null,
    tables: [notesOn(ALL_LOANS, [note('stale_loans', last, month)])],
  }),
};
