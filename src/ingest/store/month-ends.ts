import { lastDayOf, type Month } from '../../engine/calendar/month';
import { groupBy } from '../../engine/numerics/group-by';
import { type Note, note } from '../../vocabulary/notes';
import type { RiskClass } from '../../vocabulary/risk-classes';
import {
  type DailyPriceRow,
  type DailyYieldRow,
  factorOf,
  type Flag,
  priceOrYield,
  type PriceRow,
  type YieldRow,
} from '../dataset';
import { dailyKind } from '../dataset-kinds';
import { byMonth, flag, median } from '../quality/flag';
import { classOfDailySeries, dailyRowsOf, factorOfSeries } from './daily-history';
import type { FileLog } from './file-log';

// Month-end prices and yields from the daily history, for the months that no monthly table has.

type MonthEnd = PriceRow | YieldRow;

/** How many days early a month-end quote may be, as when the Lunar New Year closes a market. */
export const MONTH_END_LOOKBACK_DAYS = 10;
/**
 * How far a daily close may be from the monthly table's value, as sources fix at different hours:
 * 1% of a price, 10 bp of a yield.
 */
const AGREEMENT = { price: 0.01, yield: 0.001 };

function lastWeekdayOf(month: Month): string {
  const day = new Date(lastDayOf(month));
  while ([0, 6].includes(day.getUTCDay())) day.setUTCDate(day.getUTCDate() - 1);
  return day.toISOString().slice(0, 10);
}

/**
 * For each factor with daily quotes in the month or later, whether the month is complete: it has a
 * quote on the last weekday, or a later one to show that the market was closed.
 */
export function completeness(
  log: FileLog,
  riskClass: RiskClass,
  month: Month,
): Map<string, boolean> {
  const [kind, end] = [dailyKind(riskClass), lastWeekdayOf(month)];
  const complete = new Map<string, boolean>();
  for (const { coverage } of log.filter((one) => one.kind === kind)) {
    for (const { last, lastDay = `${last}-01`, series } of coverage.filter(
      (one) => one.last! >= month,
    )) {
      for (const name of series.filter((one) => classOfDailySeries(kind, one) === riskClass)) {
        const factor = factorOfSeries(name);
        complete.set(factor, complete.get(factor) || lastDay >= end);
      }
    }
  }
  return complete;
}

const tenorOf = (row: object): number | undefined => (row as Partial<YieldRow>).tenor_years;
const keyOf = (row: MonthEnd): string => `${row.month} ${tenorOf(row)}`;

function lastQuotes(rows: readonly (DailyPriceRow | DailyYieldRow)[]): MonthEnd[] {
  const last = new Map<string, DailyPriceRow | DailyYieldRow>();
  for (const row of rows)
    if (row.day > (last.get(keyOf(row))?.day ?? '')) last.set(keyOf(row), row);
  return [...last.values()]
    .map((row) =>
      'price' in row
        ? { month: row.month, factor: row.factor, price: row.price }
        : {
            month: row.month,
            currency: row.currency,
            tenor_years: row.tenor_years,
            rate: row.rate,
          },
    )
    .sort((a, b) => byMonth(a, b) || (tenorOf(a) ?? 0) - (tenorOf(b) ?? 0));
}

export interface DailySource {
  readonly riskClass: RiskClass;
  readonly month: Month;
  /** The first month that the models look at. */
  readonly firstMonth: Month;
  /** The daily quotes within `MONTH_END_LOOKBACK_DAYS` of each month's end. */
  readonly daily: readonly (DailyPriceRow | DailyYieldRow)[];
  readonly monthly: readonly MonthEnd[];
  /** The factors that the month needs beside those of the monthly table. */
  readonly wanted: ReadonlySet<string>;
  readonly complete: ReadonlyMap<string, boolean>;
}

export function monthEnds(source: DailySource): { rows: MonthEnd[]; flags: Flag[] } {
  const { riskClass, month, firstMonth, wanted, complete } = source;
  const tabled = groupBy(source.monthly, factorOf);
  const ofClass = dailyRowsOf(riskClass, source.daily);
  const [rows, notes]: [MonthEnd[], [string, Month | null, Note][]] = [[], []];
  for (const [factor, quotes] of [...groupBy(ofClass, factorOf)].sort(([a], [b]) =>
    a < b ? -1 : 1,
  )) {
    const own = tabled.get(factor) ?? [];
    if (own.length === 0 && !wanted.has(factor)) continue;
    const ends = lastQuotes(quotes).filter((row) => row.month < month || complete.get(factor));
    const known = new Map(own.map((row) => [keyOf(row), row]));
    const pairs = ends.flatMap((row) => {
      const other = known.get(keyOf(row));
      if (!other) return [];
      const gap =
        'price' in row
          ? Math.abs(Math.log(row.price / priceOrYield(other))) / AGREEMENT.price
          : Math.abs(row.rate - priceOrYield(other)) / AGREEMENT.yield;
      return { row, other, gap };
    });
    const apart = pairs.filter(({ row, gap }) => gap > 1 && row.month >= firstMonth);
    if (apart.length > 0) {
      const { row, other } = apart.reduce((a, b) => (b.gap > a.gap ? b : a));
      const change = {
        factor,
        month: row.month,
        tenorYears: tenorOf(row),
        from: priceOrYield(other),
        to: priceOrYield(row),
      };
      notes.push([
        factor,
        row.month,
        note('sources_disagree', new Set(apart.map((one) => one.row.month)).size, change),
      ]);
    }
    // If the two sources usually disagree they are different series, and joining them would make a
    // false jump.
    if (median(pairs.map(({ gap }) => gap)) > 1) continue;
    const filled = fillable(ends, own);
    const months = [...new Set(filled.map((row) => row.month))].filter((one) => one >= firstMonth);
    if (months.length > 0) notes.push([factor, null, note('from_daily_history', factor, months)]);
    rows.push(...filled);
  }
  return {
    rows,
    flags: notes.map(([factor, at, found]) => ({
      risk_class: riskClass,
      ...flag({ factor, month: at }, found),
    })),
  };
}

/**
 * The month-ends from daily quotes that the monthly table (`own`) lacks. A curve keeps the table's
 * tenors, and gains a month only if at least half of them are quoted.
 */
function fillable(ends: readonly MonthEnd[], own: readonly MonthEnd[]): MonthEnd[] {
  const [months, tenors] = [new Set(own.map((row) => row.month)), new Set(own.map(tenorOf))];
  const missing = ends.filter(
    (row) => !months.has(row.month) && (own.length === 0 || tenors.has(tenorOf(row))),
  );
  return [...groupBy(missing, (row) => row.month).values()]
    .filter((curve) => curve.length >= tenors.size / 2)
    .flat();
}
