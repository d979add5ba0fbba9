import type { Month } from '../../../engine/calendar/month';
import { ALL } from '../../../engine/codes';
import { loanBalances } from '../../../ingest/dataset-kinds';
import type { RunInputs, Stage } from '../../stage';
import { note } from '../notes';
import { modelNotes, notesAbout } from '../result-tables';

function lastBalanceMonth(run: RunInputs): Month | undefined {
  return run
    .input(loanBalances)
    .map(({ month }) => month)
    .sort()
    .at(-1);
}

/** Says that the loan balances end before the run's month. Like all of `quality`, it measures nothing. */
export const staleLoans: Stage<{ month: Month; last: Month }, null> = {
  id: 'stale-loans',
  name: 'quality',
  plan: (run) =>
    (lastBalanceMonth(run) ?? run.month) < run.month ? [{ subject: 'loans/ALL', needs: [] }] : [],
  read: (run) => ({ month: run.month, last: lastBalanceMonth(run)! }),
  compute({ month, last }) {
    const stale = note(
      'stale_loans',
      'warning',
      `The loan balances end in ${last}, so loans are not measured for ${month}. Load balances that reach it.`,
      `放款餘額資料僅至 ${last}，故未衡量 ${month} 的放款績效。請載入涵蓋該月的資料。`,
    );
    return { output: null, tables: [modelNotes.with(notesAbout('loans', ALL, [stale]))] };
  },
};
