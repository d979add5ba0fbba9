import type { Row } from '../../db/rows';
import { addMonths, lastDayOf, type Month } from '../../engine/calendar/month';
import { type Backtest, BACKTEST_TAIL, type HeldOutMonth } from '../../engine/scoring/backtest';
import { countExceedances, unconditionalCoverage } from '../../engine/scoring/coverage';
import { isExceeded, type Outcome } from '../../engine/scoring/loss-scores';
import { trafficLight } from '../../engine/scoring/traffic-light';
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

type Portfolio = Pick<Row<'portfolio_backtests'>, 'risk_class' | 'bank' | 'method' | 'confidence'>;

/** No row for an empty record. */
export function portfolioBacktest(
  portfolio: Portfolio & { readonly horizon_days: number },
  record: readonly Outcome[],
  dayAt: (place: number) => string,
): Row<'portfolio_backtests'>[] {
  if (record.length === 0) return [];
  const [exceeded, tail] = [record.map(isExceeded), 1 - portfolio.confidence];
  const [periods, exceedances] = [record.length, countExceedances(exceeded)];
  return [
    {
      ...portfolio,
      periods,
      exceedances,
      expected_exceedances: periods * tail,
      kupiec_p: unconditionalCoverage(exceeded, tail).pValue,
      traffic_light: trafficLight(exceedances, periods, tail).zone,
      first_day: dayAt(0),
      last_day: dayAt(periods - 1),
    },
  ];
}

/** The same for a record of months, of which `last` is the latest. */
export function monthlyPortfolioBacktest(
  portfolio: Portfolio,
  record: readonly Outcome[],
  last: Month,
): Row<'portfolio_backtests'>[] {
  return portfolioBacktest({ ...portfolio, horizon_days: 20 }, record, (i) =>
    lastDayOf(addMonths(last, i + 1 - record.length)),
  );
}
