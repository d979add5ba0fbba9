import type { Month } from '../../engine/calendar/month';
import { groupBy } from '../../engine/numerics/group-by';
import { fillCurveGaps } from '../../engine/rates/curve-history';
import { note } from '../../vocabulary/notes';
import type { YieldRow } from '../dataset';
import { byMonth, type ClassFlag, flag, median } from './flag';
import { stale } from './price-flags';

/** A monthly move beyond the largest in the major curves since 2005. */
const SUSPECT_MOVE = 0.025;
/** A tenfold change counts as a slipped decimal point once it is this large. */
const SLIPPED_MOVE = 0.005;
/** Curves that lie wholly below these, always or for a month, are likelier fractions than true. */
const FRACTIONS = { always: 0.002, inOneMonth: 0.0007 };

type Curves = readonly (readonly [Month, YieldRow[]])[];

/** Fractions, jumps and stale curves, and the gaps that the model fills within its window. */
export function yieldFlags(
  yields: readonly YieldRow[],
  month: Month,
  windowMonths: number,
): ClassFlag[] {
  return [...groupBy(yields, (row) => row.currency)].flatMap(([currency, rows]) => {
    const curves = [...groupBy(rows.toSorted(byMonth), (row) => row.month)];
    const fractions = monthsAsFractions(curves);
    const sound = curves.filter(([at]) => !fractions.includes(at));
    return [
      ...(fractions.length > 0 ? [fractionFlag(currency, fractions)] : []),
      ...jumps(currency, sound),
      ...staleCurves(currency, curves),
      ...gapFlags(currency, rows, month, windowMonths),
    ];
  });
}

function monthsAsFractions(curves: Curves): Month[] {
  const below = (most: number): Curves =>
    curves.filter(([, rows]) => rows.every(({ rate }) => Math.abs(rate) < most));
  const always = below(FRACTIONS.always).length === curves.length;
  const low = always ? curves : below(FRACTIONS.inOneMonth).filter(([, rows]) => rows.length > 2);
  return low.map(([month]) => month);
}

function fractionFlag(factor: string, months: readonly Month[]): ClassFlag {
  return flag({ factor, month: months.at(-1) }, note('yields_as_fractions', factor, months));
}

/** At most one flag a month: the tenor that moved most. */
function jumps(factor: string, curves: Curves): ClassFlag[] {
  const accepted = new Map<number, number>();
  const doubted = new Map<number, number>();
  return curves.flatMap(([month, rows]) => {
    const moves = rows.map((row) => {
      // After a doubtful figure, either a return or a stay at the new level is no second fault.
      const befores = [
        accepted.get(row.tenor_years) ?? row.rate,
        doubted.get(row.tenor_years) ?? Infinity,
      ];
      const [before] = befores.sort((a, b) => Math.abs(a - row.rate) - Math.abs(b - row.rate));
      return { ...row, before, size: Math.abs(row.rate - before) };
    });
    const usual = median(moves.map(({ size }) => size));
    const suspects = moves.filter(({ rate, before, size }) => {
      const tenfold = Math.abs(Math.abs(Math.log10(rate / before)) - 1) < 0.15;
      return size > SUSPECT_MOVE || (tenfold && size > Math.max(SLIPPED_MOVE, 4 * usual));
    });
    // A tenor that returns after a gap is not compared with its level of long ago.
    for (const tenor of accepted.keys()) {
      if (!rows.some((row) => row.tenor_years === tenor)) accepted.delete(tenor);
    }
    doubted.clear();
    for (const move of moves)
      (suspects.includes(move) ? doubted : accepted).set(move.tenor_years, move.rate);
    return suspects
      .sort((a, b) => b.size - a.size)
      .slice(0, 1)
      .map(({ tenor_years: tenorYears, before: from, rate: to }) =>
        flag(
          { factor, month },
          note('suspect_jump/yield', { factor, month, tenorYears, from, to }),
        ),
      );
  });
}

function staleCurves(currency: string, curves: Curves): ClassFlag[] {
  const shapes = curves.map(([, rows]) =>
    rows.map((row) => `${row.tenor_years} ${row.rate}`).join(),
  );
  const flags: ClassFlag[] = [];
  for (let first = 0, last = 0; first < curves.length; first = ++last) {
    while (shapes[last + 1] === shapes[first]) last++;
    if (last > first && curves[first][1].length > 2)
      flags.push(stale(currency, curves[first][0], curves[last][0]));
  }
  return flags;
}

function gapFlags(
  factor: string,
  rows: readonly YieldRow[],
  month: Month,
  windowMonths: number,
): ClassFlag[] {
  const { interpolated, droppedTenors } = fillCurveGaps(rows, month, windowMonths);
  const dropped = droppedTenors.map(({ tenorYears, missingMonths }) =>
    flag({ factor }, note('tenor_dropped', factor, tenorYears, missingMonths)),
  );
  if (interpolated.length === 0) return dropped;
  const byTenor = [...groupBy(interpolated, (quote) => quote.tenor_years)]
    .map(([tenor, gaps]) => [tenor, gaps.length] as const)
    .sort(([a], [b]) => a - b);
  const [first, last] = [interpolated[0].month, interpolated[interpolated.length - 1].month];
  // A gap in the run's own month moves today's curve, so it weighs more than an old one.
  const form = last === month ? 'tenor_interpolated/this_month' : 'tenor_interpolated';
  return [
    ...dropped,
    flag({ factor, month: last }, note(form, { currency: factor, first, last, byTenor })),
  ];
}
