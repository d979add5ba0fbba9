import type { Row } from '../../db/rows';
import { addMonths, type Month } from '../../engine/calendar/month';
import { type Backtest, BACKTEST_TAIL, type HeldOutMonth } from '../../engine/scoring/backtest';
import { isExceeded } from '../../engine/scoring/loss-scores';
import type { FactorSubject } from '../../vocabulary/subject';

export function backtestRow(
  { riskClass, factor }: FactorSubject,
  model: string,
  { months, exceedances, kupiec, christoffersen, passed }: Backtest,
): Row<'backtests'> {
  return {
    risk_class: riskClass,
    factor,
    model,
    months,
    tail_probability: BACKTEST_TAIL,
    exceedances,
    kupiec: kupiec.statistic,
    kupiec_p: kupiec.pValue,
    christoffersen: christoffersen.statistic,
    christoffersen_p: christoffersen.pValue,
    passed,
  };
}

/** The held-out months, of which `last` is the latest, as fractions of `exposure`. */
export function heldOutRows(
  { riskClass, factor }: FactorSubject,
  purpose: Row<'backtest_months'>['purpose'],
  record: readonly HeldOutMonth[],
  last: Month,
  exposure = 1,
): Row<'backtest_months'>[] {
  return record.map((month, i) => ({
    risk_class: riskClass,
    factor,
    purpose,
    month: addMonths(last, i + 1 - record.length),
    expected_loss: month.expectedLoss / exposure,
    var: month.var / exposure,
    loss: month.loss / exposure,
    exceeded: isExceeded(month),
  }));
}
