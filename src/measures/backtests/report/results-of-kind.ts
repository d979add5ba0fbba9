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

/** A record that is too short for a verdict is given no light. */
export const zoneShown = (
  test: ViewRow<'backtest_results'> | undefined,
): BacktestResult['zone'] | null => (test && test.passed !== null ? test.zone : null);

export const isTooLow = (test: ViewRow<'backtest_results'> | undefined): boolean =>
  test?.fault === 'too_low';
