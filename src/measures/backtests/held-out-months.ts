import type { Row } from '../../db/rows';
import { addMonths, type Month } from '../../engine/calendar/month';
import type { HeldOutMonth } from '../../engine/scoring/backtest';
import { isExceeded } from '../../engine/scoring/loss-scores';
import type { FactorSubject } from '../../vocabulary/subject';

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
