import { daysBetween, monthsBefore } from '../../engine/calendar/day-count';
import { addMonths, lastDayOf, type Month } from '../../engine/calendar/month';
import type { DailyFactor } from '../../engine/daily/daily-moves';
import { clamped } from '../../engine/daily/moves-since';
import type { DailySeries, FactorKind } from '../../engine/market/daily-market';
import { BAND_YEARS } from '../../engine/rates/maturity-bands';
import { dailyPrices, dailyYields } from '../../ingest/dataset-kinds';
import type { RiskClass } from '../../vocabulary/risk-classes';
import { classesPresent } from '../exposures/bank-exposures';
import type { RiskFactor } from '../risk-factor';
import { perRun, type RunInputs } from '../run-inputs';
import { quotedCurves } from './curve-series';
import { dailySeriesOf, seriesKey } from './daily-series';
import { marketMoves } from './monthly-moves';

/** A risk factor, and the daily series that it follows: its own, or its proxy's. */
export interface FollowedFactor extends RiskFactor {
  readonly source: DailyFactor;
  /** Without a daily history, the daily model uses the monthly volatility of the factor. */
  readonly hasHistory: boolean;
}

/** The challenger's factors, in its order, with their daily quotes up to the end of the run's month. */
export interface DailyHistory {
  readonly today: string;
  readonly factors: readonly FollowedFactor[];
  readonly series: readonly DailySeries[];
}

export const DAILY_KINDS: Record<RiskClass, FactorKind> = {
  fx: 'fx',
  equity: 'price',
  rates: 'yield',
};

/** A series counts when it is quoted on most days of the last year, and near the month's end. */
const LEAST_QUOTES_A_YEAR = 200;
const STALE_DAYS = 10;
/** A quoted tenor may stand for a maturity that differs from it by up to this share: 10 years for 9.5. */
const NEAR = 0.1;

export const dailyHistory = perRun((run) => readHistory(run, LEAST_QUOTES_A_YEAR));

/** Like `dailyHistory`, but a series needs only a quote near the end of the month. */
export function quotedHistory(run: RunInputs): DailyHistory {
  return readHistory(run, 1);
}

/** Whether a class that the month has exposures in has any daily history. */
export function hasDailyHistory(run: RunInputs): boolean {
  if (run.input(dailyPrices).length + run.input(dailyYields).length === 0) return false;
  const classes = classesPresent(run);
  return dailyHistory(run).factors.some((one) => one.hasHistory && classes.includes(one.riskClass));
}

/** The series of `dailyHistory`, starting at `first` whatever the setting `historyMonths` says. */
export function seriesSince(run: RunInputs, first: Month): DailySeries[] {
  const followed = new Set(dailyHistory(run).series.map(seriesKey));
  return from(run, first).filter((one) => followed.has(seriesKey(one)));
}

const wholeSeries = perRun((run) => dailySeriesOf(run.input(dailyPrices), run.input(dailyYields)));

function from(run: RunInputs, first: Month): DailySeries[] {
  return wholeSeries(run).flatMap((one) => {
    const at = one.days.findIndex((day) => day > first);
    return at < 0 ? [] : { ...one, days: one.days.slice(at), values: one.values.slice(at) };
  });
}

function readHistory(run: RunInputs, leastQuotes: number): DailyHistory {
  const today = lastDayOf(run.month);
  const yearAgo = monthsBefore(today, 12);
  const current = from(run, addMonths(run.month, 1 - run.settings.historyMonths)).filter(
    ({ days }) => {
      // In a run of the monitor, the series go on past the month's end.
      const last = days.findLastIndex((day) => day <= today);
      return (
        (days[last + 1 - leastQuotes] ?? '') > yearAgo &&
        daysBetween(days[last], today) <= STALE_DAYS
      );
    },
  );
  const serves = (one: DailyFactor, source: DailyFactor): boolean =>
    one.kind === source.kind && one.name === source.name;

  const factors = marketMoves(run).map(({ riskClass, factor, band, bandYield }): FollowedFactor => {
    const source = {
      kind: DAILY_KINDS[riskClass],
      name: run.settings[riskClass].proxies[factor] ?? factor,
    };
    const own = current.filter((one) => serves(one, source));
    const about = { riskClass, factor, band, bandYield };
    if (band === null || own.length === 0) return { ...about, source, hasHistory: own.length > 0 };
    // The monthly curve is flat beyond its tenors, so the daily one need reach no further.
    const tenorYears = BAND_YEARS[band - 1];
    const needed = clamped(tenorYears, quotedCurves(run, source.name).tenorsYears);
    const reached = clamped(
      needed,
      own.map((one) => one.tenorYears!),
    );
    const hasHistory = Math.abs(reached - needed) <= NEAR * needed;
    return { ...about, source: { ...source, tenorYears }, hasHistory };
  });
  const series = current.filter((one) => factors.some(({ source }) => serves(one, source)));
  return { today, factors, series };
}
