import { ALL } from '../../../engine/codes';
import { sum } from '../../../engine/numerics/moments';
import { ownFunds } from '../../../ingest/dataset-kinds';
import type { RunInputs } from '../../stage';

/**
 * The latest own funds of these banks, in NT$ thousands. Unless the file gives the system's, they
 * are the sum of all in the file, and unknown if one of `banks` is not in it.
 */
export function ownFundsOf(run: RunInputs, banks: readonly string[]): Map<string, number> {
  const rows = run.input(ownFunds).toSorted((a, b) => (a.month ?? '').localeCompare(b.month ?? ''));
  const funds = new Map(rows.map(({ bank, amount }) => [bank, amount]));
  if (!funds.has(ALL) && funds.size > 0 && banks.every((bank) => bank === ALL || funds.has(bank))) {
    funds.set(ALL, sum([...funds.values()]));
  }
  return funds;
}
