import type { ViewRow } from '../../../db/rows';
import type { Rows } from '../../../publish/reading/view-reading';
import type { BacktestResult } from '../backtest-result';

export function backtestsOf(
  { backtest_results }: Rows,
  kind: BacktestResult['kind'],
): ViewRow<'backtest_results'>[] {
  return backtest_results.filter((row) => row.kind === kind);
}

export const expectedExceedances = ({
  periods,
  tail_probability,
}: ViewRow<'backtest_results'>): number => periods * tail_probability;
