// Every backtest is stored in one shape, and is given its verdict here.
import type { NewRow, Row } from '../../db/rows';
import { addMonths, lastDayOf, type Month } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { jStat } from '../../engine/numerics/jstat';
import { type Backtest, BACKTEST_TAIL } from '../../engine/scoring/backtest';
import { judgeCoverage, SIGNIFICANCE } from '../../engine/scoring/coverage';
import { isExceeded, type Outcome } from '../../engine/scoring/loss-scores';
import { trafficLight } from '../../engine/scoring/traffic-light';
import type { FactorSubject } from '../../vocabulary/subject';

export type BacktestResult = Row<'backtest_results'>;

/** What was tested. */
type Tested = Pick<
  BacktestResult,
  'kind' | 'bank' | 'risk_class' | 'factor' | 'method' | 'confidence' | 'horizon_days'
>;

export type Count = Pick<
  BacktestResult,
  'exceedances' | 'periods' | 'tail_probability' | 'horizon_days'
>;

/** Fewer periods than this say too little to earn a verdict. */
const LEAST_PERIODS = 12;

/** Ten-day periods end on every day and so overlap. Ten of them hold about as much evidence as one. */
export function independent(count: Count): Count {
  if (count.horizon_days !== 10) return count;
  return {
    ...count,
    exceedances: Math.round(count.exceedances / 10),
    periods: Math.round(count.periods / 10),
  };
}

/** `store.fault_of` does the same in SQL, for the published record. */
function faultOf(
  { exceedances, periods, tail_probability: tail }: Count,
  zone: BacktestResult['zone'],
): BacktestResult['fault'] {
  if (zone !== 'green') return 'too_low';
  return jStat().binomial.cdf(exceedances, periods, tail) < SIGNIFICANCE ? 'too_high' : null;
}

/** The verdict on a count of exceedances. `isFarTooHigh` is other evidence that the VaR is too high. */
export function verdictOn(
  count: Count,
  isFarTooHigh = false,
): Pick<BacktestResult, 'zone' | 'passed' | 'fault'> {
  const own = independent(count);
  const { zone } = trafficLight(own.exceedances, own.periods, own.tail_probability);
  if (own.periods < LEAST_PERIODS) return { zone, passed: null, fault: null };
  const fault = faultOf(own, zone) ?? (isFarTooHigh ? 'too_high' : null);
  return { zone, passed: fault === null, fault };
}

/** Scores a record of VaRs against the losses that came. */
export function backtestResult(
  tested: Tested,
  record: readonly Outcome[],
  tailProbability = 1 - tested.confidence,
): NewRow<'backtest_results'> {
  const { exceedances, kupiec, christoffersen } = judgeCoverage(
    record.map(isExceeded),
    tailProbability,
  );
  const counted = {
    ...tested,
    tail_probability: tailProbability,
    periods: record.length,
    exceedances,
  };
  return {
    ...counted,
    ...verdictOn(counted),
    kupiec: kupiec.statistic,
    kupiec_p: kupiec.pValue,
    christoffersen: christoffersen.statistic,
    christoffersen_p: christoffersen.pValue,
  };
}

/** Its verdict is the one by which the search chose the model: Kupiec's and Christoffersen's tests. */
function marketFault({ passed, kupiec, exceedances, months }: Backtest): BacktestResult['fault'] {
  if (passed) return null;
  if (kupiec.pValue >= SIGNIFICANCE) return 'clustered';
  return exceedances > months * BACKTEST_TAIL ? 'too_low' : 'too_high';
}

/** The test of one market's model on the months held out of its fit. */
export function marketBacktest(
  { riskClass, factor }: FactorSubject,
  model: string,
  backtest: Backtest,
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
  return {
    ...backtestResult(tested, backtest.record, BACKTEST_TAIL),
    model,
    passed: backtest.passed,
    fault: marketFault(backtest),
  };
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
