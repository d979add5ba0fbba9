// Every backtest is stored in one shape, and is given its verdict here.
import type { NewRow, Row } from '../../db/rows';
import { addMonths, lastDayOf, type Month } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { type Backtest, BACKTEST_TAIL } from '../../engine/scoring/backtest';
import { judgeCoverage } from '../../engine/scoring/coverage';
import { isExceeded, type Outcome } from '../../engine/scoring/loss-scores';
import { trafficLight } from '../../engine/scoring/traffic-light';
import type { FactorSubject } from '../../vocabulary/subject';

export type BacktestResult = Row<'backtest_results'>;

/** What was tested. */
type Tested = Pick<
  BacktestResult,
  'kind' | 'bank' | 'risk_class' | 'factor' | 'method' | 'confidence' | 'horizon_days'
>;

/**
 * Scores a record of VaRs against realised losses. A market's model passes by Kupiec's and
 * Christoffersen's tests, as in model selection. Any other kind passes if it is in Basel's green
 * zone.
 */
export function backtestResult(
  tested: Tested,
  record: readonly Outcome[],
  tailProbability = 1 - tested.confidence,
): NewRow<'backtest_results'> {
  const { exceedances, kupiec, christoffersen, passed } = judgeCoverage(
    record.map(isExceeded),
    tailProbability,
  );
  const { zone } = trafficLight(exceedances, record.length, tailProbability);
  return {
    ...tested,
    tail_probability: tailProbability,
    periods: record.length,
    exceedances,
    zone,
    passed: tested.kind === 'market' ? passed : zone === 'green',
    kupiec: kupiec.statistic,
    kupiec_p: kupiec.pValue,
    christoffersen: christoffersen.statistic,
    christoffersen_p: christoffersen.pValue,
  };
}

/** The test of one market's model on the months held out of its fit. */
export function marketBacktest(
  { riskClass, factor }: FactorSubject,
  model: string,
  { record }: Backtest,
): NewRow<'backtest_results'> {
  const tested = {
    kind: 'market',
    bank: null,
    risk_class: riskClass,
    factor,
    method: 'univariate',
    confidence: 1 - BACKTEST_TAIL,
    horizon_days: 20,
  } as const;
  return { ...backtestResult(tested, record, BACKTEST_TAIL), model };
}

type TestedPortfolio = Omit<Tested, 'kind' | 'factor'>;

/** The test of today's positions through history. An empty record gives no row. */
export function portfolioBacktest(
  tested: TestedPortfolio,
  record: readonly Outcome[],
  dayAt: (place: number) => string,
): NewRow<'backtest_results'>[] {
  if (record.length === 0) return [];
  const result = backtestResult({ kind: 'portfolio', factor: ALL, ...tested }, record);
  return [{ ...result, first_day: dayAt(0), last_day: dayAt(record.length - 1) }];
}

/** The same for a record of months, of which `last` is the latest. */
export function monthlyPortfolioBacktest(
  tested: Omit<TestedPortfolio, 'horizon_days'>,
  record: readonly Outcome[],
  last: Month,
): NewRow<'backtest_results'>[] {
  return portfolioBacktest({ ...tested, horizon_days: 20 }, record, (i) =>
    lastDayOf(addMonths(last, i + 1 - record.length)),
  );
}
