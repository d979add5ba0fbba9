import type { Month } from '../../engine/calendar/month';
import { HOME_CURRENCY } from '../../engine/codes';
import { SUSPECT_DAILY_MOVES } from '../../engine/daily/screen-quotes';
import type { FactorKind } from '../../engine/market/daily-market';
import { groupBy } from '../../engine/numerics/group-by';
import { CLASSES, type PriceClass } from '../../vocabulary/risk-classes';
import { usualRate } from '../cells/usual-rates';
import type { PriceRow } from '../dataset';
import { note } from '../flags';
import { byPeriod, type ClassFlag, type Dated, flag, median, periodOf } from './flag';
import { follows, hardlyMoves } from './suspect-moves';

/** In a calm series, a monthly move is suspect above both `move` and `timesMedian` × the median. */
const CALM = { move: 0.085, timesMedian: 14 };
/** A daily series is stale when it has the same value on this many days in a row. */
export const STALE_DAYS = 10;
/** Whether a daily series hardly moves is judged on its last year, and on no less than a quarter. */
const STILL_DAYS = { most: 250, fewest: 60 };

type Price = PriceRow & Dated;

interface Point extends Price {
  /**
   * For a currency, its price in US$, so that an error in NTD/USD is not blamed on every currency.
   */
  readonly own: number;
}

/**
 * Jumps, inverted quotes and stale stretches in month-end or daily prices. Before `firstMonth`, where
 * no model looks and old pegs and devaluations lie, only a doubling or halving is flagged.
 */
export function priceFlags(
  riskClass: PriceClass,
  prices: readonly Price[],
  firstMonth: Month,
): ClassFlag[] {
  const { factors, staleMonths } = CLASSES[riskClass];
  const areCurrencies = factors === 'currency';
  const series = groupBy(prices, (row) => row.factor);
  for (const rows of series.values()) rows.sort(byPeriod);
  const dollar = new Map(series.get('USD')?.map((row) => [periodOf(row), row.price]));
  const flags = [...series].flatMap(([factor, rows]) => {
    const crossed =
      areCurrencies && factor !== 'USD' && rows.every((row) => dollar.has(periodOf(row)));
    const points = rows.map(({ month, day, price }) => {
      const own = price / (crossed ? dollar.get(day ?? month)! : 1);
      return { month, day, factor, price, own };
    });
    const recent = points.filter(({ month }) => month >= firstMonth);
    if (recent.length === 0) return [];
    const daily = rows[0].day !== undefined;
    const moves = daily ? logMoves(recent.map(({ price }) => price)).slice(1) : [];
    return [
      ...(areCurrencies ? unusualLevel(recent, crossed) : []),
      ...jumps(points, riskClass, firstMonth),
      ...staleStretches(recent, daily ? STALE_DAYS : staleMonths),
      ...stillFlags(areCurrencies ? 'fx' : 'price', factor, moves),
    ];
  });
  return areCurrencies ? [...flags, ...repeatedLastRow([...series.values()])] : flags;
}

export function stillFlags(
  kind: FactorKind,
  factor: string,
  moves: readonly number[],
): ClassFlag[] {
  const recent = Float64Array.from(moves.slice(-STILL_DAYS.most));
  const isStill = recent.length >= STILL_DAYS.fewest && hardlyMoves(kind, recent);
  return isStill ? [flag({ factor }, note('still_series', [factor]))] : [];
}

function unusualLevel(points: readonly Point[], crossed: boolean): ClassFlag[] {
  const { factor } = points[0];
  // A rate that could not be crossed is stored as `JPY/USD`.
  const [currency, against] = factor.split('/') as [string, string?];
  const inUsd = crossed || against !== undefined;
  const typical = median(points.map(({ own }) => (against ? 1 / own : own)));
  const pair = { units: inUsd ? 'USD' : HOME_CURRENCY, forOne: currency };
  const [low, high] = usualRate(pair, points[points.length >> 1].month) ?? [0, Infinity];
  if (typical >= low && typical <= high) return [];
  return [
    flag({ factor }, note('inverted_quote/throughout', currency, inUsd ? 'US$' : 'NT$', typical)),
  ];
}

function logMoves(values: readonly number[]): number[] {
  return values.map((value, t) => (t === 0 ? 0 : Math.log(value / values[t - 1])));
}

function jumps(points: readonly Point[], riskClass: PriceClass, firstMonth: Month): ClassFlag[] {
  const moves = logMoves(points.map(({ price }) => price));
  const ownMoves = logMoves(points.map(({ own }) => own));
  const typical = median(moves.map(Math.abs));
  const { factors, suspectMove } = CLASSES[riskClass];
  // A real crash is many times the usual daily move, so daily series get a fixed limit.
  const limit = points[0].day
    ? SUSPECT_DAILY_MOVES[factors === 'currency' ? 'fx' : 'price']
    : Math.min(suspectMove, Math.max(CALM.move, CALM.timesMedian * typical));
  const flags: ClassFlag[] = [];
  for (let t = 1; t < points.length; t++) {
    const size = Math.min(Math.abs(moves[t]), Math.abs(ownMoves[t]));
    const reciprocal =
      Math.abs(Math.log(points[t].own * points[t - 1].own)) < 0.4 * Math.abs(ownMoves[t]);
    const inverted = factors === 'currency' && reciprocal && size > 0.12;
    if (size <= limit && !inverted) continue;
    const adjacent = follows(points[t - 1], points[t]);
    if (size <= Math.LN2 && !(adjacent && (inverted || points[t].month >= firstMonth))) continue;
    flags.push(jumpFlag(points[t - 1], points[t], inverted));
    // Skip the next move if it only returns from this wrong figure.
    if (Math.abs(moves[t] + (moves[t + 1] ?? 0)) < 0.5 * Math.abs(moves[t])) t++;
  }
  return flags;
}

function jumpFlag(before: Point, point: Point, inverted: boolean): ClassFlag {
  const { factor, month, day, price } = point;
  const powerOfTen = Math.log10(price / before.price);
  const slipped = Math.abs(powerOfTen) > 0.5 && Math.abs(powerOfTen - Math.round(powerOfTen)) < 0.1;
  const form = inverted ? 'inverted_quote' : slipped ? 'suspect_jump/decimal' : 'suspect_jump';
  return flag({ factor, month }, note(form, { factor, month, day, from: before.price, to: price }));
}

function staleStretches(points: readonly Point[], shortest: number): ClassFlag[] {
  const moves = logMoves(points.map(({ own }) => own)).map(Math.abs);
  const still = logMoves(points.map(({ price }) => price)).map(
    (move, t) => t > 0 && Math.min(Math.abs(move), moves[t]) < 1e-12,
  );
  const flags: ClassFlag[] = [];
  for (let first = 0, last = 0; first < points.length; first = ++last) {
    while (still[last + 1]) last++;
    if (last - first + 1 < shortest) continue;
    // A currency pegged to the US$ is not stale: it hardly moves in the periods before and after
    // either.
    const around = [
      ...moves.slice(Math.max(1, first - 6), first + 1),
      ...moves.slice(last + 1, last + 7),
    ];
    const inTwd = points[first].price === points[last].price;
    if (!inTwd && around.length > 0 && median(around) < 0.002) continue;
    flags.push(stale(points[first].factor, points[first], points[last]));
  }
  return flags;
}

function repeatedLastRow(series: readonly Price[][]): ClassFlag[] {
  const repeated = series.every(
    (rows) => rows.length > 1 && rows.at(-1)!.price === rows.at(-2)!.price,
  );
  // Daily rates need three series: two, of which one is pegged, may well be unchanged for a day.
  if (series.length < (series[0]?.[0].day ? 3 : 2) || !repeated) return [];
  const [before, last] = series[0].slice(-2);
  return [stale(null, before, last)];
}

/** A `stale_series` flag. A null factor means every series in the table. */
export function stale(factor: string | null, first: Dated, last: Dated): ClassFlag {
  return flag(
    { factor, month: last.month },
    note('stale_series', factor, periodOf(first), periodOf(last)),
  );
}
