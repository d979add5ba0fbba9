import type { ViewRow } from '../../../db/rows';
import type { Rows } from '../../../publish/reading/view-reading';
import type { BacktestResult } from '../backtest-result';

/** A page's backtests of one kind. */
export function backtestsOf(
  { backtest_results }: Rows,
  kind: BacktestResult['kind'],
): ViewRow<'backtest_results'>[] {
  return backtest_results.filter((row) => row.kind === kind);
}

/** What a VaR that holds would give. */
export const expectedExceedances = ({
  periods,
  tail_probability,
}: ViewRow<'backtest_results'>): number => periods * tail_probability;
