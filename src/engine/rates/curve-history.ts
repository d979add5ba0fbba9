import { addMonths, type Month, monthRange } from '../calendar/month';
import { yieldAt } from './maturity-bands';

export interface YieldQuote {
  readonly month: Month;
  readonly tenor_years: number;
  /** A fraction a year. */
  readonly rate: number;
}

/** One currency's curves in consecutive months, with no gap. */
export interface CurveHistory {
  readonly months: readonly Month[];
  /** In ascending order. */
  readonly tenorsYears: readonly number[];
  /** `yields[month][tenor]`. */
  readonly yields: readonly (readonly number[])[];
}

export interface FilledCurveHistory extends CurveHistory {
  readonly interpolated: readonly YieldQuote[];
  readonly droppedTenors: readonly { tenorYears: number; missingMonths: number }[];
}

type Grid = (number | undefined)[][];

/**
 * One currency's curves over the `windowMonths` that end with `lastMonth`. The history runs from
 * the first to the last month with a quote, and may be empty, so the caller must check that it
 * reaches the month it needs.
 *
 * A tenor that is missing in more than half of those months is dropped. Any other missing quote is
 * filled from its neighbouring tenors or, if the month has no quote, from the months around it.
 */
export function fillCurveGaps(
  quotes: readonly YieldQuote[],
  lastMonth: Month,
  windowMonths: number,
): FilledCurveHistory {
  const firstMonth = addMonths(lastMonth, 1 - windowMonths);
  const inWindow = quotes.filter(({ month }) => month >= firstMonth && month <= lastMonth);
  const byTenor = new Map<number, Map<Month, number>>();
  for (const { month, tenor_years: tenor, rate } of inWindow) {
    byTenor.set(tenor, (byTenor.get(tenor) ?? new Map<Month, number>()).set(month, rate));
  }
  const span = monthsSpanned(inWindow).length;
  const droppedTenors = [...byTenor]
    .map(([tenorYears, rates]) => ({ tenorYears, missingMonths: span - rates.size }))
    .filter(({ missingMonths }) => missingMonths > span / 2)
    .sort((a, b) => a.tenorYears - b.tenorYears);
  for (const { tenorYears } of droppedTenors) byTenor.delete(tenorYears);

  const tenorsYears = [...byTenor.keys()].sort((a, b) => a - b);
  const months = monthsSpanned(inWindow.filter((quote) => byTenor.has(quote.tenor_years)));
  const quoted = months.map((month) => tenorsYears.map((tenor) => byTenor.get(tenor)?.get(month)));
  const alongCurve = quoted.map((curve, t) =>
    curve.map((rate, j) => rate ?? fromNeighbouringTenors(quoted, tenorsYears, t, j)),
  );
  const yields = alongCurve.map((curve, t) =>
    curve.map(
      (rate, j) =>
        rate ??
        acrossMonths(
          alongCurve.map((row) => row[j]),
          t,
        ),
    ),
  );
  const interpolated = months.flatMap((month, t) =>
    tenorsYears.flatMap((tenor, j) =>
      quoted[t][j] === undefined ? [{ month, tenor_years: tenor, rate: yields[t][j] }] : [],
    ),
  );
  return { months, tenorsYears, yields, interpolated, droppedTenors };
}

function monthsSpanned(quotes: readonly YieldQuote[]): Month[] {
  const months = [...new Set(quotes.map((quote) => quote.month))].sort();
  return months.length > 0 ? monthRange(months[0], months[months.length - 1]) : [];
}

/** Linear between the nearest known months, and flat beyond them; 0 when none is known. */
function acrossMonths(values: readonly (number | undefined)[], month: number): number {
  const known = values.flatMap((value, t) => (value === undefined ? [] : [t]));
  const knownValues = values.filter((value) => value !== undefined);
  return known.length > 0 ? yieldAt(known, knownValues, month) : 0;
}

/**
 * Interpolates a missing yield between the month's nearest quoted tenors, and adds the tenor's
 * spread over that line in the months around. Without the spread, the curve would lose its bend for
 * one month, which would look like a move.
 */
function fromNeighbouringTenors(
  quoted: Grid,
  tenorsYears: readonly number[],
  month: number,
  missing: number,
): number | undefined {
  const neighbours = [
    quoted[month].findLastIndex((rate, j) => j < missing && rate !== undefined),
    quoted[month].findIndex((rate, j) => j > missing && rate !== undefined),
  ].filter((j) => j >= 0);
  if (neighbours.length === 0) return undefined;
  const tenors = neighbours.map((j) => tenorsYears[j]);
  const lines = quoted.map((curve) => {
    const rates = neighbours.flatMap((j) => curve[j] ?? []);
    return rates.length === tenors.length
      ? yieldAt(tenors, rates, tenorsYears[missing])
      : undefined;
  });
  const spreads = lines.map((line, t) => {
    const rate = quoted[t][missing];
    return line === undefined || rate === undefined ? undefined : rate - line;
  });
  return lines[month]! + acrossMonths(spreads, month);
}
