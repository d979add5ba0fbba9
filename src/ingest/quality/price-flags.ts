import type { Month } from '../../engine/calendar/month';
import { groupBy } from '../../engine/numerics/group-by';
import { note } from '../../vocabulary/notes';
import { CLASSES, type PriceClass } from '../../vocabulary/risk-classes';
import type { PriceRow } from '../dataset';
import { byMonth, type ClassFlag, flag, median } from './flag';

/** A calm series is suspect sooner: past this move, at so many times its median move. */
const CALM = { move: 0.085, timesMedian: 14 };

/** Bounds on the median of US$ for one unit. They are wide, but leave out the inverse. */
const USUAL_IN_USD = new Map([
  ['GBP', [1, 3]],
  ['EUR', [0.95, 2]],
  ['AUD', [0.4, 1.1]],
  ['NZD', [0.35, 1]],
  ['CAD', [0.5, 1.05]],
  ['SGD', [0.3, 1]],
  ['JPY', [0.002, 0.02]],
  ['HKD', [0.1, 0.25]],
  ['KRW', [0.0003, 0.005]],
  ['CNY', [0.08, 0.7]],
]);
const USUAL_USD_IN_TWD = [15, 60];

interface Point extends PriceRow {
  /** A currency in US$, which shows a fault of its own quote apart from one in NTD/USD. */
  readonly own: number;
}

/**
 * Jumps, inverted quotes and stale stretches in month-end prices. Before `firstMonth`, where no model
 * looks and old pegs and devaluations lie, only a doubling or halving is flagged.
 */
export function priceFlags(
  riskClass: PriceClass,
  prices: readonly PriceRow[],
  firstMonth: Month,
): ClassFlag[] {
  const { factors, staleMonths } = CLASSES[riskClass];
  const areCurrencies = factors === 'currency';
  const series = groupBy(prices.toSorted(byMonth), (row) => row.factor);
  const dollar = new Map<Month, number>(series.get('USD')?.map((row) => [row.month, row.price]));
  const flags = [...series].flatMap(([factor, rows]) => {
    const crossed = areCurrencies && factor !== 'USD' && rows.every((row) => dollar.has(row.month));
    const points = rows.map((row) => ({
      ...row,
      own: row.price / (crossed ? dollar.get(row.month)! : 1),
    }));
    const recent = points.filter(({ month }) => month >= firstMonth);
    if (recent.length === 0) return [];
    const usual = crossed
      ? USUAL_IN_USD.get(factor)
      : factor === 'USD'
        ? USUAL_USD_IN_TWD
        : undefined;
    return [
      ...(areCurrencies && usual ? unusualLevel(recent, usual, crossed ? 'US$' : 'NT$') : []),
      ...jumps(points, riskClass, firstMonth),

      ...staleStretches(recent, staleMonths),
    ];
  });
  return areCurrencies ? [...flags, ...repeatedLastRow([...series.values()])] : flags;
}

function unusualLevel(points: readonly Point[], [low, high]: number[], unit: string): ClassFlag[] {
  const typical = median(points.map(({ own }) => own));
  if (typical >= low && typical <= high) return [];
  const { factor } = points[0];
  return [flag({ factor }, note('inverted_quote/throughout', factor, unit, typical))];
}

function logMoves(values: readonly number[]): number[] {
  return values.map((value, t) => (t === 0 ? 0 : Math.log(value / values[t - 1])));
}

function jumps(points: readonly Point[], riskClass: PriceClass, firstMonth: Month): ClassFlag[] {
  const moves = logMoves(points.map(({ price }) => price));
  const ownMoves = logMoves(points.map(({ own }) => own));
  const typical = median(moves.map(Math.abs));
  const limit = Math.min(
    CLASSES[riskClass].suspectMove,
    Math.max(CALM.move, CALM.timesMedian * typical),
  );
  const flags: ClassFlag[] = [];
  for (let t = 1; t < points.length; t++) {
    const size = Math.min(Math.abs(moves[t]), Math.abs(ownMoves[t]));
    const reciprocal =
      Math.abs(Math.log(points[t].own * points[t - 1].own)) < 0.4 * Math.abs(ownMoves[t]);
    const inverted = CLASSES[riskClass].factors === 'currency' && reciprocal && size > 0.12;
    if (size <= (points[t].month < firstMonth ? Math.LN2 : limit) && !inverted) continue;
    flags.push(jumpFlag(points[t - 1], points[t], inverted));
    // The way back from one wrong figure is not a second fault.
    if (Math.abs(moves[t] + (moves[t + 1] ?? 0)) < 0.5 * Math.abs(moves[t])) t++;
  }
  return flags;
}

function jumpFlag(before: Point, { factor, month, price }: Point, inverted: boolean): ClassFlag {
  const powerOfTen = Math.log10(price / before.price);
  const slipped = Math.abs(powerOfTen) > 0.5 && Math.abs(powerOfTen - Math.round(powerOfTen)) < 0.1;
  const form = inverted ? 'inverted_quote' : slipped ? 'suspect_jump/decimal' : 'suspect_jump';
  return flag({ factor, month }, note(form, { factor, month, from: before.price, to: price }));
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
    // A pegged currency stands still by design: it hardly moves in the months around either.
    const around = [
      ...moves.slice(Math.max(1, first - 6), first + 1),
      ...moves.slice(last + 1, last + 7),
    ];
    const inTwd = points[first].price === points[last].price;
    if (!inTwd && around.length > 0 && median(around) < 0.002) continue;
    flags.push(stale(points[first].factor, points[first].month, points[last].month));
  }
  return flags;
}

function repeatedLastRow(series: readonly PriceRow[][]): ClassFlag[] {
  const repeated = series.every(
    (rows) => rows.length > 1 && rows.at(-1)!.price === rows.at(-2)!.price,
  );
  if (series.length < 2 || !repeated) return [];
  const [before, last] = series[0].slice(-2);
  return [stale(null, before.month, last.month)];
}

/** With no factor, of every series in the table. */
export function stale(factor: string | null, first: Month, last: Month): ClassFlag {
  return flag({ factor, month: last }, note('stale_series', factor, first, last));
}
